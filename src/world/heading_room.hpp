// A grid maze for an agent that has a heading, as in MiniGrid: it turns left, turns right or goes forward.
#pragma once

#include "world/state_graph.hpp"

namespace wayfield {

class HeadingRoom {
 public:
  enum Action { kLeft, kRight, kForward, kActions };
  static constexpr int kHeadings = 4;  // +x, +y, −x, −y

  // Starts facing +x on the square marked S, or else on the first with a path to a goal. Throws InputError
  // where there is no goal, or no way to it.
  explicit HeadingRoom(const GridMaze& given);

  int states() const { return kHeadings * graph.size(); }
  Square square(int state) const { return graph.square(state / kHeadings); }
  static int heading(int state) { return state % kHeadings; }
  static Point forward(int state);
  int next(int state, int action) const;
  bool is_goal(int state) const { return maze.has(square(state), GridMaze::Mark::goal); }

  GridMaze maze;
  StateGraph graph;
  int start = 0;
  int shortest_route = 0;  // actions, turns included
};

}  // namespace wayfield
