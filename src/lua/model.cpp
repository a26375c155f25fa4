#include "lua/model.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "lua/mistakes.hpp"
#include "lua/vectors.hpp"

namespace wayfield::lua {
namespace {

// The page runs the top level at every pause in typing, so it must be brief.
constexpr int64_t kTopLevelWork = 4'000'000;
constexpr std::array kHookNames{"cells", "start", "pretrain", "begin_trial", "look",  "preferences",
                                "learn", "value", "rest",     "direction",   "guided"};
constexpr std::array kSettingNames{"alpha", "gamma", "lambda", "planning_steps"};
constexpr size_t kLongestPath = 10'000;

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
                  concat({what, " must return a finite number, not ", described(state, -1), "."}));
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
  traits.uses_goals = uses("goals") || uses("is_goal") || uses("starts");
  traits.shows_replays = uses("show_replay");
}

bool reads_global(std::span<const NameUse> uses, std::string_view name) {
  return std::any_of(uses.begin(), uses.end(), [&](const NameUse& use) {
    return use.kind == NameUse::reads_global && use.name == name;
  });
}

// A function that is meant for Wayfield, but misspelt or local, would be passed over in silence. So would a
// value for one of the settings that choose the moves.
std::vector<std::string> unused_names(std::span<const NameUse> uses) {
  constexpr size_t kMostNamed = 5;
  const std::vector<std::string> hooks(kHookNames.begin(), kHookNames.end());
  std::vector<std::string> warnings;
  if (reads_global(uses, "_G")) return {};
  for (const NameUse& use : uses) {
    if (warnings.size() == kMostNamed) break;
    const bool is_hook = std::count(hooks.begin(), hooks.end(), use.name) > 0;
    const auto warn = [&](std::string_view advice) {
      warnings.push_back(concat({"The script's function ", in_quotes(use.name), ", on line ",
                                 std::to_string(use.line), ", is never called", advice}));
    };
    // A local function called value is usually meant for a map, and these others for the script itself.
    if (use.kind == NameUse::defines_unshared_local_function && is_hook && use.name != "value" &&
        use.name != "rest" && use.name != "direction")
      warn(" by Wayfield. Write it without local.");
    if (use.kind == NameUse::sets_global && (use.name == "beta" || use.name == "epsilon") &&
        !reads_global(uses, use.name))
      warnings.push_back(
          concat({"The script sets ", use.name, " on line ", std::to_string(use.line),
                  ", which has no effect. Moves are chosen by the experiment's own ", use.name, "."}));
    if (use.kind == NameUse::defines_global_function && !is_hook && !reads_global(uses, use.name))
      warn(concat(
          {".", did_you_mean(use.name, hooks), " Wayfield calls only these: ", join(hooks, ", "), "."}));
  }
  return warnings;
}

std::vector<int> take_path(lua_State* state, int function, int squares) {
  std::vector<int> path;
  const auto reject = [&](std::string_view found) {
    reject_answer(state, function,
                  concat({"a path must return a list of up to 10,000 squares, not ", found, "."}));
  };
  if (!lua_istable(state, -1) || lua_rawlen(state, -1) > kLongestPath) reject(described(state, -1));
  if (const std::string stray = stray_entry(state, -1); !stray.empty())
    reject_answer(state, function, "the path" + stray);
  for (int i = 1; i <= static_cast<int>(lua_rawlen(state, -1)); ++i) {
    lua_rawgeti(state, -1, i);
    const lua_Integer square = lua_tointeger(state, -1);
    if (square < 1 || square > squares)
      reject(concat(
          {"one whose entry ", std::to_string(i), " is no square from 1 to ", std::to_string(squares)}));
    path.push_back(static_cast<int>(square - 1));
    lua_pop(state, 1);
  }
  lua_pop(state, 1);
  return path;
}

}  // namespace

void reject_answer(lua_State* state, int function, const std::string& message) {
  lua_rawgeti(state, LUA_REGISTRYINDEX, function);
  Sandbox::of(state).error_line = return_line(state);
  fail(state, message);
}

Model::Model(ScriptSource given) : source(std::move(given)) {
  sandbox_.work = kTopLevelWork;
  sandbox_.run([&](lua_State* state) {
    open_standard_library(state);
    open_vectors(state);
    open_declarations(state);
    open_figures(state);
    open_worlds(state);
    open_tools(state);
    load_script(state, source.text);
    find_used_names(state, outline.traits);
    names_ = name_uses(state);
    outline.warnings = unused_names(names_);
    // A script that is older than these names may count on its own global of that name starting as nil.
    for (const char* name : {"curves", "scatter", "bars", "sheet", "hide", "world"}) {
      if (!sets_global(name)) continue;
      lua_pushnil(state);
      lua_setglobal(state, name);
    }
    lua_call(state, 0, 0);
    find_hooks(state);
    find_kind(state);
  });
  sandbox_.work = Sandbox::kMostWork;
}

bool Model::sets_global(std::string_view name) const {
  return std::any_of(names_.begin(), names_.end(), [&](const NameUse& use) {
    return use.name == name &&
           (use.kind == NameUse::sets_global || use.kind == NameUse::defines_global_function);
  });
}

void Model::find_hooks(lua_State* state) {
  sandbox_.error_line = 0;
  for (int hook = 0; hook < kHooks; ++hook) {
    // A script may well keep its values in a global called `value`.
    if (lua_getglobal(state, kHookNames[hook]) != LUA_TFUNCTION) lua_pushnil(state);
    hooks_[hook] = luaL_ref(state, LUA_REGISTRYINDEX);
    lua_settop(state, 0);
  }
  ScriptTraits& traits = outline.traits;
  traits.has_cells = has(kCells);
  traits.has_learner = has(kLearn);
  traits.has_look = has(kLook);
  traits.has_pretrain = has(kPretrain);
  traits.has_guided = has(kGuided);
  if (has(kLearn)) {
    constexpr int kNextMovesPlace = 6;
    lua_Debug function{};
    lua_rawgeti(state, LUA_REGISTRYINDEX, hooks_[kLearn]);
    lua_getinfo(state, ">u", &function);
    traits.wants_next_move = function.nparams >= kNextMovesPlace;
  }
}

void Model::find_kind(lua_State* state) {
  ScriptTraits& traits = outline.traits;
  const bool has_output =
      !(outline.maps.empty() && outline.paths.empty() && outline.measures.empty() && outline.figures.empty());
  traits.kind = has(kPreferences) || has(kCells) ? ScriptKind::maze
                : has(kDirection)                ? ScriptKind::animal
                : has_output && !has(kLearn)     ? ScriptKind::alone
                                                 : ScriptKind::maze;
  const std::string hint = outline.warnings.empty() ? "" : " " + outline.warnings.front();
  if (traits.kind == ScriptKind::maze) {
    if (has(kLearn) != has(kPreferences))
      reject_answer(
          state, hooks_[has(kLearn) ? kLearn : kPreferences],
          "a learner needs both function preferences(square) and function learn(square, move, reward, next). "
          "In an arena, it needs function direction(here)." +
              hint);
    if (!has(kLearn) && !has(kCells))
      fail(state,
           "it defines no model. Write function cells(), direction(here), or preferences and learn, without "
           "local. Or declare a figure or a measure." +
               hint);
    if (!has(kLearn) && has_output)
      fail(state,
           "maps, paths, figures and measures belong to a learner, and this script defines only cells. To "
           "draw "
           "cells with no learner, leave out function cells(), and return their maps from a sheet.");
    return;
  }
  if (!outline.paths.empty())
    fail(state, "path draws a list of squares, and this script has none. Use scatter or sheet.");
  traits.has_learner = traits.kind == ScriptKind::animal;
  for (int hook = 0; hook < kHooks; ++hook) {
    const bool is_called =
        hook == kStart || hook == kValue || (traits.has_learner && hook != kLook && hook != kPretrain);
    if (has(static_cast<Hook>(hook)) && !is_called && !reads_global(names_, kHookNames[hook]))
      outline.warnings.push_back(
          concat({"The script's function ", in_quotes(kHookNames[hook]), " is never called, since it has ",
                  traits.has_learner ? "no squares." : "no function direction(here)."}));
  }
  if (has(kValue) && std::count(outline.maps.begin(), outline.maps.end(), "Value") == 0) {
    outline.maps.insert(outline.maps.begin(), "Value");
    map_functions.insert(map_functions.begin(), hooks_[kValue]);
  }
  if (!outline.maps.empty()) outline.figures.push_back({FigureKind::maps, kScriptMaps, "The script's maps"});
}

void Model::check_settings(lua_State* state) {
  lua_pushglobaltable(state);
  for (const auto& setting : settings_) {
    const std::string_view name = setting.first;
    lua_pushstring(state, setting.first);
    const int type = lua_rawget(state, -2);
    const bool is_kept =
        setting.second ? type == LUA_TNUMBER && lua_tonumber(state, -1) == *setting.second : type == LUA_TNIL;
    lua_pop(state, 1);
    if (is_kept) continue;
    const auto culprit = std::find_if(names_.begin(), names_.end(), [&](const NameUse& use) {
      return use.kind == NameUse::sets_global && use.name == name;
    });
    sandbox_.error_line = culprit == names_.end() ? 0 : culprit->line;
    fail(state, concat({"it sets the global ", name,
                        ", which is the experiment's own setting. Make it local, or remove it."}));
  }
  lua_pop(state, 1);
}

FloatMatrix Model::cells(const LearnerSetup& given, ScriptWorld floor) {
  setup = given;
  has_started = true;
  enter(std::move(floor));
  FloatMatrix rates;
  sandbox_.run([&](lua_State* state) {
    call_with(state, hooks_[kCells], {});
    const lua_Unsigned count = lua_istable(state, -1) ? lua_rawlen(state, -1) : 0;
    if (const std::string stray = lua_istable(state, -1) ? stray_entry(state, -1) : ""; !stray.empty())
      reject_answer(state, hooks_[kCells], "the list that cells() returns" + stray);
    if (!lua_istable(state, -1))
      reject_answer(
          state, hooks_[kCells],
          concat({"cells must return a list of fields, such as {field}, not ", described(state, -1), "."}));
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
        reject(concat({"must be a vector with a rate for each of the maze.size squares, not ",
                       described(state, -1), "."}));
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
  enter(std::move(first));
  begin_run(given);
}

void Model::begin_run(const LearnerSetup& given) {
  setup = given;
  if (setup.allowance > 0) sandbox_.allowance = setup.allowance;
  has_started = true;
  if (outline.traits.kind == ScriptKind::alone) {
    if (has(kStart)) sandbox_.run([&](lua_State* state) { call_with(state, hooks_[kStart], {}); });
    return;
  }
  for (const char* name : kSettingNames) settings_.emplace_back(name, std::nullopt);
  may_change_settings_ =
      reads_global(names_, "_G") || std::any_of(names_.begin(), names_.end(), [](const NameUse& use) {
        return use.kind == NameUse::sets_global &&
               std::count(kSettingNames.begin(), kSettingNames.end(), use.name) > 0;
      });
  run_learner([&](lua_State* state) {
    check_settings(state);
    // One that the script does not mention is neither searched nor fitted, so it must not be read by a trick.
    const ScriptTraits& traits = outline.traits;
    const std::array is_used{traits.uses_alpha, traits.uses_gamma, traits.uses_lambda};
    const std::array rates{setup.rates.learning_rate, setup.rates.discount, setup.rates.trace_decay};
    for (size_t i = 0; i < rates.size(); ++i) {
      if (!is_used[i]) continue;
      settings_[i].second = rates[i];
      lua_pushnumber(state, rates[i]);
      lua_setglobal(state, kSettingNames[i]);
    }
    settings_.back().second = setup.planning_steps;
    lua_pushinteger(state, setup.planning_steps);
    lua_setglobal(state, kSettingNames.back());
    if (hooks_[kStart] != LUA_REFNIL) call_with(state, hooks_[kStart], {});
  });
}

void Model::enter(ScriptWorld given) {
  world = std::move(given);
  worlds.front().reset();
  sandbox_.run(publish_world);
}

void Model::pretrain() {
  run_learner([&](lua_State* state) { call_with(state, hooks_[kPretrain], {}); });
}

void Model::call_on_square(Hook hook, int square) {
  if (hooks_[hook] != LUA_REFNIL)
    run_learner([&](lua_State* state) { call_with(state, hooks_[hook], {square}); });
}

void Model::begin_trial(int square) { call_on_square(kBeginTrial, square); }
void Model::look(int square) { call_on_square(kLook, square); }

void Model::learn(const Transition& step) {
  run_learner([&](lua_State* state) {
    lua_rawgeti(state, LUA_REGISTRYINDEX, hooks_[kLearn]);
    lua_pushinteger(state, step.square + 1);
    lua_pushinteger(state, step.move + 1);
    // A whole reward is an integer, so that it can index a list.
    step.reward == std::floor(step.reward) ? lua_pushinteger(state, static_cast<lua_Integer>(step.reward))
                                           : lua_pushnumber(state, step.reward);
    lua_pushinteger(state, step.next + 1);
    lua_pushboolean(state, step.ends ? 1 : 0);
    step.next_move >= 0 ? lua_pushinteger(state, step.next_move + 1) : lua_pushnil(state);
    lua_call(state, 6, 0);
  });
}

void Model::rest(int steps) {
  if (hooks_[kRest] != LUA_REFNIL)
    run_learner([&](lua_State* state) { call_with(state, hooks_[kRest], {steps - 1}); });
}

MoveValues Model::preferences(int square, bool is_only_shown) {
  MoveValues found{};
  const auto ask = [&](lua_State* state) {
    call_with(state, hooks_[kPreferences], {square});
    const bool has_four = read_numbers(state, -1, found);
    if (!has_four || std::any_of(found.begin(), found.end(), [](double each) { return std::isinf(each); }))
      reject_answer(state, hooks_[kPreferences],
                    concat({"preferences must return four finite numbers, not ",
                            has_four ? "infinity" : described(state, -1),
                            ". Write return {north, east, south, west}, or return a vector of 4."}));
  };
  is_only_shown ? run_aside(ask) : run_learner(ask);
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

UserFigure Model::figure(size_t index) {
  UserFigure made;
  if (outline.figures[index].kind == FigureKind::maps) {
    for (size_t i = 0; i < outline.maps.size(); ++i) made.maps.push_back(map(i));
    return made;
  }
  run_afresh([&](lua_State* state) {
    call_with(state, figure_functions[index], {});
    lua_rawgeti(state, LUA_REGISTRYINDEX, figure_functions[index]);
    sandbox_.error_line = return_line(state);
    lua_pop(state, 1);
    made = take_figure(state, outline.figures[index].kind);
  });
  return made;
}

UserReport Model::report(bool with_pictures) {
  UserReport made;
  const Random stream = setup.random;
  const bool has_squares = outline.traits.kind == ScriptKind::maze;
  for (const int function : measure_functions) {
    run_afresh([&](lua_State* state) {
      call_with(state, function, {});
      made.measures.push_back(take_finite(state, function, "a measure"));
    });
  }
  if (with_pictures && has_squares)
    run_afresh([&](lua_State* state) {
      for (const int function : map_functions) {
        std::vector<double>& values = made.maps.emplace_back();
        for (int row = 0; row < world.graph.size(); ++row) {
          call_with(state, function, {world.maze.index_of(world.graph.square(row))});
          values.push_back(take_finite(state, function, "a map"));
        }
      }
      for (const int function : path_functions) {
        call_with(state, function, {});
        made.paths.push_back(take_path(state, function, world.maze.area()));
      }
    });
  for (size_t i = 0; i < outline.figures.size() && !setup.is_watched; ++i)
    made.figures.push_back(with_pictures || outline.figures[i].is_averaged() ? figure(i) : UserFigure{});
  made.printed = printed;
  made.has_drawn_random = has_drawn_random;
  setup.random = stream;
  return made;
}

}  // namespace wayfield::lua
