// Counts the moves from each state of a maze to the nearest goal; a state with no path gets kUnreachable.
#pragma once

#include "world/state_graph.hpp"

namespace wayfield {

// Throws InputError if the maze has no goal, nothing leads to one, or a marked start is cut off from them.
std::vector<int> checked_goal_distances(const GridMaze& maze, const StateGraph& graph);

}  // namespace wayfield
