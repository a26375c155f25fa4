#include "app/model/maze_stroke.hpp"

#include <algorithm>

namespace wayfield::app {
namespace {

using Mark = GridMaze::Mark;

Square nearest_goal(const GridMaze& maze, Point point) {
  const std::vector<Square> goals = maze.squares_with(Mark::goal);
  const auto nearest = std::min_element(goals.begin(), goals.end(), [&](Square a, Square b) {
    return length(centre_of(a) - point) < length(centre_of(b) - point);
  });
  return nearest == goals.end() ? square_under(point) : *nearest;
}

}  // namespace

Square square_under(Point point) {
  return {static_cast<int>(std::floor(point.x)), static_cast<int>(std::floor(point.y))};
}

std::optional<Direction> side_near(Point point) {
  const Point offset = point - centre_of(square_under(point));
  const bool is_upright = std::abs(offset.x) > std::abs(offset.y);
  const double towards = std::abs(is_upright ? offset.x : offset.y);
  const double along = std::abs(is_upright ? offset.y : offset.x);
  if (towards < 0.25 || along > 0.4) return {};
  if (is_upright) return offset.x > 0 ? Direction::east : Direction::west;
  return offset.y > 0 ? Direction::south : Direction::north;
}

MazeStroke::MazeStroke(const GridMaze& maze, Tool tool, Point press)
    : original_(maze),
      maze_(maze),
      tool_(tool),
      press_(press),
      last_(press),
      post_(square_under(press + Point{0.5, 0.5})) {
  const Square square = square_under(press);
  const bool is_on_goal = maze.contains(square) && maze.has(square, Mark::goal) && !side_near(press);
  if (tool == Tool::move_goal || (is_on_goal && (tool == Tool::wall || tool == Tool::block))) {
    tool_ = Tool::move_goal;
    carried_goal_ = nearest_goal(maze, press);
  }
  drag_to(press);
}

void MazeStroke::drag_to(Point point) {
  has_moved_ = has_moved_ || length(point - press_) > 0.4;
  // Pointer events are sparse, so the line between two of them is walked in small steps.
  const int steps = 1 + static_cast<int>(8 * length(point - last_));
  for (int step = 1; step <= steps; ++step) {
    const Point at = blend(last_, point, static_cast<double>(step) / steps);
    const Square square = square_under(at);
    if (tool_ == Tool::wall && has_moved_) extend_wall(at);
    if (tool_ == Tool::erase) erase_at(at);
    if (tool_ == Tool::block && maze_.is_open(square) && !maze_.has(square, Mark::goal))
      maze_.set(square, Mark::blocked);
  }
  if (tool_ == Tool::move_goal) carry_goal(square_under(point));
  last_ = point;
}

void MazeStroke::release() {
  const Square square = square_under(press_);
  if (has_moved_ || !maze_.contains(square)) return;
  if (const std::optional<Direction> side = side_near(press_); side && tool_ == Tool::wall)
    maze_.set_wall(square, *side, !maze_.has_wall(square, *side));
  if (tool_ == Tool::add_goal) maze_.set(square, Mark::goal, !maze_.has(square, Mark::goal));
  if (tool_ == Tool::erase && maze_ == original_) {
    maze_.set(square, Mark::goal, false);
    maze_.set(square, Mark::start, false);
  }
}

std::optional<Square> MazeStroke::looked_at() const {
  const Square square = square_under(press_);
  return !has_moved_ && maze_ == original_ && maze_.is_open(square) ? std::optional(square) : std::nullopt;
}

void MazeStroke::extend_wall(Point point) {
  constexpr double kPull = 0.75;  // squares; over a half, so that a shaky hand still draws a straight wall
  const Point offset = point - Point{static_cast<double>(post_.x), static_cast<double>(post_.y)};
  if (std::abs(offset.x) > kPull) {
    const int step = offset.x > 0 ? 1 : -1;
    maze_.set_wall({std::min(post_.x, post_.x + step), post_.y}, Direction::north);
    post_.x += step;
  } else if (std::abs(offset.y) > kPull) {
    const int step = offset.y > 0 ? 1 : -1;
    maze_.set_wall({post_.x, std::min(post_.y, post_.y + step)}, Direction::west);
    post_.y += step;
  }
}

void MazeStroke::erase_at(Point point) {
  const Square square = square_under(point);
  if (const std::optional<Direction> side = side_near(point)) maze_.set_wall(square, *side, false);
  maze_.set(square, Mark::blocked, false);
}

void MazeStroke::carry_goal(Square square) {
  if (!carried_goal_ || !original_.is_open(square)) return;
  maze_ = original_;
  maze_.set(*carried_goal_, Mark::goal, false);
  maze_.set(square, Mark::goal);
}

GridMaze with_same_edits(GridMaze other, const GridMaze& before, const GridMaze& after) {
  for (int index = 0; index < after.area(); ++index) {
    const Square square = after.square_at(index);
    for (const Mark mark : {Mark::east_wall, Mark::south_wall, Mark::blocked, Mark::goal, Mark::start}) {
      if (before.has(square, mark) != after.has(square, mark))
        other.set(square, mark, after.has(square, mark));
    }
  }
  return other;
}

}  // namespace wayfield::app
