// A script's maps and foraging paths, and the scores of a map. Both are tables that name their world.
#include <algorithm>

#include "analysis/arena_bins.hpp"
#include "analysis/cell_scores.hpp"
#include "analysis/grid_measures.hpp"
#include "base/text.hpp"
#include "lua/arguments.hpp"
#include "lua/model.hpp"
#include "lua/vectors.hpp"
#include "numeric/angles.hpp"
#include "world/arena_floor.hpp"

namespace wayfield::lua {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
constexpr const char* kMapType = "map";

struct ScriptMap {
  const BinnedWorld* world = nullptr;
  BinValues rates;    // NaN where the animal has not been
  BinValues seconds;  // each bin's share of floor, for a map that was made without a path
};

const BinnedWorld* world_of_table(lua_State* state, int index) {
  const std::optional<double> number = number_field(state, index, "world_number", 0, 1e6);
  return number ? &world_numbered(state, static_cast<size_t>(*number)) : nullptr;
}

// Empty if the field is missing.
std::vector<double> list_field(lua_State* state, int table, const char* key, std::string_view what) {
  std::vector<double> numbers;
  if (lua_getfield(state, table, key) != LUA_TNIL) numbers = list_at(state, -1, what);
  lua_pop(state, 1);
  return numbers;
}

void check_count(lua_State* state, size_t given, size_t wanted, std::string_view parts) {
  if (given != wanted)
    fail(state, concat({"this needs a number for each of the ", std::to_string(wanted), " ", parts,
                        ", and has ", std::to_string(given), "."}));
}

std::optional<ScriptMap> map_at(lua_State* state, int index) {
  const BinnedWorld* world = world_of_table(state, index);
  if (world == nullptr) return {};
  const std::vector<double> values = list_field(state, index, "values", "a map's values");
  if (values.empty()) return {};
  std::vector<double> seconds = list_field(state, index, "seconds", "a map's seconds");
  if (seconds.empty()) seconds = world->shares;
  for (const size_t count : {values.size(), seconds.size()})
    check_count(state, count, world->size(), "bins of the map's world");
  ScriptMap map{world, world->spread(values, kUnknown), world->spread(seconds, 0)};
  for (size_t bin = 0; bin < map.rates.size(); ++bin)
    map.rates[bin] = map.seconds[bin] > 0 ? map.rates[bin] : kUnknown;
  return map;
}

ScriptMap own_map(lua_State* state) {
  std::optional<ScriptMap> map = map_at(state, 1);
  if (!map)
    fail(state, concat({"a map is needed here, not ", described(state, 1), ".", call_advice(state, true)}));
  return std::move(*map);
}

CellScore grid_measure(lua_State* state, const ScriptMap& map, const std::string& name) {
  const auto bins = static_cast<int64_t>(map.rates.size());
  spend(state, bins * bins);
  const Autocorrelogram correlogram(map.rates, map.world->bins.maze.width());
  if (name == "grid") return grid_score(correlogram);
  const std::optional<GridLayout> layout = grid_layout(correlogram);
  if (!layout) return {};
  return name == "grid_spacing" ? layout->spacing * map.world->bins.side : layout->orientation * kDegree;
}

int map_score(lua_State* state) {
  const ScriptMap map = own_map(state);
  const std::vector<std::string> names{"information", "sparsity",     "coherence",       "border",
                                       "grid",        "grid_spacing", "grid_orientation"};
  const std::string name = lua_type(state, 2) == LUA_TSTRING ? lua_tostring(state, 2) : "";
  if (std::count(names.begin(), names.end(), name) == 0)
    fail(state, unknown_name_message("score", name, names));
  const GridMaze& maze = map.world->bins.maze;
  spend(state, 50 * maze.area());
  const auto has = [&](bool (*is_meant)(double)) {
    return std::any_of(map.rates.begin(), map.rates.end(), is_meant);
  };
  CellScore score;
  if (name.starts_with("grid")) {
    score = grid_measure(state, map, name);
  } else if (name == "coherence") {
    // Smoothing would make any map coherent.
    const std::vector<double> raw = list_field(state, 1, "unsmoothed", "a map's unsmoothed values");
    if (!raw.empty()) check_count(state, raw.size(), map.world->size(), "bins of the map's world");
    BinValues counts = raw.empty() ? map.rates : map.world->spread(raw, 0);
    for (size_t bin = 0; bin < counts.size(); ++bin)
      counts[bin] = map.seconds[bin] > 0 ? map.seconds[bin] * counts[bin] : 0;
    score = coherence(counts, map.seconds, maze);
  } else if (has([](double rate) { return rate < 0; })) {
    fail(state, concat({"the score ", in_quotes(name),
                        " is for rates, and this map has values below 0. Use values:clamp(0)."}));
  } else if (has([](double rate) { return rate > 0; })) {
    score = name == "border"     ? border_score(map.rates, maze)
            : name == "sparsity" ? sparsity(map.rates, map.seconds)
                                 : spatial_information(map.rates, map.seconds);
  }
  if (!score || !std::isfinite(*score)) return lua_pushnil(state), 1;
  return lua_pushnumber(state, *score), 1;
}

int map_fields(lua_State* state) {
  const ScriptMap map = own_map(state);
  const double share = lua_isnoneornil(state, 2) ? 0.2 : number_at(state, 2, "the share of the peak", 0, 1);
  const Bins& bins = map.world->bins;
  spend(state, 50 * bins.maze.area());
  lua_newtable(state);
  int count = 0;
  for (const FiringField& field : firing_fields(map.rates, bins.maze, share, 1)) {
    // A flat top has its peak in its middle.
    Point peak;
    double top = 0;
    double area = 0;
    for (const int index : field.patch) {
      const int bin = map.world->graph.state_at(bins.maze.square_at(index));
      area += map.world->shares[bin] * bins.side * bins.side;
      if (map.rates[index] == field.peak_rate) peak = blend(peak, map.world->places[bin], 1 / ++top);
    }
    lua_newtable(state);
    for (const auto& [key, number] :
         {std::pair{"x", peak.x}, {"y", peak.y}, {"peak", field.peak_rate}, {"area", area}})
      set_number(state, key, number);
    lua_rawseti(state, -2, ++count);
  }
  return 1;
}

void set_list(lua_State* state, const char* key, std::span<const double> numbers) {
  std::copy(numbers.begin(), numbers.end(), push_vector(state, std::ssize(numbers)).begin());
  lua_setfield(state, -2, key);
}

// The title is that argument, or else the world's name.
void push_titled(lua_State* state, int title) {
  const std::string text = lua_isnoneornil(state, title) ? lua_tostring(state, lua_upvalueindex(2))
                                                         : text_at(state, title, "its title", 60);
  lua_newtable(state);
  set_number(state, "world_number", static_cast<double>(own_world(state)));
  if (text.empty()) return;
  lua_pushstring(state, text.c_str());
  lua_setfield(state, -2, "title");
}

void push_map(lua_State* state, int title, std::span<const double> values) {
  push_titled(state, title);
  set_list(state, "values", values);
  if (luaL_newmetatable(state, kMapType) != 0) {
    static constexpr std::array<luaL_Reg, 3> kMethods{
        {{"score", map_score}, {"fields", map_fields}, {nullptr, nullptr}}};
    luaL_setfuncs(state, kMethods.data(), 0);
    lua_pushvalue(state, -1);
    lua_setfield(state, -2, "__index");
  }
  lua_setmetatable(state, -2);
}

// `push_arguments` gives the function at that index those of one bin, and returns their number.
template <class Push>
std::vector<double> values_of(lua_State* state, int function, int bins, Push push_arguments) {
  std::vector<double> values;
  for (int bin = 0; bin < bins; ++bin) {
    spend(state, 5);
    lua_pushvalue(state, function);
    lua_call(state, push_arguments(bin), 1);
    if (lua_type(state, -1) != LUA_TNUMBER || std::abs(lua_tonumber(state, -1)) > kGreatestDrawn) {
      const std::string found = lua_type(state, -1) == LUA_TNUMBER ? "infinity" : described(state, -1);
      lua_pushvalue(state, function);
      Sandbox::of(state).error_line = return_line(state);
      fail(state, concat({"a map's function must return a finite number, not ", found, "."}));
    }
    values.push_back(lua_tonumber(state, -1));
    lua_pop(state, 1);
  }
  return values;
}

std::vector<double> values_over(lua_State* state, int function, const BinnedWorld& world) {
  return values_of(state, function, world.size(), [&](int bin) {
    lua_pushnumber(state, world.places[bin].x);
    lua_pushnumber(state, world.places[bin].y);
    lua_pushinteger(state, bin + 1);
    return 3;
  });
}

// The script's own maze counts its squares, blocked ones too.
std::vector<double> values_of_squares(lua_State* state, const BinnedWorld& world) {
  const auto square_of = [&](int bin) { return world.bins.maze.index_of(world.graph.square(bin)); };
  if (lua_isfunction(state, 1))
    return values_of(state, 1, world.size(),
                     [&](int bin) { return lua_pushinteger(state, square_of(bin) + 1), 1; });
  const std::vector<double> all = list_at(state, 1, "a map's values");
  check_count(state, all.size(), world.bins.maze.area(), "squares of maze.size");
  std::vector<double> values;
  for (int bin = 0; bin < world.size(); ++bin) values.push_back(all[square_of(bin)]);
  return values;
}

Track track_at(lua_State* state, int index) {
  Track track;
  if (lua_istable(state, index)) track.times = list_field(state, index, "time", "a path's time");
  if (track.times.size() < 2)
    fail(state, concat({"a path is needed here, with the lists time, x and y, and not ",
                        described(state, index), ".", call_advice(state, false)}));
  if (std::adjacent_find(track.times.begin(), track.times.end(), std::greater_equal()) != track.times.end())
    fail(state, "a path's time must rise from each sample to the next.");
  const std::vector<double> x = list_field(state, index, "x", "a path's x");
  const std::vector<double> y = list_field(state, index, "y", "a path's y");
  for (const size_t count : {x.size(), y.size()})
    check_count(state, count, track.times.size(), "samples of the path");
  for (size_t i = 0; i < x.size(); ++i) track.places.push_back({x[i], y[i]});
  return track;
}

UserMap picture_of(const BinnedWorld& world, std::string title, BinValues values) {
  return {std::move(title),        world.spec,      !world.arena,
          world.bins.maze.width(), world.bins.side, std::move(values)};
}

}  // namespace

int make_map(lua_State* state) {
  lua_settop(state, 2);
  const BinnedWorld& world = world_numbered(state, own_world(state));
  if (const std::string advice = call_advice(state, false); !advice.empty())
    fail(state, std::string(trim(advice)));
  const std::vector<double> values = own_world(state) == 0 && !world.arena ? values_of_squares(state, world)
                                     : lua_isfunction(state, 1)            ? values_over(state, 1, world)
                                                                : list_at(state, 1, "a map's values");
  check_count(state, values.size(), world.size(), "bins of this world");
  push_map(state, 2, values);
  return 1;
}

int forage_world(lua_State* state) {
  constexpr double kMostSamples = 1e6;
  lua_settop(state, 2);
  const BinnedWorld& world = world_numbered(state, own_world(state));
  const double seconds = number_at(state, 1, "the number of seconds", 1, kMostSamples);
  check_details(state, 2, "speed time_step");
  const double side = world.bins.side * std::max(world.bins.maze.width(), world.bins.maze.height());
  const double speed = number_field(state, 2, "speed", side / 1000, 10 * side).value_or(side / 5);
  const double rate = 1 / number_field(state, 2, "time_step", 0.001, 0.5).value_or(0.1);
  if (seconds * rate > kMostSamples) fail(state, "a path may have up to a million samples.");
  spend(state, static_cast<int64_t>(seconds * rate) *
                   (50 + (world.arena ? std::ssize(world.arena->barriers()) : 0)));
  Random& random = script_random(state, "forage");
  std::vector<Point> starts = world.places;
  std::erase_if(starts,
                [&](Point place) { return world.arena && !world.arena->is_free(place, kBodyRadius); });
  if (starts.empty()) fail(state, "this world has no room to walk in.");
  const Point start = starts[random.below(static_cast<int>(starts.size()))];
  const Track track = world.arena ? forage(*world.arena, start, speed, seconds, rate, random)
                                  : forage(world.bins.maze, speed, seconds, rate, random);
  std::array<std::vector<double>, 3> lists;
  for (size_t i = 0; i < track.places.size(); ++i) {
    const Point step = track.places[std::max<size_t>(i, 1)] - track.places[std::max<size_t>(i, 1) - 1];
    lists[0].push_back(track.places[i].x);
    lists[1].push_back(track.places[i].y);
    lists[2].push_back(i > 0 && length(step) == 0 ? lists[2].back() : angle_of(step));
  }
  lua_settop(state, 1);
  lua_pushnil(state);
  push_titled(state, 2);
  set_list(state, "time", track.times);
  set_list(state, "x", lists[0]);
  set_list(state, "y", lists[1]);
  set_list(state, "heading", lists[2]);
  return 1;
}

int make_rate_map(lua_State* state) {
  lua_settop(state, 4);
  const BinnedWorld& world = world_numbered(state, own_world(state));
  const Track track = track_at(state, 1);
  const std::vector<double> rates = list_at(state, 2, "the rates");
  check_count(state, rates.size(), track.times.size(), "samples of the path");
  const double side = world.bins.side;
  const double width = lua_isnil(state, 3) ? 0 : number_at(state, 3, "the smoothing", 0, 20 * side) / side;
  spend(state,
        20 * std::ssize(rates) + static_cast<int64_t>(10 * (1 + width * width)) * world.bins.maze.area());
  const BinnedTrack binned(track, world.bins);
  if (binned.samples_outside() > std::ssize(rates) / 20)
    fail(state, concat({std::to_string(binned.samples_outside()),
                        " samples of this path are off this world's floor. Was it made in another world?"}));
  BinValues counts(world.bins.maze.area());
  for (size_t i = 0; i < rates.size(); ++i) {
    if (binned.bin_of(i) >= 0) counts[binned.bin_of(i)] += rates[i] * binned.dwell(i);
  }
  const BinValues all = firing_rates(counts, binned.occupancy(), world.bins.maze, width);
  std::vector<double> values;
  std::vector<double> seconds;
  std::vector<double> unsmoothed;
  for (int bin = 0; bin < world.size(); ++bin) {
    const int index = world.bins.maze.index_of(world.graph.square(bin));
    values.push_back(seconds.emplace_back(binned.occupancy()[index]) > 0 ? all[index] : 0);
    unsmoothed.push_back(seconds.back() > 0 ? counts[index] / seconds.back() : 0);
  }
  push_map(state, 4, values);
  set_list(state, "seconds", seconds);
  if (width > 0) set_list(state, "unsmoothed", unsmoothed);
  return 1;
}

UserMap sampled_map(lua_State* state, const BinnedWorld& world, const std::string& title) {
  const std::vector<double> values = values_over(state, lua_gettop(state), world);
  lua_pop(state, 1);
  return picture_of(world, title, world.spread(values, kUnknown));
}

std::optional<UserMap> picture_at(lua_State* state, int index) {
  index = lua_absindex(state, index);
  const BinnedWorld* world = world_of_table(state, index);
  if (world == nullptr) return {};
  UserMap picture = picture_of(*world, text_field(state, index, "title", 60), {});
  if (std::optional<ScriptMap> map = map_at(state, index)) {
    picture.values = std::move(map->rates);
    return picture;
  }
  const bool is_path = lua_getfield(state, index, "time") != LUA_TNIL;
  lua_pop(state, 1);
  if (!is_path) return {};
  append_points(picture.path, track_at(state, index).places);
  return picture;
}

}  // namespace wayfield::lua
