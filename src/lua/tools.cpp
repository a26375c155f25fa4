// What a running script can ask for: the maze, cells, random numbers, and ways to show its work.
#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "lua/model.hpp"
#include "lua/vectors.hpp"

namespace wayfield::lua {
namespace {

constexpr const char* kFeatureRows = "feature rows";  // in the registry
constexpr size_t kMostPrintedLines = 20;
constexpr size_t kMostReplaysAtOnce = 200;
constexpr size_t kMostKeptDistances = 8'000'000;

[[noreturn]] void reject_early_use(lua_State* state, std::string_view name) {
  fail(
      state,
      concat(
          {name,
           " is not there yet at the top of a script. Use it inside start(), cells() or another function."}));
}

Model& running_model(lua_State* state, std::string_view name) {
  if (!Model::of(state).has_started) reject_early_use(state, name);
  return Model::of(state);
}

Model& maze_model(lua_State* state, std::string_view name) {
  if (running_model(state, name).outline.traits.kind != ScriptKind::maze)
    fail(state,
         concat({name, " belongs to a script on squares. Here, use arena, or a world(...) of your own."}));
  return Model::of(state);
}

ScriptWorld& world_in(lua_State* state) { return Model::of(state).world; }

int square_argument(lua_State* state, int argument) {
  return index_argument(state, argument, world_in(state).maze.area(), "a square");
}

Square place_argument(lua_State* state, int argument) {
  return world_in(state).maze.square_at(square_argument(state, argument));
}

int return_truth(lua_State* state, bool truth) { return lua_pushboolean(state, truth ? 1 : 0), 1; }

int maze_next(lua_State* state) {
  const int square = square_argument(state, 1);
  return lua_pushinteger(state, world_in(state).moves[square][index_argument(state, 2, 4, "a move")] + 1), 1;
}

int maze_square(lua_State* state) {
  const GridMaze& maze = world_in(state).maze;
  const lua_Integer x = luaL_checkinteger(state, 1);
  const lua_Integer y = luaL_checkinteger(state, 2);
  if (x < 0 || y < 0 || x >= maze.width() || y >= maze.height()) return lua_pushnil(state), 1;
  return lua_pushinteger(state, y * maze.width() + x + 1), 1;
}

int maze_distance(lua_State* state) {
  ScriptWorld& world = world_in(state);
  int from = world.graph.state_at(place_argument(state, 1));
  int to = world.graph.state_at(place_argument(state, 2));
  if (from < 0 || to < 0) return lua_pushnumber(state, HUGE_VAL), 1;
  if (world.distances.contains(to)) std::swap(from, to);
  if (!world.distances.contains(from)) {
    spend(state, 2 * world.graph.size());
    if (world.distances.size() * world.graph.size() > kMostKeptDistances) world.distances.clear();
    world.distances[from] = world.graph.distances_from(from);
  }
  const int moves = world.distances[from][to];
  if (moves == kUnreachable) return lua_pushnumber(state, HUGE_VAL), 1;
  return lua_pushinteger(state, moves), 1;
}

int maze_straight_distance(lua_State* state) {
  const Point from = centre_of(place_argument(state, 1));
  return lua_pushnumber(state, length(centre_of(place_argument(state, 2)) - from)), 1;
}

int feature_row(lua_State* state) {
  const ScriptWorld& world = maze_model(state, "features").world;
  if (world.rows.empty()) fail(state, "features belongs to a learner. In cells(), use code(name).");
  const int row = world.rows[square_argument(state, 1)];
  lua_getfield(state, LUA_REGISTRYINDEX, kFeatureRows);
  if (lua_rawgeti(state, -1, row + 1) != LUA_TNIL) return 1;
  const bool is_table = world.features.empty();
  const std::span<double> rates =
      push_vector(state, is_table ? world.table_size : world.features.columns(), true);
  if (is_table) rates[row] = 1;
  if (!is_table) std::copy_n(world.features[row], rates.size(), rates.begin());
  lua_pushvalue(state, -1);
  lua_rawseti(state, -4, row + 1);
  return 1;
}

int built_in_code(lua_State* state) {
  const Model& model = maze_model(state, "code");
  const std::string name = luaL_checkstring(state, 1);
  const std::vector<std::string> names = names_of(basis_kinds());
  if (std::count(names.begin(), names.end(), name) == 0)
    fail(state, unknown_name_message("code", name, names));
  const ScriptWorld& world = model.world;
  spend(state, 500 * world.maze.area());
  const std::shared_ptr<const Basis> basis =
      shared_basis(world.maze, {basis_kinds()[basis_index(name)], model.setup.field_scale});
  push_matrix(state);
  for (int square = 0; square < world.maze.area(); ++square) {
    const std::span<double> rates = push_vector(state, basis->cells);
    const int row = world.graph.state_at(world.maze.square_at(square));
    for (int cell = 0; cell < basis->cells && row >= 0; ++cell) rates[cell] = basis->rate(row, cell);
    lua_rawseti(state, -2, square + 1);
  }
  return 1;
}

int draw_random(lua_State* state) {
  Random& random = script_random(state, "random");
  const int given = lua_gettop(state);
  if (given == 0) return lua_pushnumber(state, random.uniform()), 1;
  const lua_Integer low = given > 1 ? luaL_checkinteger(state, 1) : 1;
  const lua_Integer high = luaL_checkinteger(state, given > 1 ? 2 : 1);
  if (low > high || low < -1'000'000'000 || high > 1'000'000'000)
    fail(state, "random needs a range that is not empty, and lies within a billion of 0.");
  return lua_pushinteger(state, random.between(static_cast<int>(low), static_cast<int>(high))), 1;
}

int draw_normal(lua_State* state) {
  lua_pushnumber(state, script_random(state, "normal").normal_pair()[0]);
  return 1;
}

int show_replay(lua_State* state) {
  Model& model = maze_model(state, "show_replay");
  const int square = square_argument(state, 1);
  const int step = 4 * square + index_argument(state, 2, 4, "a move");
  if (model.setup.is_watched && model.events.replayed.size() < kMostReplaysAtOnce)
    model.events.replayed.push_back(step);
  return 0;
}

int print_line(lua_State* state) {
  std::vector<std::string> parts;
  spend(state, 100 * lua_gettop(state));
  for (int i = 1; i <= lua_gettop(state); ++i) {
    parts.push_back(std::string(luaL_tolstring(state, i, nullptr)).substr(0, 200));
    lua_pop(state, 1);
  }
  std::vector<std::string>& printed = Model::of(state).printed;
  if (printed.size() < kMostPrintedLines) printed.push_back(as_one_line(join(parts, " ").substr(0, 200)));
  return 0;
}

// The metamethod for a global that does not exist.
int missing_global(lua_State* state) {
  const std::string_view name = lua_type(state, 2) == LUA_TSTRING ? lua_tostring(state, 2) : "";
  for (const char* later : {"maze", "alpha", "gamma", "lambda", "planning_steps"}) {
    if (name != later) continue;
    if (!Model::of(state).has_started) reject_early_use(state, name);
    if (name == "maze") maze_model(state, name);
    if (!Model::of(state).outline.traits.has_cells)
      fail(state,
           concat(
               {name, " belongs to a learner, and this script has none. Declare a parameter of your own."}));
    fail(state, concat({name, " belongs to a learner, and is not there in cells()."}));
  }
  if (name == "arena" && !Model::of(state).sets_global(name)) {
    running_model(state, name);
    fail(state,
         "a script on squares has no arena. Use maze, or write function direction(here) in place of "
         "preferences.");
  }
  return 0;
}

void set_squares(lua_State* state, const char* name, std::span<const Square> squares) {
  lua_createtable(state, static_cast<int>(squares.size()), 0);
  for (int i = 0; i < std::ssize(squares); ++i) {
    lua_pushinteger(state, world_in(state).maze.index_of(squares[i]) + 1);
    lua_rawseti(state, -2, i + 1);
  }
  lua_setfield(state, -2, name);
}

}  // namespace

Random& script_random(lua_State* state, std::string_view user) {
  Model& model = running_model(state, user);
  model.has_drawn_random = true;
  return model.setup.random;
}

void open_tools(lua_State* state) {
  lua_register(state, "features", feature_row);
  lua_register(state, "code", built_in_code);
  lua_register(state, "random", draw_random);
  lua_register(state, "normal", draw_normal);
  lua_register(state, "show_replay", show_replay);
  lua_register(state, "diverge", [](lua_State* own) {
    running_model(own, "diverge").events.has_diverged = true;
    return 0;
  });
  lua_register(state, "print", print_line);
  lua_getglobal(state, LUA_MATHLIBNAME);
  lua_pushcfunction(state, draw_random);
  lua_setfield(state, -2, "random");
  lua_pushglobaltable(state);
  lua_newtable(state);
  lua_pushcfunction(state, missing_global);
  lua_setfield(state, -2, "__index");
  lua_setmetatable(state, -2);
  lua_pop(state, 2);
}

// The table stays the same one, so that a script may keep it in a local.
void publish_world(lua_State* state) {
  const ScriptWorld& world = world_in(state);
  const GridMaze& maze = world.maze;
  luaL_getsubtable(state, LUA_REGISTRYINDEX, "maze");
  static constexpr std::array<luaL_Reg, 9> kFunctions{
      {{"x", [](lua_State* own) { return lua_pushinteger(own, place_argument(own, 1).x), 1; }},
       {"y", [](lua_State* own) { return lua_pushinteger(own, place_argument(own, 1).y), 1; }},
       {"square", maze_square},
       {"next", maze_next},
       {"is_open",
        [](lua_State* own) { return return_truth(own, world_in(own).maze.is_open(place_argument(own, 1))); }},
       {"is_goal",
        [](lua_State* own) {
          return return_truth(own, world_in(own).maze.has(place_argument(own, 1), GridMaze::Mark::goal));
        }},
       {"distance", maze_distance},
       {"straight_distance", maze_straight_distance},
       {nullptr, nullptr}}};
  luaL_setfuncs(state, kFunctions.data(), 0);
  lua_pushinteger(state, 0);
  lua_pushliteral(state, "");
  lua_pushcclosure(state, make_map, 2);
  lua_setfield(state, -2, "map");
  for (const auto& [name, number] :
       {std::pair{"width", maze.width()}, {"height", maze.height()}, {"size", maze.area()}}) {
    lua_pushinteger(state, number);
    lua_setfield(state, -2, name);
  }
  std::vector<Square> open;
  for (int each = 0; each < world.graph.size(); ++each) open.push_back(world.graph.square(each));
  set_squares(state, "squares", open);
  set_squares(state, "goals", maze.squares_with(GridMaze::Mark::goal));
  set_squares(state, "starts", maze.squares_with(GridMaze::Mark::start));
  lua_setglobal(state, "maze");
  lua_newtable(state);
  lua_setfield(state, LUA_REGISTRYINDEX, kFeatureRows);
}

}  // namespace wayfield::lua
