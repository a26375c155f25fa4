// Turns one press, drag and release of a drawing tool into an edit of a grid maze. Points are in squares.
#pragma once

#include <optional>

#include "world/grid_maze.hpp"

namespace wayfield::app {

enum class Tool { look, wall, block, erase, move_goal, add_goal };

class MazeStroke {
 public:
  // With any tool that draws, a press on a goal picks the goal up.
  MazeStroke(const GridMaze& maze, Tool tool, Point press);

  void drag_to(Point point);
  // A press that never became a drag acts where it is.
  void release();

  const GridMaze& maze() const { return maze_; }
  // The square that was clicked without changing anything.
  std::optional<Square> looked_at() const;

 private:
  void extend_wall(Point point);
  void erase_at(Point point);
  void carry_goal(Square square);

  GridMaze original_;
  GridMaze maze_;
  Tool tool_;
  Point press_;
  Point last_;
  Square post_;  // the corner that a wall has reached
  std::optional<Square> carried_goal_;
  bool has_moved_ = false;
};

// The side of its square that a point is close to, away from the corners.
std::optional<Direction> side_near(Point point);

Square square_under(Point point);

// Returns `other` with the edits that turned `before` into `after`. All three mazes have the same size.
GridMaze with_same_edits(GridMaze other, const GridMaze& before, const GridMaze& after);

}  // namespace wayfield::app
