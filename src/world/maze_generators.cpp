#include "world/maze_generators.hpp"

#include <algorithm>

#include "numeric/random.hpp"
#include "world/state_graph.hpp"

namespace wayfield {
namespace {

// Along the west sides of a column of squares if upright, else along the north sides of a row.
void set_wall_line(GridMaze& maze, Square first, int length, bool upright, bool on) {
  for (int i = 0; i < length; ++i) {
    const Square square = upright ? Square{first.x, first.y + i} : Square{first.x + i, first.y};
    maze.set_wall(square, upright ? Direction::west : Direction::north, on);
  }
}

struct Region {
  Square corner;
  int width = 0;
  int height = 0;
};

void divide_into_rooms(GridMaze& maze, Random& random) {
  std::vector<Region> rooms{{{0, 0}, maze.width(), maze.height()}};
  for (int walls = random.between(1, 5); walls > 0; --walls) {
    Region& room = *std::max_element(rooms.begin(), rooms.end(), [](const Region& a, const Region& b) {
      return a.width * a.height < b.width * b.height;
    });
    const bool upright = room.width == room.height ? random.below(2) == 0 : room.width > room.height;
    const int across = upright ? room.width : room.height;
    const int along = upright ? room.height : room.width;
    if (across < 4) return;
    const int cut = random.between((across + 2) / 3, across - (across + 2) / 3);
    const int door = random.below(along);
    Region other = room;
    (upright ? other.corner.x : other.corner.y) += cut;
    (upright ? other.width : other.height) -= cut;
    (upright ? room.width : room.height) = cut;
    set_wall_line(maze, other.corner, along, upright, true);
    const Square door_square{other.corner.x + (upright ? 0 : door), other.corner.y + (upright ? door : 0)};
    set_wall_line(maze, door_square, 1, upright, false);
    rooms.push_back(other);
  }
}

// A spanning tree of the squares, by depth-first search.
GridMaze perfect_maze(int width, int height, Random& random) {
  GridMaze plan(width, height);
  for (int index = 0; index < plan.area(); ++index) {
    for (const Direction side : kDirections) plan.set_wall(plan.square_at(index), side);
  }
  std::vector<bool> visited(plan.area());
  std::vector<Square> path{plan.square_at(random.below(plan.area()))};
  while (!path.empty()) {
    const Square here = path.back();
    visited[plan.index_of(here)] = true;
    std::vector<Direction> fresh;
    for (const Direction side : kDirections) {
      const Square next = step_from(here, side);
      if (plan.contains(next) && !visited[plan.index_of(next)]) fresh.push_back(side);
    }
    if (fresh.empty()) {
      path.pop_back();
      continue;
    }
    const Direction side = fresh[random.below(static_cast<int>(fresh.size()))];
    plan.set_wall(here, side, false);
    path.push_back(step_from(here, side));
  }
  return plan;
}

void carve_corridors(GridMaze& maze, Random& random) {
  constexpr int kHalls = 5;
  const GridMaze plan = perfect_maze(std::min(kHalls, maze.width()), std::min(kHalls, maze.height()), random);
  const auto hall_of = [&](Square square) {
    return Square{square.x * plan.width() / maze.width(), square.y * plan.height() / maze.height()};
  };
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    for (const Direction side : {Direction::east, Direction::south}) {
      const bool leaves_hall = hall_of(step_from(square, side)) != hall_of(square);
      maze.set_wall(square, side, leaves_hall && plan.has_wall(hall_of(square), side));
    }
  }
}

bool is_connected(const GridMaze& maze) {
  const std::vector<int> distances = StateGraph(maze).distances_from(0);
  return std::count(distances.begin(), distances.end(), kUnreachable) == 0;
}

void scatter_walls(GridMaze& maze, Random& random) {
  for (int walls = random.between(3, 8); walls > 0; --walls) {
    const bool upright = random.below(2) == 0;
    const int room = upright ? maze.height() : maze.width();
    const int wall_length = random.between(room / 5, room / 2);
    const int along = random.between(0, room - wall_length);
    const int across = random.between(1, std::max(1, (upright ? maze.width() : maze.height()) - 1));
    GridMaze walled = maze;
    set_wall_line(walled, upright ? Square{across, along} : Square{along, across}, wall_length, upright,
                  true);
    if (is_connected(walled)) maze = walled;
  }
}

}  // namespace

GridMaze generate_maze(MazeStyle style, int width, int height, uint64_t seed) {
  GridMaze maze(width, height);
  Random random(seed, static_cast<uint64_t>(style), Purpose::layout);
  switch (style) {
    case MazeStyle::rooms:
      divide_into_rooms(maze, random);
      break;
    case MazeStyle::corridors:
      carve_corridors(maze, random);
      break;
    case MazeStyle::scattered:
      scatter_walls(maze, random);
      break;
  }
  maze.set(maze.square_at(random.below(maze.area())), GridMaze::Mark::goal);
  return maze;
}

}  // namespace wayfield
