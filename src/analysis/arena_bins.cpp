#include "analysis/arena_bins.hpp"

#include "numeric/angles.hpp"
#include "world/arena_floor.hpp"

namespace wayfield {
namespace {

std::optional<Point> floor_within(const Arena& arena, Point centre, double side) {
  constexpr double kAside = 0.45;  // of the side
  for (const Point way :
       {Point{0, 0}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}}) {
    const Point place = centre + kAside * side * way;
    if (arena.is_free(place, side / 1000)) return place;
  }
  return {};
}

// Counted at a hundred places, where a wall is near.
double floor_share(const Arena& arena, Point centre, double side) {
  constexpr int kAcross = 10;
  if (arena.is_free(centre, 0.71 * side)) return 1;
  int free = 0;
  for (int i = 0; i < kAcross * kAcross; ++i) {
    const Point offset = (1.0 / kAcross) * centre_of({i % kAcross, i / kAcross}) - Point{0.5, 0.5};
    free += arena.is_free(centre + side * offset, 0) ? 1 : 0;
  }
  return std::max(free, 1) / (1.0 * kAcross * kAcross);
}

}  // namespace

ArenaBins bins_over(const Arena& arena, double side) {
  const Point size = arena.most() - arena.least();
  const auto count = [&](double extent) {
    return std::max(1, static_cast<int>(std::ceil(extent / side - 0.06)));
  };
  ArenaBins made{{GridMaze(count(size.x), count(size.y)), arena.least(), side}};
  GridMaze& maze = made.bins.maze;
  std::vector<std::optional<Point>> places;
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    const Point centre = arena.least() + side * centre_of(square);
    const std::optional<Point> place = floor_within(arena, centre, side);
    places.push_back(place);
    maze.set(square, GridMaze::Mark::blocked, !place);
    if (!place) continue;
    made.places.push_back(*place);
    made.shares.push_back(floor_share(arena, centre, side));
    for (const Direction way : {Direction::north, Direction::west}) {
      const Square before = step_from(square, way);
      if (maze.is_open(before) && !arena.can_move(*place, places[maze.index_of(before)].value_or(*place), 0))
        maze.set_wall(square, way);
    }
  }
  return made;
}

Track forage(const Arena& arena, Point start, double speed, double seconds, double samples_per_second,
             Random& random) {
  const ArenaFloor floor{
      .arena = std::make_shared<const Arena>(arena), .speed = speed, .time_step = 1 / samples_per_second};
  const double wander = kWanderPerRootSecond / std::sqrt(samples_per_second);
  ArenaBody body{start, direction_at(random.uniform(0, kTurn))};
  Track track;
  for (int sample = 0; sample < seconds * samples_per_second; ++sample) {
    track.times.push_back(sample / samples_per_second);
    track.places.push_back(body.place);
    body = floor.moved(body, turned(body.heading, wander * random.normal_pair()[0]));
  }
  return track;
}

}  // namespace wayfield
