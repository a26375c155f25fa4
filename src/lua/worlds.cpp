#include "lua/worlds.hpp"

#include <algorithm>

#include "analysis/arena_bins.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_spec.hpp"
#include "lua/arguments.hpp"
#include "lua/model.hpp"
#include "lua/vectors.hpp"
#include "numeric/angles.hpp"
#include "world/arena_floor.hpp"
#include "world/maze_paths.hpp"

namespace wayfield::lua {
namespace {

constexpr int kMostBins = 128 * 128;
constexpr size_t kMostWorlds = 100;
constexpr size_t kMostCellRates = 16'000'000;  // of all a script's built-in cells, over their worlds' bins
constexpr double kFarthest = 1e6;

const BinnedWorld& this_world(lua_State* state) { return world_numbered(state, own_world(state)); }

Point point_arguments(lua_State* state) {
  const double x = number_at(state, 1, "x", -kFarthest, kFarthest);
  return {x, number_at(state, 2, "y", -kFarthest, kFarthest)};
}

bool is_on_floor(lua_State* state, const BinnedWorld& world, Point place) {
  spend(state, world.arena ? 20 + 2 * std::ssize(world.arena->barriers()) : 10);
  return world.arena ? world.arena->is_free(place, 0) : world.bins.index_at(place) >= 0;
}

Point floor_arguments(lua_State* state, const BinnedWorld& world) {
  const Point place = point_arguments(state);
  if (!is_on_floor(state, world, place))
    fail(state, concat({"the place ", rounded_text(place.x), ", ", rounded_text(place.y),
                        " is on a wall or off the floor. Test a place with is_open(x, y)."}));
  return place;
}

int wall_ranges(lua_State* state) {
  constexpr int kMostRays = 3600;
  const BinnedWorld& world = this_world(state);
  const Point place = floor_arguments(state, world);
  const int count = index_argument(state, 3, kMostRays, "the number of rays") + 1;
  const double first =
      lua_isnoneornil(state, 4) ? 0 : number_at(state, 4, "the first ray's angle", -kFarthest, kFarthest);
  spend(state, count * (8 + (world.arena ? std::ssize(world.arena->barriers()) : world.bins.maze.width())));
  const std::span<double> ranges = push_vector(state, count);
  for (int i = 0; i < count; ++i) {
    const Point ray = direction_at(first + kTurn * i / count);
    ranges[i] =
        world.arena ? world.arena->range(place, ray, kFarthest) : wall_range(world.bins.maze, place, ray);
  }
  return 1;
}

int bin_at(lua_State* state) {
  const BinnedWorld& world = this_world(state);
  const int index = world.bins.index_at(point_arguments(state));
  if (index < 0) return lua_pushnil(state), 1;
  return lua_pushinteger(state, world.graph.state_at(world.bins.maze.square_at(index)) + 1), 1;
}

int distances_round_walls(lua_State* state) {
  const BinnedWorld& world = this_world(state);
  const Square source = world.graph.square(index_argument(state, 1, world.size(), "a bin"));
  spend(state, 60 * world.bins.maze.area());
  const std::vector<double> all = geodesic_distances(world.bins.maze, source);
  const std::span<double> distances = push_vector(state, world.size());
  for (int bin = 0; bin < world.size(); ++bin)
    distances[bin] = world.bins.side * all[world.bins.maze.index_of(world.graph.square(bin))];
  return 1;
}

int random_walk_matrix(lua_State* state) {
  const BinnedWorld& world = this_world(state);
  push_matrix(state);
  for (int bin = 0; bin < world.size(); ++bin) {
    const std::span<double> row = push_vector(state, world.size());
    for (const int next : world.graph.moves(bin)) row[next] += 0.25;
    lua_rawseti(state, -2, bin + 1);
  }
  return 1;
}

// Fills the table on top of the stack.
void describe_world(lua_State* state, size_t number, const std::string& name) {
  const BinnedWorld& world = world_numbered(state, number);
  static constexpr std::array<luaL_Reg, 10> kFunctions{
      {{"is_open",
        [](lua_State* own) {
          return lua_pushboolean(own, is_on_floor(own, this_world(own), point_arguments(own)) ? 1 : 0), 1;
        }},
       {"bin_at", bin_at},
       {"ranges", wall_ranges},
       {"distances", distances_round_walls},
       {"transitions", random_walk_matrix},
       {"cells", make_cells},
       {"forage", forage_world},
       {"map", make_map},
       {"rate_map", make_rate_map},
       {nullptr, nullptr}}};
  lua_pushinteger(state, static_cast<lua_Integer>(number));
  lua_pushstring(state, name.c_str());
  luaL_setfuncs(state, kFunctions.data(), 2);
  const Point size = world.arena ? world.arena->most() - world.arena->least()
                                 : Point{1.0 * world.bins.maze.width(), 1.0 * world.bins.maze.height()};
  for (const auto& [key, length] : {std::pair{"left", world.bins.origin.x},
                                    {"top", world.bins.origin.y},
                                    {"width", size.x},
                                    {"height", size.y},
                                    {"bin", world.bins.side}})
    set_number(state, key, length);
  for (const auto& [key, whole] :
       {std::pair{"size", world.size()}, {"world_number", static_cast<int>(number)}}) {
    lua_pushinteger(state, whole);
    lua_setfield(state, -2, key);
  }
  lua_pushstring(state, name.c_str());
  lua_setfield(state, -2, "name");
  for (const auto& [key, part] : {std::pair{"x", &Point::x}, {"y", &Point::y}}) {
    const std::span<double> places = push_vector(state, world.size(), true);
    for (int bin = 0; bin < world.size(); ++bin) places[bin] = world.places[bin].*part;
    lua_setfield(state, -2, key);
  }
}

// Of the first argument: a spec, a box's width and height, or another world.
std::string spec_argument(lua_State* state) {
  if (lua_type(state, 1) == LUA_TSTRING) return std::string(trim(lua_tostring(state, 1)));
  if (const std::optional<double> other = number_field(state, 1, "world_number", 0, kMostWorlds))
    return world_numbered(state, static_cast<size_t>(*other)).spec;
  std::array<double, 2> size{};
  if (!read_numbers(state, 1, size) || std::min(size[0], size[1]) < 0.01 || std::max(size[0], size[1]) > 100)
    fail(state,
         concat({"a world is an arena, a maze, or a box of 0.01 to 100 metres such as {1, 0.5}, unlike ",
                 described(state, 1), "."}));
  return write_arena_spec(
      {{ArenaShape::Kind::floor, {{0, 0}, {size[0], 0}, {size[0], size[1]}, {0, size[1]}}}});
}

BinnedWorld read_world(const std::string& spec, double side) {
  std::vector<std::string> names = built_in_arena_names();
  const bool is_arena = std::count(names.begin(), names.end(), spec) > 0 || spec.starts_with("maze:") ||
                        spec.find(',') != std::string::npos;
  if (is_arena) return BinnedWorld::of_arena(spec, side);
  names.insert(names.end(), built_in_maze_names().begin(), built_in_maze_names().end());
  if (spec.find(':') == std::string::npos && !is_spelled_out(spec) &&
      std::count(names.begin(), names.end(), spec) == 0)
    throw InputError(unknown_name_message("world", spec, names));
  if (side > 0)
    throw InputError(
        concat({"a maze's bins are its squares. For other bins, make it an arena: \"maze:", spec, "\"."}));
  return BinnedWorld::of_maze(read_maze_spec(spec, kMostBins));
}

int new_world(lua_State* state) {
  lua_settop(state, 3);
  const std::string spec = spec_argument(state);
  const bool is_named = spec.size() <= 40 && spec.find(',') == std::string::npos && !is_spelled_out(spec);
  const std::string name = !lua_isnil(state, 2) ? text_at(state, 2, "a world's name", 40)
                           : is_named           ? spec
                                                : "";
  const double side = lua_isnil(state, 3) ? 0 : number_at(state, 3, "the side of a bin", 0.001, 100);
  Model& model = Model::of(state);
  const std::string key = concat({exact_text(side), " ", spec});
  if (!model.world_numbers.contains(key)) {
    if (model.worlds.size() > kMostWorlds) fail(state, "a script may make up to 100 different worlds.");
    const auto world =
        std::make_shared<const BinnedWorld>(reporting_errors(state, [&] { return read_world(spec, side); }));
    spend(state,
          world->bins.maze.area() * (20 + (world->arena ? 3 * std::ssize(world->arena->barriers()) : 0)));
    model.world_numbers[key] = model.worlds.size();
    model.worlds.push_back(world);
  }
  lua_newtable(state);
  describe_world(state, model.world_numbers.at(key), name);
  return 1;
}

bool follows_walls(int kind) {
  const std::string_view name = population_kinds()[kind].first;
  const auto is_it = [&](const BasisKind& basis) { return basis.name == name && basis.follows_walls(); };
  return name == "wall-place" || name == "boundary" ||
         std::any_of(basis_kinds().begin(), basis_kinds().end(), is_it);
}

const Population& population_of(lua_State* state, ScriptCells& cells) {
  const std::shared_ptr<const BinnedWorld>& now = Model::of(state).worlds[cells.world];
  if (cells.population && (cells.made_for == now || !follows_walls(cells.definition.kind)))
    return *cells.population;
  spend(state, int64_t{now->size()} * (5000 + 4 * cells.definition.cells));
  cells.made_for = now;
  cells.population = reporting_errors(
      state, [&] { return make_population(now->bins.maze, cells.definition, cells.random); });
  return *cells.population;
}

int cell_rates(lua_State* state) {
  ScriptCells& cells = Model::of(state).built_in_cells[own_world(state)];
  const Population& population = population_of(state, cells);
  const Bins& bins = cells.made_for->bins;
  const Point place = floor_arguments(state, world_numbered(state, cells.world));
  const bool needs_heading = population_kinds()[cells.definition.kind].first == "head-direction";
  const Point heading =
      direction_at(needs_heading ? number_at(state, 3, "the heading", -kFarthest, kFarthest) : 0);
  spend(state, 50 + population.size());
  std::vector<float> rates(population.size() + 16);
  population.respond((1 / bins.side) * (place - bins.origin), heading, rates.data());
  std::copy_n(rates.begin(), population.size(), push_vector(state, population.size()).begin());
  return 1;
}

}  // namespace

BinnedWorld BinnedWorld::of_arena(const std::string& spec, double side) {
  const Arena arena = bare_arena(read_arena_spec(spec).plan());
  const Point size = arena.most() - arena.least();
  if (side == 0) side = std::max(size.x, size.y) / kUsualBins;
  if (std::ceil(size.x / side - 0.06) * std::ceil(size.y / side - 0.06) > kMostBins)
    throw InputError("a world may have up to 16,384 bins. Make them larger.");
  ArenaBins made = bins_over(arena, side);
  if (made.places.empty()) throw InputError("no bin of this world lies on its floor. Make them smaller.");
  return {write_arena_spec(arena.plan()), arena, std::move(made.bins), std::move(made.places),
          std::move(made.shares)};
}

BinnedWorld BinnedWorld::of_maze(const GridMaze& maze) {
  if (StateGraph(maze).size() == 0) throw InputError("this maze has no floor.");
  return {write_maze_spec(maze), {}, {maze}, StateGraph(maze).centres()};
}

BinValues BinnedWorld::spread(std::span<const double> numbers, double elsewhere) const {
  BinValues all(bins.maze.area(), elsewhere);
  for (int bin = 0; bin < size(); ++bin) all[bins.maze.index_of(graph.square(bin))] = numbers[bin];
  return all;
}

size_t own_world(lua_State* state) { return static_cast<size_t>(lua_tointeger(state, lua_upvalueindex(1))); }

const BinnedWorld& world_numbered(lua_State* state, size_t number) {
  Model& model = Model::of(state);
  if (number >= model.worlds.size()) fail(state, "this is no world.");
  if (!model.worlds[number])
    model.worlds[number] = std::make_shared<const BinnedWorld>(BinnedWorld::of_maze(model.world.maze));
  return *model.worlds[number];
}

int make_cells(lua_State* state) {
  const BinnedWorld& world = this_world(state);
  std::vector<std::string> kinds;
  for (const auto& [name, label] : population_kinds()) kinds.emplace_back(name);
  const std::string kind = lua_type(state, 1) == LUA_TSTRING ? lua_tostring(state, 1) : "";
  if (std::count(kinds.begin(), kinds.end(), kind) == 0)
    fail(state, unknown_name_message("kind of cell", kind, kinds) + call_advice(state, false));
  check_details(state, 2, "count width spacing");
  const double side = world.bins.side * std::max(world.bins.maze.width(), world.bins.maze.height());
  ScriptCells cells{own_world(state),
                    {population_kind(kind)},
                    Random(script_random(state, "cells").bits(), 0, Purpose::code)};
  PopulationDefinition& definition = cells.definition;
  definition.cells =
      static_cast<int>(number_field(state, 2, "count", 1, kMostUserCells).value_or(definition.cells));
  for (const auto& [key, share, kinds_with_it] :
       {std::tuple{"width", &definition.field_width, " place wall-place pointer "},
        {"spacing", &definition.grid_spacing, " grid "}}) {
    const std::optional<double> length = number_field(state, 2, key, 0.001, 1000);
    if (length && std::string_view(kinds_with_it).find(concat({" ", kind, " "})) == std::string_view::npos)
      fail(state, concat({"the cells ", in_quotes(kind), " take no ", key, "."}));
    if (length) *share = *length / side;
  }
  Model& model = Model::of(state);
  constexpr int kLeastBinsOfTable = 10'000;  // cells that go round walls are tabled over finer bins
  if ((model.cell_rates += size_t{1} * definition.cells *
                           std::max(world.bins.maze.area(), kind == "wall-place" ? kLeastBinsOfTable : 0)) >
      kMostCellRates)
    fail(state,
         "the script has made too many cells. Make them once, in start(), and keep the function that cells() "
         "returns.");
  population_of(state, cells);
  lua_pushinteger(state, std::ssize(model.built_in_cells));
  model.built_in_cells.push_back(std::move(cells));
  lua_pushcclosure(state, cell_rates, 1);
  return 1;
}

void open_worlds(lua_State* state) { lua_register(state, "world", new_world); }

// The table stays the same one, so that a script may keep it in a local.
void publish_arena(lua_State* state) {
  luaL_getsubtable(state, LUA_REGISTRYINDEX, "arena");
  describe_world(state, 0, "");
  lua_setglobal(state, "arena");
}

}  // namespace wayfield::lua
