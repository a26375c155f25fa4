// Measures distances along paths through a grid maze, with or without diagonal moves.
#pragma once

#include <limits>
#include <numbers>

#include "world/grid_maze.hpp"

namespace wayfield {

inline constexpr double kNoPath = std::numeric_limits<double>::infinity();

// Calls `visit(next, cost)`. As in the MovingAI benchmarks, a diagonal needs both ways round its corner open.
template <class Visit>
void for_each_move(const GridMaze& maze, Square square, bool with_diagonals, Visit visit) {
  for (size_t i = 0; i < kDirections.size(); ++i) {
    const Direction way = kDirections[i];
    const Direction aside = kDirections[(i + 1) % kDirections.size()];
    if (!maze.can_move(square, way)) continue;
    const Square next = step_from(square, way);
    visit(next, 1.0);
    if (with_diagonals && maze.can_move(next, aside) && maze.can_move(square, aside) &&
        maze.can_move(step_from(square, aside), way))
      visit(step_from(next, aside), std::numbers::sqrt2);
  }
}

// Returns the length of the path from the nearest source to each square, row by row.
std::vector<double> path_lengths(const GridMaze& maze, std::span<const Square> sources, bool with_diagonals);

// Distance round the walls: the straight-line distance, times the factor by which the walls lengthen the path
// of eight moves. Where no wall is in the way it is exactly the straight line.
std::vector<double> geodesic_distances(const GridMaze& maze, Square source);

// Cuts each square into `parts` by `parts` smaller ones, keeping the walls.
GridMaze subdivided(const GridMaze& maze, int parts);

}  // namespace wayfield
