#include "world/heading_room.hpp"

#include <algorithm>

#include "world/goal_paths.hpp"

namespace wayfield {
namespace {

Direction direction_of(int state) {
  return kDirections[(HeadingRoom::heading(state) + 1) % HeadingRoom::kHeadings];
}

}  // namespace

HeadingRoom::HeadingRoom(const GridMaze& given) : maze(given), graph(given) {
  const std::vector<int> distances = checked_goal_distances(maze, graph);
  const std::vector<Square> marked = maze.squares_with(GridMaze::Mark::start);
  const auto first =
      std::find_if(distances.begin(), distances.end(), [](int distance) { return distance > 0; });
  start = kHeadings *
          (marked.empty() ? static_cast<int>(first - distances.begin()) : graph.state_at(marked.front()));

  std::vector<int> actions(states(), kUnreachable);
  actions[start] = 0;
  std::vector<int> queue{start};
  size_t head = 0;
  for (; !is_goal(queue[head]); ++head) {
    for (int action = 0; action < kActions; ++action) {
      const int reached = next(queue[head], action);
      if (actions[reached] != kUnreachable) continue;
      actions[reached] = actions[queue[head]] + 1;
      queue.push_back(reached);
    }
  }
  shortest_route = actions[queue[head]];
}

Point HeadingRoom::forward(int state) {
  return centre_of(step_from({0, 0}, direction_of(state))) - centre_of({0, 0});
}

int HeadingRoom::next(int state, int action) const {
  const int place = state / kHeadings;
  if (action == kForward)
    return kHeadings * graph.moves(place)[static_cast<int>(direction_of(state))] + heading(state);
  return kHeadings * place + (heading(state) + (action == kLeft ? 3 : 1)) % kHeadings;
}

}  // namespace wayfield
