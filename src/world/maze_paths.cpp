#include "world/maze_paths.hpp"

#include <algorithm>
#include <queue>

namespace wayfield {

std::vector<double> path_lengths(const GridMaze& maze, std::span<const Square> sources, bool with_diagonals) {
  std::vector<double> lengths(maze.area(), kNoPath);
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
  const auto reach = [&](Square square, double length) {
    const int index = maze.index_of(square);
    if (length < lengths[index]) frontier.emplace(lengths[index] = length, index);
  };
  for (const Square source : sources) reach(source, 0);
  while (!frontier.empty()) {
    const auto [length, index] = frontier.top();
    frontier.pop();
    if (length > lengths[index]) continue;
    for_each_move(maze, maze.square_at(index), with_diagonals,
                  [&, here = length](Square next, double cost) { reach(next, here + cost); });
  }
  return lengths;
}

std::vector<double> geodesic_distances(const GridMaze& maze, Square source) {
  std::vector<double> distances = path_lengths(maze, {&source, 1}, true);
  for (int index = 0; index < maze.area(); ++index) {
    const Point offset = centre_of(maze.square_at(index)) - centre_of(source);
    const double longer = std::max(std::abs(offset.x), std::abs(offset.y));
    const double unwalled =
        longer + (std::numbers::sqrt2 - 1) * std::min(std::abs(offset.x), std::abs(offset.y));
    distances[index] =
        length(offset) * (distances[index] < unwalled + 1e-6 ? 1 : distances[index] / unwalled);
  }
  return distances;
}

GridMaze subdivided(const GridMaze& maze, int parts) {
  GridMaze fine(maze.width() * parts, maze.height() * parts);
  for (int index = 0; index < fine.area(); ++index) {
    const Square square = fine.square_at(index);
    const Square whole{square.x / parts, square.y / parts};
    fine.set(square, GridMaze::Mark::blocked, !maze.is_open(whole));
    if (square.x % parts == parts - 1 && maze.has_wall(whole, Direction::east))
      fine.set_wall(square, Direction::east);
    if (square.y % parts == parts - 1 && maze.has_wall(whole, Direction::south))
      fine.set_wall(square, Direction::south);
  }
  return fine;
}

}  // namespace wayfield
