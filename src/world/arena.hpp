// A continuous floor with obstacles, in metres. As in mazes, y grows downwards.
#pragma once

#include <string_view>

#include "world/grid_maze.hpp"

namespace wayfield {

struct ArenaShape {
  // The floor is one polygon, or one circle (a pool). The order is that of kShapeNames.
  enum class Kind { floor, pool, polygon, circle, wall, goal, start };

  Kind kind = Kind::wall;
  std::vector<Point> points;
  double radius = 0;  // of a pool or a circle

  bool is_floor() const { return kind == Kind::floor || kind == Kind::pool; }
  bool is_polygon() const { return kind == Kind::floor || kind == Kind::polygon; }
  // The corners of a polygon, or 48 points round a circle.
  std::vector<Point> outline() const;
  bool covers(Point point) const;
  bool operator==(const ArenaShape&) const = default;
};

inline constexpr std::array<std::string_view, 7> kShapeNames{"floor", "pool", "polygon", "circle",
                                                             "wall",  "goal", "start"};

using ArenaPlan = std::vector<ArenaShape>;

// Squares are half a metre, or larger where that fills 10 m.
ArenaPlan arena_from(const GridMaze& maze);

Point nearest_on(const Segment& segment, Point point);
double distance_between(Point point, const Segment& segment);

class Arena {
 public:
  // A segment thickened by a radius. Walls and polygons' sides have none; a circle's segment is a point.
  struct Barrier {
    Segment core;
    double radius = 0;

    double gap_to(Point place) const { return distance_between(place, core) - radius; }
  };

  static constexpr size_t kMaxBarriers = 400;

  // Throws InputError for a degenerate shape, or without exactly one floor.
  explicit Arena(ArenaPlan plan);

  const ArenaPlan& plan() const { return plan_; }
  const std::vector<Barrier>& barriers() const { return barriers_; }
  std::vector<Point> places(ArenaShape::Kind kind) const;
  Point least() const { return least_; }
  Point most() const { return most_; }

  const Barrier& nearest_barrier(Point place) const;
  double clearance(Point place) const { return nearest_barrier(place).gap_to(place); }
  // Whether a disc fits there.
  bool is_free(Point centre, double radius) const;
  // Whether a disc that fits at `from` can slide straight to `to`. Exact at any distance.
  bool can_move(Point from, Point to, double radius) const;
  // Returns the distance to the first barrier along a unit vector, up to `limit`.
  double range(Point from, Point direction, double limit) const;
  // The same for eight directions at once.
  using EightRanges = std::array<double, 8>;
  EightRanges ranges(Point from, const Point* directions, double limit) const;

 private:
  ArenaPlan plan_;
  std::vector<Barrier> barriers_;
  Point least_;
  Point most_;
};

}  // namespace wayfield
