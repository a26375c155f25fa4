// A script's arenas and mazes, cut into bins, and the maps that it makes of them.
#pragma once

#include <memory>
#include <optional>

#include "analysis/rate_maps.hpp"
#include "cells/population.hpp"
#include "learning/user_report.hpp"
#include "lua/lua_api.hpp"
#include "world/arena.hpp"
#include "world/state_graph.hpp"

namespace wayfield::lua {

// Lengths are in metres, or in squares for a maze. A script counts only the open bins.
struct BinnedWorld {
  // Each throws InputError. With a side of 0, an arena gets the usual number of bins.
  static BinnedWorld of_arena(const std::string& spec, double side);
  static BinnedWorld of_maze(const GridMaze& maze);

  int size() const { return graph.size(); }
  // One number for each open bin, laid out over all the bins.
  BinValues spread(std::span<const double> numbers, double elsewhere) const;

  std::string spec;
  std::optional<Arena> arena;
  Bins bins;
  std::vector<Point> places;
  std::vector<double> shares = std::vector<double>(places.size(), 1);  // of each bin that is floor
  StateGraph graph{bins.maze};
};

// Built-in cells that a script has asked for.
struct ScriptCells {
  size_t world = 0;
  PopulationDefinition definition;
  Random random{0, 0, Purpose::code};
  std::shared_ptr<const BinnedWorld> made_for;
  std::unique_ptr<Population> population;
};

// Defines the global `world`.
void open_worlds(lua_State* state);
// Sets the global `arena` to the model's first world.
void publish_arena(lua_State* state);
// Of a function that a world's table holds.
size_t own_world(lua_State* state);
const BinnedWorld& world_numbered(lua_State* state, size_t number);

// These are a world's functions. The last is also the maze's.
int make_cells(lua_State* state);
int forage_world(lua_State* state);
int make_rate_map(lua_State* state);
int make_map(lua_State* state);

// The values of the function of x and y, which is on top of the stack and is taken from it.
UserMap sampled_map(lua_State* state, const BinnedWorld& world, const std::string& title);
// Nothing unless there is a map or a path at that index.
std::optional<UserMap> picture_at(lua_State* state, int index);

}  // namespace wayfield::lua
