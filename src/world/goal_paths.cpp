#include "world/goal_paths.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {

std::vector<int> checked_goal_distances(const GridMaze& maze, const StateGraph& graph) {
  const std::vector<int> goals = graph.states_at(maze.squares_with(GridMaze::Mark::goal));
  if (goals.empty())
    throw InputError(
        "The maze has no goal. Mark at least one square as a goal (G); on the command line, --goal X,Y does "
        "so.");
  std::vector<int> distances = graph.distances_from(goals);
  if (*std::max_element(distances.begin(), distances.end()) == 0)
    throw InputError("The goal is unreachable: no other square has a path to it.");
  for (const Square start : maze.squares_with(GridMaze::Mark::start)) {
    if (distances[graph.state_at(start)] != kUnreachable) continue;
    throw InputError(concat({"The goal is unreachable from the start (S) at ", std::to_string(start.x), ",",
                             std::to_string(start.y), "."}));
  }
  return distances;
}

}  // namespace wayfield
