// Numbers a maze's open squares row by row as states, and holds the moves between them.
#pragma once

#include "world/grid_maze.hpp"

namespace wayfield {

inline constexpr int kUnreachable = -1;

class StateGraph {
 public:
  explicit StateGraph(const GridMaze& maze);

  int size() const { return static_cast<int>(squares_.size()); }
  Square square(int state) const { return squares_[state]; }
  // Returns −1 for a blocked square. The square must be inside the maze.
  int state_at(Square square) const { return states_[square.y * width_ + square.x]; }
  std::vector<int> states_at(std::span<const Square> squares) const;
  // Where each of kDirections leads; the state itself where the way is shut.
  const std::array<int, 4>& moves(int state) const { return moves_[state]; }
  std::vector<Point> centres() const;
  int nearest_state(Point point) const;

  // Moves from the nearest source to each state, or kUnreachable beyond `limit`. Breadth-first search.
  std::vector<int> distances_from(std::span<const int> sources, int limit = GridMaze::kMaxSquares) const;
  std::vector<int> distances_from(int source) const { return distances_from({&source, 1}); }

  // For each state, the lowest state that it has a path to.
  std::vector<int> connected_parts() const;

  // Picks `count` states, each the farthest along paths from the states already picked. If the maze has no
  // more than `count` states, returns them all in order.
  std::vector<int> spread_states(int count) const;

 private:
  int width_;
  std::vector<Square> squares_;
  std::vector<int> states_;
  std::vector<std::array<int, 4>> moves_;
};

}  // namespace wayfield
