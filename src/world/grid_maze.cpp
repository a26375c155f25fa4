#include "world/grid_maze.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

using Mark = GridMaze::Mark;

constexpr unsigned bit(Mark mark) { return static_cast<unsigned>(mark); }

// A wall is stored once, with the square to its west or north.
std::pair<Square, Mark> wall_owner(Square square, Direction side) {
  const bool is_own = side == Direction::east || side == Direction::south;
  const bool is_upright = side == Direction::east || side == Direction::west;
  return {is_own ? square : step_from(square, side), is_upright ? Mark::east_wall : Mark::south_wall};
}

}  // namespace

Square step_from(Square square, Direction direction) {
  constexpr std::array<Square, 4> kSteps{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
  const Square step = kSteps[static_cast<int>(direction)];
  return {square.x + step.x, square.y + step.y};
}

Segment edge_of(Square square, Direction side) {
  const Point half = 0.5 * (centre_of(step_from(square, side)) - centre_of(square));
  const Point along{half.y, half.x};
  return {centre_of(square) + half - along, centre_of(square) + half + along};
}

GridMaze::GridMaze(int width, int height) : width_(width), height_(height) {
  if (width < 1 || height < 1 || static_cast<int64_t>(width) * height > kMaxSquares) {
    throw InputError(concat({"A maze has 1 to ", std::to_string(kMaxSquares), " squares; this one is ",
                             std::to_string(width), " × ", std::to_string(height), "."}));
  }
  marks_.resize(area());
}

bool GridMaze::contains(Square square) const {
  return square.x >= 0 && square.x < width_ && square.y >= 0 && square.y < height_;
}

bool GridMaze::has(Square square, Mark mark) const { return (marks_[index_of(square)] & bit(mark)) != 0; }

void GridMaze::set(Square square, Mark mark, bool on) {
  if (!contains(square)) return;
  if (mark == Mark::east_wall && square.x == width_ - 1) return;
  if (mark == Mark::south_wall && square.y == height_ - 1) return;
  unsigned marks = marks_[index_of(square)] & ~bit(mark);
  if (on) {
    constexpr unsigned kExclusive = bit(Mark::blocked) | bit(Mark::goal) | bit(Mark::start);
    if ((bit(mark) & kExclusive) != 0) marks &= ~kExclusive;
    marks |= bit(mark);
  }
  marks_[index_of(square)] = static_cast<uint8_t>(marks);
}

std::vector<Square> GridMaze::squares_with(Mark mark) const {
  std::vector<Square> squares;
  for (int index = 0; index < area(); ++index) {
    if ((marks_[index] & bit(mark)) != 0) squares.push_back(square_at(index));
  }
  return squares;
}

bool GridMaze::has_wall(Square square, Direction side) const {
  if (!contains(square) || !contains(step_from(square, side))) return true;
  const auto [owner, mark] = wall_owner(square, side);
  return has(owner, mark);
}

void GridMaze::set_wall(Square square, Direction side, bool on) {
  const auto [owner, mark] = wall_owner(square, side);
  set(owner, mark, on);
}

bool GridMaze::can_move(Square from, Direction direction) const {
  return is_open(from) && is_open(step_from(from, direction)) && !has_wall(from, direction);
}

std::vector<Segment> GridMaze::wall_lines() const {
  std::vector<Segment> lines;
  const auto add = [&](Square square, Direction side, Point along) {
    if (can_move(square, side) || (!is_open(square) && !is_open(step_from(square, side)))) return;
    const Point corner{static_cast<double>(square.x), static_cast<double>(square.y)};
    if (!lines.empty() && lines.back().to == corner && dot(corner - lines.back().from, along) > 0) {
      lines.back().to = corner + along;
    } else {
      lines.push_back({corner, corner + along});
    }
  };
  for (int y = 0; y <= height_; ++y) {
    for (int x = 0; x < width_; ++x) add({x, y}, Direction::north, {1, 0});
  }
  for (int x = 0; x <= width_; ++x) {
    for (int y = 0; y < height_; ++y) add({x, y}, Direction::west, {0, 1});
  }
  return lines;
}

bool GridMaze::same_floor(const GridMaze& other) const {
  return width_ == other.width_ && height_ == other.height_ &&
         squares_with(Mark::blocked) == other.squares_with(Mark::blocked);
}

GridMaze GridMaze::without_walls() const {
  GridMaze open = *this;
  for (uint8_t& marks : open.marks_) marks &= ~(bit(Mark::east_wall) | bit(Mark::south_wall));
  return open;
}

GridMaze GridMaze::resized(int width, int height) const {
  GridMaze maze(width, height);
  for (const Mark mark : {Mark::east_wall, Mark::south_wall, Mark::blocked, Mark::start}) {
    for (const Square square : squares_with(mark)) maze.set(square, mark);
  }
  for (const Square goal : squares_with(Mark::goal))
    maze.set({std::min(goal.x, width - 1), std::min(goal.y, height - 1)}, Mark::goal);
  return maze;
}

}  // namespace wayfield
