#include "app/model/arena_stroke.hpp"

#include <algorithm>
#include <functional>

#include "figure/figure.hpp"

namespace wayfield::app {
namespace {

using ShapeKind = ArenaShape::Kind;

constexpr double kLeastDrag = 3;  // steps of the grid; a shorter drag is a click

Bounds floor_bounds(const ArenaPlan& plan) {
  return bounds_of(std::find_if(plan.begin(), plan.end(), std::mem_fn(&ArenaShape::is_floor))->outline());
}

// 5 cm, or 1 cm in a small arena.
double grid_of(const ArenaPlan& plan) {
  const auto [least, most] = floor_bounds(plan);
  return std::max(most.x - least.x, most.y - least.y) < 4 ? 0.01 : 0.05;
}

bool touches(const ArenaShape& shape, Point point, double reach) {
  if (shape.is_floor()) return false;
  return shape.covers(point) ||
         (!shape.is_polygon() &&
          distance_between(point, {shape.points.front(), shape.points.back()}) < reach);
}

}  // namespace

ArenaStroke::ArenaStroke(ArenaPlan plan, ArenaTool tool, Point press, double reach)
    : original_(std::move(plan)), plan_(original_), tool_(tool), press_(press), grid_(grid_of(plan_)) {
  if (tool == ArenaTool::goal) plan_.push_back({ShapeKind::goal, {snapped(press)}});
  if (tool != ArenaTool::move && tool != ArenaTool::erase) return;
  take_hold(reach);
  if (tool == ArenaTool::erase && hold_ != Hold::nothing && !plan_[shape_].is_floor())
    plan_.erase(plan_.begin() + static_cast<ptrdiff_t>(shape_));
}

void ArenaStroke::take_hold(double reach) {
  const auto take = [&](Hold hold, size_t shape, size_t corner, bool inserts) {
    if (hold_ != Hold::nothing && hold_ < hold) return;
    if (hold_ == Hold::corner && inserts && !inserts_corner_) return;
    hold_ = hold;
    shape_ = shape;
    corner_ = corner;
    inserts_corner_ = inserts;
  };
  for (size_t i = 0; i < original_.size(); ++i) {
    const ArenaShape& shape = original_[i];
    const std::vector<Point>& points = shape.points;
    for (size_t k = 0; k < points.size() && shape.radius == 0; ++k) {
      const Point next = points[(k + 1) % points.size()];
      if (length(points[k] - press_) < reach) take(Hold::corner, i, k, false);
      if (shape.is_polygon() && length(blend(points[k], next, 0.5) - press_) < reach / 2)
        take(Hold::corner, i, k + 1, true);
    }
    if (shape.radius > 0 && std::abs(length(press_ - points[0]) - shape.radius) < reach / 2)
      take(Hold::rim, i, 0, false);
    if (touches(shape, press_, reach)) take(Hold::shape, i, 0, false);
  }
}

double ArenaStroke::snapped(double metres) const { return std::round(metres / grid_) * grid_; }

void ArenaStroke::stretch_to(Point point) {
  const auto [least, most] = floor_bounds(original_);
  const Point middle = blend(least, most, 0.5);
  const Point size = most - least;
  const bool is_sideways =
      size.x / 2 - std::abs(press_.x - middle.x) < size.y / 2 - std::abs(press_.y - middle.y);
  double Point::*const axis = is_sideways ? &Point::x : &Point::y;
  const bool is_far_side = press_.*axis > middle.*axis;
  const double pull = snapped(point.*axis - press_.*axis) * (is_far_side ? 1 : -1);
  const bool is_pool = std::any_of(plan_.begin(), plan_.end(),
                                   [](const auto& shape) { return shape.kind == ShapeKind::pool; });
  // A pool stays round.
  const double factor = std::clamp(1 + (is_pool ? 2 : 1) * pull / size.*axis, 0.25, 4.0);
  const double fixed = (is_far_side ? least : most).*axis;
  for (ArenaShape& shape : plan_) {
    if (is_pool) shape.radius *= factor;
    for (Point& own : shape.points) {
      if (is_pool) own = blend(middle, own, factor);
      if (!is_pool) own.*axis = fixed + factor * (own.*axis - fixed);
    }
  }
}

void ArenaStroke::drag_to(Point point) {
  if (tool_ == ArenaTool::erase) return;
  if (tool_ == ArenaTool::goal) {
    plan_.back().points[0] = snapped(point);
    return;
  }
  plan_ = original_;
  if (length(point - press_) < kLeastDrag * grid_) return;
  if (tool_ == ArenaTool::stretch) return stretch_to(point);
  const Point from = snapped(press_);
  const Point to = snapped(point);
  if (tool_ == ArenaTool::wall) plan_.push_back({ShapeKind::wall, {from, to}});
  if (tool_ == ArenaTool::box) plan_.push_back({ShapeKind::polygon, rectangle(from, to)});
  if (tool_ == ArenaTool::circle) plan_.push_back({ShapeKind::circle, {from}, snapped(length(to - from))});
  if (hold_ == Hold::nothing) return;
  ArenaShape& shape = plan_[shape_];
  if (inserts_corner_) shape.points.insert(shape.points.begin() + static_cast<ptrdiff_t>(corner_), to);
  if (hold_ == Hold::corner) shape.points[corner_] = to;
  if (hold_ == Hold::rim) shape.radius = std::max(grid_, snapped(length(point - shape.points[0])));
  for (size_t k = 0; k < shape.points.size() && hold_ == Hold::shape; ++k)
    shape.points[k] = shape.points[k] + (to - from);
}

}  // namespace wayfield::app
