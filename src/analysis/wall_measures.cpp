#include "analysis/wall_measures.hpp"

#include <cstdlib>

namespace wayfield {

std::vector<WallCrossing> wall_crossings(const GridMaze& maze, const StateGraph& graph,
                                         std::span<const int> goal_distances) {
  std::vector<WallCrossing> crossings;
  for (int state = 0; state < graph.size(); ++state) {
    const Square square = graph.square(state);
    for (const Direction side : kDirections) {
      const Square beyond = step_from(square, side);
      if (!maze.is_open(beyond) || goal_distances[state] == kUnreachable) continue;
      const int other = graph.state_at(beyond);
      if (goal_distances[other] - goal_distances[state] < kLongDetour) continue;
      crossings.push_back({state, other, edge_of(square, side)});
    }
  }
  return crossings;
}

double spill(const StateGraph& graph, int centre_state, std::span<const double> rates) {
  const std::vector<int> moves = graph.distances_from(centre_state);
  const Square centre = graph.square(centre_state);
  double beyond = 0;
  double total = 0;
  for (int state = 0; state < graph.size(); ++state) {
    const Square square = graph.square(state);
    const int direct = std::abs(square.x - centre.x) + std::abs(square.y - centre.y);
    if (moves[state] == kUnreachable || moves[state] - direct >= kLongDetour) beyond += rates[state];
    total += rates[state];
  }
  return total > 0 ? beyond / total : 0;
}

}  // namespace wayfield
