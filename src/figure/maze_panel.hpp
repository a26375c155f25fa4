// Panels of grid mazes. `values` has one entry a state.
#pragma once

#include "figure/figure.hpp"
#include "world/state_graph.hpp"

namespace wayfield {

inline const ColourScale& value_scale() {
  static const ColourScale scale{"Value", ColourMap::value, 0, 1};
  return scale;
}

inline const ColourScale& rate_scale() {
  static const ColourScale scale{"Firing rate", ColourMap::rate, 0, 1};
  return scale;
}

// The floor and its walls.
Panel maze_panel(const GridMaze& maze);
Panel maze_panel(const GridMaze& maze, std::span<const double> values, const ColourScale& scale);

Heat maze_heat(const GridMaze& maze, std::span<const double> values);

void add_goals(Panel& panel, const GridMaze& maze);
void add_folds(Panel& panel, std::span<const Point> points, std::span<const int> folded_states);

// The states at the given points, joined where a move joins them, coloured by `values` if there are any.
Panel embedding_panel(const StateGraph& graph, std::span<const Point> points,
                      std::span<const double> values = {}, const ColourScale& scale = rate_scale());

}  // namespace wayfield
