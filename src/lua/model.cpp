#include "lua/model.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "lua/vectors.hpp"

namespace wayfield::lua {
namespace {

// The page runs the top level at every pause in typing, so it must be brief.
constexpr int64_t kTopLevelWork = 4'000'000;
constexpr std::array kHookNames{"cells", "start",       "pretrain", "begin_trial",
                                "look",  "preferences", "learn",    "value"};
constexpr size_t kLongestPath = 10'000;

// Raises an error at the line where the function with that reference starts.
[[noreturn]] void reject_answer(lua_State* state, int function, const std::string& message) {
  lua_Debug about{};
  lua_rawgeti(state, LUA_REGISTRYINDEX, function);
  lua_getinfo(state, ">S", &about);
  Sandbox::of(state).error_line = about.linedefined;
  fail(state, message);
}

// Calls the function with squares or moves, counted from 0, and leaves its answer on the stack.
void call_with(lua_State* state, int function, std::initializer_list<int> indices) {
  lua_rawgeti(state, LUA_REGISTRYINDEX, function);
  for (const int index : indices) lua_pushinteger(state, index + 1);
  lua_call(state, static_cast<int>(indices.size()), 1);
}

double take_finite(lua_State* state, int function, std::string_view what) {
  const double number = lua_tonumber(state, -1);
  if (lua_type(state, -1) != LUA_TNUMBER || std::isinf(number))
    reject_answer(state, function,
                  concat({what, " must return a finite number, not ",
                          std::isinf(number) ? "infinity" : luaL_typename(state, -1), "."}));
  lua_pop(state, 1);
  return number;
}

// The compiled function on the stack holds every global's name that it uses, after a byte for its length.
void find_used_names(lua_State* state, ScriptTraits& traits) {
  std::string code;
  const auto append = [](lua_State*, const void* bytes, size_t size, void* text) {
    static_cast<std::string*>(text)->append(static_cast<const char*>(bytes), size);
    return 0;
  };
  lua_dump(state, append, &code, 1);
  const auto uses = [&](std::string name) {
    return code.find(name.insert(0, 1, static_cast<char>(0x81 + name.size()))) != std::string::npos;
  };
  traits.uses_alpha = uses("alpha");
  traits.uses_gamma = uses("gamma");
  traits.uses_lambda = uses("lambda");
  traits.uses_features = uses("features");
  traits.shows_replays = uses("show_replay");
}

std::vector<int> take_path(lua_State* state, int function, int squares) {
  std::vector<int> path;
  const auto reject = [&] {
    reject_answer(state, function, "a path must return a list of up to 10,000 squares.");
  };
  if (!lua_istable(state, -1) || lua_rawlen(state, -1) > kLongestPath) reject();
  for (int i = 1; i <= static_cast<int>(lua_rawlen(state, -1)); ++i) {
    lua_rawgeti(state, -1, i);
    const lua_Integer square = lua_tointeger(state, -1);
    if (square < 1 || square > squares) reject();
    path.push_back(static_cast<int>(square - 1));
    lua_pop(state, 1);
  }
  lua_pop(state, 1);
  return path;
}

}  // namespace

Model::Model(ScriptSource given) : source(std::move(given)) {
  sandbox_.work = kTopLevelWork;
  sandbox_.run([&](lua_State* state) {
    open_standard_library(state);
    open_vectors(state);
    open_declarations(state);
    open_tools(state);
    load_script(state, source.text);
    find_used_names(state, outline.traits);
    lua_call(state, 0, 0);
    find_hooks(state);
  });
  sandbox_.work = Sandbox::kMostWork;
}

void Model::find_hooks(lua_State* state) {
  sandbox_.error_line = 0;
  for (int hook = 0; hook < kHooks; ++hook) {
    // A script may well keep its values in a global called `value`.
    if (lua_getglobal(state, kHookNames[hook]) != LUA_TFUNCTION) lua_pushnil(state);
    hooks_[hook] = luaL_ref(state, LUA_REGISTRYINDEX);
    lua_settop(state, 0);
  }
  const auto has = [&](Hook hook) { return hooks_[hook] != LUA_REFNIL; };
  ScriptTraits& traits = outline.traits;
  traits.has_cells = has(kCells);
  traits.has_learner = has(kLearn);
  traits.has_look = has(kLook);
  traits.has_pretrain = has(kPretrain);
  if (has(kLearn) != has(kPreferences))
    reject_answer(
        state, hooks_[has(kLearn) ? kLearn : kPreferences],
        "a learner needs both function preferences(square) and function learn(square, move, reward, next).");
  if (!has(kLearn) && !has(kCells))
    fail(state,
         "it defines no model. Write function cells(), or the functions preferences and learn, without "
         "local.");
  if (!has(kLearn) && !(outline.maps.empty() && outline.paths.empty() && outline.measures.empty()))
    fail(state, "maps, paths and measures belong to a learner, and this script defines only cells.");
}

template <class Body>
void Model::run_aside(Body body) {
  const Random stream = setup.random;
  const int64_t work = std::exchange(sandbox_.work, Sandbox::kMostWork);
  sandbox_.run(body);
  setup.random = stream;
  sandbox_.work = work;
}

FloatMatrix Model::cells(const LearnerSetup& given, ScriptWorld floor) {
  setup = given;
  has_started = true;
  enter(std::move(floor));
  FloatMatrix rates;
  sandbox_.run([&](lua_State* state) {
    call_with(state, hooks_[kCells], {});
    const lua_Unsigned count = lua_istable(state, -1) ? lua_rawlen(state, -1) : 0;
    if (count < 1 || count > kMostUserCells || count * world.graph.size() > kMostUserRates)
      reject_answer(state, hooks_[kCells],
                    "cells must return a list of 1 to 4,096 fields, with up to 8 million rates in all.");
    rates = FloatMatrix(world.graph.size(), static_cast<int>(count));
    std::vector<double> field(world.maze.area());
    for (int cell = 0; cell < rates.columns(); ++cell) {
      lua_rawgeti(state, -1, cell + 1);
      const auto reject = [&](std::string_view cause) {
        reject_answer(state, hooks_[kCells],
                      concat({"field ", std::to_string(cell + 1), " of cells() ", cause}));
      };
      if (!read_numbers(state, -1, field))
        reject("must be a vector with a rate for each of the maze.size squares.");
      for (int row = 0; row < rates.rows(); ++row) {
        const double rate = field[world.maze.index_of(world.graph.square(row))];
        if (std::abs(rate) > kGreatestUserRate) reject("has a rate beyond a billion.");
        rates[row][cell] = static_cast<float>(rate);
      }
      lua_pop(state, 1);
    }
  });
  return rates;
}

void Model::start(const LearnerSetup& given, ScriptWorld first) {
  setup = given;
  has_started = true;
  enter(std::move(first));
  sandbox_.run([&](lua_State* state) {
    const auto publish = [&](bool is_used, const char* name, double number) {
      if (!is_used) return;  // it is then neither searched nor fitted, so it must not be read by a trick
      lua_pushnumber(state, number);
      lua_setglobal(state, name);
    };
    lua_pushglobaltable(state);
    for (const char* name : {"alpha", "gamma", "lambda", "planning_steps"}) {
      lua_pushstring(state, name);
      if (lua_rawget(state, 1) != LUA_TNIL)
        fail(state, concat({"it sets the global ", name,
                            ", which is the experiment's own setting. Make it local, or remove it."}));
    }
    publish(outline.traits.uses_alpha, "alpha", setup.rates.learning_rate);
    publish(outline.traits.uses_gamma, "gamma", setup.rates.discount);
    publish(outline.traits.uses_lambda, "lambda", setup.rates.trace_decay);
    lua_pushinteger(state, setup.planning_steps);
    lua_setglobal(state, "planning_steps");
    if (hooks_[kStart] != LUA_REFNIL) call_with(state, hooks_[kStart], {});
  });
}

void Model::enter(ScriptWorld given) {
  world = std::move(given);
  sandbox_.run(publish_world);
}

void Model::pretrain() {
  sandbox_.run([&](lua_State* state) { call_with(state, hooks_[kPretrain], {}); });
}

void Model::call_on_square(Hook hook, int square) {
  if (hooks_[hook] != LUA_REFNIL)
    sandbox_.run([&](lua_State* state) { call_with(state, hooks_[hook], {square}); });
}

void Model::begin_trial(int square) { call_on_square(kBeginTrial, square); }
void Model::look(int square) { call_on_square(kLook, square); }

void Model::learn(int square, int move) {
  const int next = world.moves[square][move];
  sandbox_.run([&](lua_State* state) {
    lua_rawgeti(state, LUA_REGISTRYINDEX, hooks_[kLearn]);
    lua_pushinteger(state, square + 1);
    lua_pushinteger(state, move + 1);
    lua_pushinteger(state, world.maze.has(world.maze.square_at(next), GridMaze::Mark::goal) ? 1 : 0);
    lua_pushinteger(state, next + 1);
    lua_call(state, 4, 0);
  });
}

MoveValues Model::preferences(int square, bool is_only_shown) {
  MoveValues found{};
  const auto ask = [&](lua_State* state) {
    call_with(state, hooks_[kPreferences], {square});
    if (!read_numbers(state, -1, found) ||
        std::any_of(found.begin(), found.end(), [](double each) { return std::isinf(each); }))
      reject_answer(state, hooks_[kPreferences],
                    "preferences must return four finite numbers, for north, east, south and west, as a list "
                    "or a vector.");
  };
  is_only_shown ? run_aside(ask) : sandbox_.run(ask);
  return found;
}

double Model::value(int square) {
  if (hooks_[kValue] == LUA_REFNIL) {
    const MoveValues moves = preferences(square, true);
    return *std::max_element(moves.begin(), moves.end());
  }
  double found = 0;
  run_aside([&](lua_State* state) {
    call_with(state, hooks_[kValue], {square});
    found = take_finite(state, hooks_[kValue], "value");
  });
  return found;
}

UserReport Model::report(bool with_pictures) {
  UserReport made{.printed = printed};
  run_aside([&](lua_State* state) {
    for (const int function : measure_functions) {
      call_with(state, function, {});
      made.measures.push_back(take_finite(state, function, "a measure"));
    }
    if (!with_pictures) return;
    for (const int function : map_functions) {
      std::vector<double>& map = made.maps.emplace_back();
      for (int row = 0; row < world.graph.size(); ++row) {
        call_with(state, function, {world.maze.index_of(world.graph.square(row))});
        map.push_back(take_finite(state, function, "a map"));
      }
    }
    for (const int function : path_functions) {
      call_with(state, function, {});
      made.paths.push_back(take_path(state, function, world.maze.area()));
    }
  });
  return made;
}

}  // namespace wayfield::lua
