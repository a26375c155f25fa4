// How far a map over a maze's states ignores its walls.
#pragma once

#include "world/state_graph.hpp"

namespace wayfield {

// A wall matters between two squares when going round it costs at least this many extra moves.
inline constexpr int kLongDetour = 8;

// Two squares with a thin wall between them, one much nearer a goal than the other.
struct WallCrossing {
  int near_state = 0;
  int far_state = 0;
  Segment wall;
};

std::vector<WallCrossing> wall_crossings(const GridMaze& maze, const StateGraph& graph,
                                         std::span<const int> goal_distances);

// 0 where the ratio of far to near value is the true one, and 1 where both sides have the same value.
inline double leakage(double learned_ratio, double true_ratio) {
  return (learned_ratio - true_ratio) / (1 - true_ratio);
}

// The share of a cell's firing that lies a long detour from its centre: near only as the crow flies.
double spill(const StateGraph& graph, int centre_state, std::span<const double> rates);

}  // namespace wayfield
