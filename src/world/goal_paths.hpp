#pragma once

#include "world/state_graph.hpp"

namespace wayfield {

// Moves from each state to the nearest goal, or kUnreachable. Throws InputError where the maze has no goal,
// nothing leads to one, or a marked start is cut off from them.
std::vector<int> checked_goal_distances(const GridMaze& maze, const StateGraph& graph);

}  // namespace wayfield
