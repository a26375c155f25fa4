// A rectangular room with shapes on its walls, in metres from its centre. Here y points north, and headings
// are radians anticlockwise from east.
#pragma once

#include <optional>

#include "numeric/point.hpp"
#include "numeric/random.hpp"

namespace wayfield {

inline constexpr double kEyeHeight = 0.05;

struct Pose {
  Point position;
  double heading = 0;
};

struct Landmark {
  // The last three are panels of bars: level, and rising or falling by 45° anticlockwise along the wall.
  enum class Form { ellipse, triangle, cross, rectangle, stripes, level_bars, rising_bars, falling_bars };

  Form form = Form::rectangle;
  double place =
      0;  // in walls, anticlockwise from the south-west corner: 2.5 is the middle of the north wall
  double half_width = 0.06;
  double bottom = 0;  // as shares of the wall's height
  double top = 1;
  float shade = 0;  // 0 is black, 1 white

  bool operator==(const Landmark&) const = default;
};

inline constexpr double kBarPitch = 0.12;  // metres from one edge of a panel's bars to the next above it

// A wall has this shade from this height, in metres, up to the next band.
struct WallBand {
  double bottom = 0;
  float shade = 0;
};

struct Room {
  // Where the animal may go: anywhere, on a square in the middle, or in a round pool with a wall of its own.
  enum class Floor { whole, square, pool };

  double length = 1;  // west to east
  double width = 1;
  double wall_height = 0.6;
  float wall_shade = 0.5;
  float floor_shade = 1;
  std::vector<Landmark> landmarks;
  Floor floor = Floor::whole;
  double arena_size = 0;  // the square's side, or the pool's diameter
  double pool_wall_height = 0;
  bool is_lit = true;
  // The slopes of the lower and upper edges of the eye's view. These values show the tops of the boxes'
  // walls.
  std::array<double, 2> seen_slopes{-0.40, 1.62};
  std::optional<float> north_wall_shade;  // where it is not that of the others

  // Half the sides of the smallest rectangle round the animal's floor.
  Point reach() const;
  bool is_free(Point point) const;
  Point random_place(Random& random) const;
  // The point itself if it is free, else a free one towards the centre.
  Point kept_inside(Point point) const;
  // Returns the distance along a unit vector to the room's own walls.
  double range(Point from, Point direction) const;

  Point wall_point(double place) const;
  // The place on the wall nearest to a point.
  double place_near(Point point) const;
  // Metres along the walls from the south-west corner.
  double perimeter_at(double place) const;
  // Every landmark moves on to the next wall clockwise.
  void rotate_cues();
  // The wall at one place, from the floor up. It is for pictures; the eye has a faster form of its own.
  std::vector<WallBand> bands_at(double place) const;

  bool operator==(const Room&) const = default;
};

// These three are inline and only choose among values, so that a loop over rays is vectorised.

inline double Room::range(Point from, Point direction) const {
  const auto to_wall = [](double position, double speed, double half) {
    const double distance = (std::copysign(half, speed) - position) / speed;
    return speed == 0 ? 1e9 : distance;
  };
  const double along = to_wall(from.x, direction.x, length / 2);
  const double across = to_wall(from.y, direction.y, width / 2);
  return across < along ? across : along;
}

inline double Room::place_near(Point point) const {
  const auto share = [](double offset, double side) {
    const double found = offset / side + 0.5;
    return found < 0 ? 0 : found > 1 ? 1 : found;
  };
  const double east = share(point.x, length);
  const double north = share(point.y, width);
  const double on_long_wall = point.y < 0 ? east : 3 - east;
  const double on_end_wall = point.x > 0 ? 1 + north : 4 - north;
  return width / 2 - std::abs(point.y) < length / 2 - std::abs(point.x) ? on_long_wall : on_end_wall;
}

inline double Room::perimeter_at(double place) const {
  const double wall = std::floor(place);
  double start = wall > 0 ? length : 0;
  start = wall > 1 ? length + width : start;
  start = wall > 2 ? 2 * length + width : start;
  start = wall > 3 ? 2 * (length + width) : start;
  return start + (place - wall) * (wall == 2 * std::floor(wall / 2) ? length : width);
}

}  // namespace wayfield
