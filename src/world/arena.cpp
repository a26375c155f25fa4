#include "world/arena.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "numeric/angles.hpp"
#include "numeric/vector_path.hpp"

namespace wayfield {
namespace {

using ShapeKind = ArenaShape::Kind;

constexpr double kSmallest = 0.01;  // metres: a shorter side or radius is degenerate

double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }

bool cross_each_other(const Segment& a, const Segment& b) {
  const auto straddles = [](const Segment& line, const Segment& other) {
    return cross(line.to - line.from, other.from - line.from) *
               cross(line.to - line.from, other.to - line.from) <
           0;
  };
  return straddles(a, b) && straddles(b, a);
}

double gap_between(const Segment& a, const Segment& b) {
  if (cross_each_other(a, b)) return 0;
  return std::min({distance_between(a.from, b), distance_between(a.to, b), distance_between(b.from, a),
                   distance_between(b.to, a)});
}

std::vector<Segment> sides_of(const std::vector<Point>& corners) {
  std::vector<Segment> sides;
  for (size_t i = 0; i < corners.size(); ++i)
    sides.push_back({corners[i], corners[(i + 1) % corners.size()]});
  return sides;
}

// Says what is wrong with a shape, or returns empty text if it is valid.
std::string_view flaw_of(const ArenaShape& shape) {
  if (shape.kind == ShapeKind::pool || shape.kind == ShapeKind::circle)
    return shape.radius < kSmallest ? "its radius is under 1 cm" : "";
  if (shape.kind == ShapeKind::wall)
    return length(shape.points[1] - shape.points[0]) < kSmallest ? "its ends coincide" : "";
  if (!shape.is_polygon()) return "";
  if (shape.points.size() < 3) return "it has fewer than three corners";
  const std::vector<Segment> sides = sides_of(shape.points);
  double twice_area = 0;
  for (const Segment& side : sides) {
    if (length(side.to - side.from) < kSmallest) return "two of its corners coincide";
    for (const Segment& other : sides) {
      if (cross_each_other(side, other)) return "its sides cross";
    }
    twice_area += cross(side.from, side.to);
  }
  return std::abs(twice_area) < 2 * kSmallest * kSmallest ? "it has no area" : "";
}

// These give the distance along a ray from the origin, or a negative number if it misses. They only choose
// among values, so that a loop over rays is vectorised.

inline double hit_on_disc(Point centre, double radius, Point direction) {
  const double miss = cross(direction, centre);
  const double hit = dot(direction, centre) - std::sqrt(std::abs(radius * radius - miss * miss));
  return std::abs(miss) <= radius ? hit : -1;
}

// Judged by the side that each end lies on, so that no ray slips between two sides that share a corner.
inline double hit_on_side(Segment side, Point direction) {
  const double a = cross(direction, side.from);
  const double b = cross(direction, side.to);
  const double hit = dot(direction, blend(side.from, side.to, a / (a - b)));  // not a number if both are 0
  return a * b <= 0 ? hit : -1;
}

inline double nearer_hit(double hit, double limit) {
  const double nearer = hit < limit ? hit : limit;
  return hit >= 0 ? nearer : limit;
}

}  // namespace

Point nearest_on(const Segment& segment, Point point) {
  const Point along = segment.to - segment.from;
  const double share =
      dot(along, along) > 0 ? std::clamp(dot(point - segment.from, along) / dot(along, along), 0.0, 1.0) : 0;
  return segment.from + share * along;
}

double distance_between(Point point, const Segment& segment) {
  return length(point - nearest_on(segment, point));
}

std::vector<Point> ArenaShape::outline() const {
  if (radius == 0) return points;
  constexpr int kCorners = 48;
  std::vector<Point> corners;
  for (int i = 0; i < kCorners; ++i)
    corners.push_back(points[0] + radius * direction_at(2 * std::numbers::pi * i / kCorners));
  return corners;
}

bool ArenaShape::covers(Point point) const {
  if (!is_polygon()) return length(point - points[0]) < radius;
  bool is_inside = false;
  for (size_t i = 0; i < points.size(); ++i) {
    const Point a = points[i];
    const Point b = points[(i + 1) % points.size()];
    if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
      is_inside = !is_inside;
  }
  return is_inside;
}

ArenaPlan arena_from(const GridMaze& maze) {
  const double side = std::max(0.5, 10.0 / std::max(maze.width(), maze.height()));
  const Point size{static_cast<double>(maze.width()), static_cast<double>(maze.height())};
  const auto placed = [&](Point point) { return side * (point - 0.5 * size); };
  const auto box = [&](Point a, Point b) {
    return std::vector{placed(a), placed({b.x, a.y}), placed(b), placed({a.x, b.y})};
  };
  ArenaPlan plan{{ShapeKind::floor, box({0, 0}, size)}};
  // Blocked squares need no more than the walls around them, but a run of them is filled so that it looks
  // solid.
  for (int y = 0; y < maze.height(); ++y) {
    for (int first = 0, end = 0; first < maze.width(); first = ++end) {
      while (end < maze.width() && !maze.is_open({end, y})) ++end;
      if (end > first)
        plan.push_back({ShapeKind::polygon, box({1.0 * first, 1.0 * y}, {1.0 * end, y + 1.0})});
    }
  }
  GridMaze unblocked = maze;
  for (const Square square : maze.squares_with(GridMaze::Mark::blocked))
    unblocked.set(square, GridMaze::Mark::blocked, false);
  for (const Segment& line : unblocked.wall_lines()) {
    const Point middle = blend(line.from, line.to, 0.5);
    const bool is_inner = middle.x > 0 && middle.x < size.x && middle.y > 0 && middle.y < size.y;
    if (is_inner) plan.push_back({ShapeKind::wall, {placed(line.from), placed(line.to)}});
  }
  for (const Square goal : maze.squares_with(GridMaze::Mark::goal))
    plan.push_back({ShapeKind::goal, {placed(centre_of(goal))}});
  const std::vector<Square> starts = maze.squares_with(GridMaze::Mark::start);
  if (!starts.empty()) plan.push_back({ShapeKind::start, {placed(centre_of(starts.front()))}});
  return plan;
}

Arena::Arena(ArenaPlan plan) : plan_(std::move(plan)) {
  const auto is_floor = [](const ArenaShape& shape) { return shape.is_floor(); };
  if (std::count_if(plan_.begin(), plan_.end(), is_floor) != 1)
    throw InputError("An arena needs exactly one floor or pool.");
  if (places(ShapeKind::start).size() > 1) throw InputError("An arena has at most one start.");
  for (const ArenaShape& shape : plan_) {
    if (shape.kind == ShapeKind::circle)
      barriers_.push_back({{shape.points[0], shape.points[0]}, shape.radius});
    if (shape.kind == ShapeKind::wall) barriers_.push_back({{shape.points[0], shape.points[1]}});
    if (shape.is_floor() || shape.is_polygon()) {
      for (const Segment& side : sides_of(shape.outline())) barriers_.push_back({side});
    }
    if (barriers_.size() > kMaxBarriers) {
      throw InputError(concat(
          {"The arena is too intricate: the limit is ", std::to_string(kMaxBarriers), " walls and sides."}));
    }
    if (const std::string_view flaw = flaw_of(shape); !flaw.empty()) {
      throw InputError(concat({"The ", kShapeNames[static_cast<size_t>(shape.kind)], " at ",
                               rounded_text(shape.points[0].x), ", ", rounded_text(shape.points[0].y),
                               " is degenerate: ", flaw, "."}));
    }
  }
  const Bounds floor = bounds_of(std::find_if(plan_.begin(), plan_.end(), is_floor)->outline());
  least_ = floor.least;
  most_ = floor.most;
}

std::vector<Point> Arena::places(ShapeKind kind) const {
  std::vector<Point> found;
  for (const ArenaShape& shape : plan_) {
    if (shape.kind == kind) found.push_back(shape.points[0]);
  }
  return found;
}

const Arena::Barrier& Arena::nearest_barrier(Point place) const {
  return *std::min_element(barriers_.begin(), barriers_.end(), [&](const Barrier& a, const Barrier& b) {
    return a.gap_to(place) < b.gap_to(place);
  });
}

bool Arena::is_free(Point centre, double radius) const {
  const auto allows = [&](const ArenaShape& shape) { return shape.covers(centre) == shape.is_floor(); };
  return std::all_of(plan_.begin(), plan_.end(), allows) && can_move(centre, centre, radius);
}

bool Arena::can_move(Point from, Point to, double radius) const {
  const Point least{std::min(from.x, to.x), std::min(from.y, to.y)};
  const Point most{std::max(from.x, to.x), std::max(from.y, to.y)};
  return std::none_of(barriers_.begin(), barriers_.end(), [&](const Barrier& barrier) {
    const Point a = barrier.core.from;
    const Point b = barrier.core.to;
    const double reach = radius + barrier.radius;
    const bool is_far = std::min(a.x, b.x) > most.x + reach || std::max(a.x, b.x) < least.x - reach ||
                        std::min(a.y, b.y) > most.y + reach || std::max(a.y, b.y) < least.y - reach;
    return !is_far && gap_between({from, to}, barrier.core) <= reach;
  });
}

double Arena::range(Point from, Point direction, double limit) const {
  for (const Barrier& barrier : barriers_) {
    const Segment seen{barrier.core.from - from, barrier.core.to - from};
    limit = nearer_hit(
        barrier.radius > 0 ? hit_on_disc(seen.from, barrier.radius, direction) : hit_on_side(seen, direction),
        limit);
  }
  return limit;
}

Arena::EightRanges Arena::ranges(Point from, const Point* directions, double limit) const {
  EightRanges found;
  found.fill(limit);
  on_vector_path([&, from](auto) {
    EightRanges xs;
    EightRanges ys;
    for (size_t i = 0; i < found.size(); ++i) {
      xs[i] = directions[i].x;
      ys[i] = directions[i].y;
    }
    const auto meet = [&](auto hit_along) {
#pragma GCC unroll 1
      for (size_t i = 0; i < found.size(); ++i)
        found[i] = nearer_hit(hit_along(Point{xs[i], ys[i]}), found[i]);
    };
    for (const Barrier& barrier : barriers_) {
      const Segment seen{barrier.core.from - from, barrier.core.to - from};
      if (const double radius = barrier.radius; radius > 0) {
        meet([=](Point direction) { return hit_on_disc(seen.from, radius, direction); });
      } else {
        meet([=](Point direction) { return hit_on_side(seen, direction); });
      }
    }
  });
  return found;
}

}  // namespace wayfield
