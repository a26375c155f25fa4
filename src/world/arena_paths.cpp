#include "world/arena_paths.hpp"

#include <algorithm>
#include <limits>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

std::vector<Point> turning_points(const Arena& arena, double radius) {
  std::vector<Point> corners;
  std::vector<Point> points;
  for (const Arena::Barrier& barrier : arena.barriers()) {
    for (const Point corner : {barrier.core.from, barrier.core.to}) {
      if (barrier.radius == 0 && std::count(corners.begin(), corners.end(), corner) > 0) continue;
      corners.push_back(corner);
      const int sides = barrier.radius > 0 ? 24 : 8;
      const double half_turn = std::numbers::pi / sides;
      const double reach = 1.001 * (radius + barrier.radius) / portable::cos(half_turn);
      for (int i = 0; i < sides; ++i) {
        const Point point = corner + reach * direction_at((2 * i + 1) * half_turn);
        if (arena.is_free(point, radius)) points.push_back(point);
      }
      if (barrier.radius > 0) break;
    }
  }
  return points;
}

}  // namespace

ArenaPaths::ArenaPaths(std::shared_ptr<const Arena> arena, Point target, double radius)
    : arena_(std::move(arena)), radius_(radius) {
  std::vector<Waypoint> open{{target, 0}};
  for (const Point point : turning_points(*arena_, radius))
    open.push_back({point, std::numeric_limits<double>::infinity()});
  while (!open.empty()) {
    const auto nearest = std::min_element(
        open.begin(), open.end(), [](const auto& a, const auto& b) { return a.distance < b.distance; });
    if (std::isinf(nearest->distance)) return;
    const Waypoint from = reached_.emplace_back(*nearest);
    open.erase(nearest);
    for (Waypoint& next : open) {
      const double distance = from.distance + length(next.at - from.at);
      if (distance < next.distance && arena_->can_move(from.at, next.at, radius)) next.distance = distance;
    }
  }
}

std::optional<ArenaPaths::Waypoint> ArenaPaths::best_way(Point point, double least) const {
  std::optional<Waypoint> best;
  if (!arena_->is_free(point, radius_)) return best;
  for (const Waypoint& waypoint : reached_) {
    const double leg = length(waypoint.at - point);
    if (leg >= least && (!best || waypoint.distance + leg < best->distance) &&
        arena_->can_move(point, waypoint.at, radius_))
      best = {waypoint.at, waypoint.distance + leg};
  }
  return best;
}

std::optional<double> ArenaPaths::distance_from(Point point) const {
  const std::optional<Waypoint> way = best_way(point, 0);
  return way ? std::optional(way->distance) : std::nullopt;
}

std::optional<Point> ArenaPaths::next_from(Point point) const {
  const std::optional<Waypoint> way = best_way(point, 1e-9);
  return way ? std::optional(way->at) : std::nullopt;
}

ArenaLattice::ArenaLattice(const Arena& arena, int longer_side, double radius) : origin(arena.least()) {
  const Point size = arena.most() - arena.least();
  pitch = std::max(size.x, size.y) / longer_side;
  const auto count = [&](double extent) {
    return std::max(1, static_cast<int>(std::ceil(extent / pitch - 1e-6)));
  };
  columns = count(size.x);
  for (int row = 0; row < count(size.y); ++row) {
    for (int column = 0; column < columns; ++column) {
      const Point centre = origin + pitch * Point{column + 0.5, row + 0.5};
      if (arena.is_free(centre, radius)) free.push_back(static_cast<int>(centres.size()));
      centres.push_back(centre);
    }
  }
}

}  // namespace wayfield
