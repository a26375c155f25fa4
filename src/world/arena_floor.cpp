#include "world/arena_floor.hpp"

#include <algorithm>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

// The heading as the wall ahead mirrors it.
Point reflected(const Arena& arena, const ArenaBody& body, double stride) {
  const double clear = std::max(0.0, arena.range(body.place, body.heading, stride) - kBodyRadius);
  const Point short_of_wall = body.place + clear * body.heading;
  const Point away = short_of_wall - nearest_on(arena.nearest_barrier(short_of_wall).core, short_of_wall);
  if (length(away) == 0) return -1 * body.heading;
  const Point normal = unit_along(away);
  return unit_along(body.heading - 2 * std::min(0.0, dot(body.heading, normal)) * normal);
}

}  // namespace

bool ArenaTile::covers(Point place) const {
  const Point offset = place - centre;
  return (is_square ? std::max(std::abs(offset.x), std::abs(offset.y)) : length(offset)) <= radius;
}

std::optional<Point> ArenaTile::contact(const Segment& step) const {
  if (covers(step.to)) return step.to;
  const Point nearest = nearest_on(step, centre);
  return covers(nearest) ? std::optional(nearest) : std::nullopt;
}

ArenaBody ArenaFloor::moved(ArenaBody body, Point wish) const {
  if (length(wish) == 0) return body;
  const Point mixed = momentum * body.heading + (1 - momentum) * unit_along(wish);
  body.heading = unit_along(length(mixed) > 1e-9 ? mixed : wish);
  const double stride = speed * time_step;
  // In a corner the second wall turns it again, and after that it turns back.
  for (int turns = 0; turns < 3; ++turns) {
    const Point next = body.place + stride * body.heading;
    if (arena->can_move(body.place, next, kBodyRadius)) return {next, body.heading};
    body.heading = turns < 2 ? reflected(*arena, body, stride) : -1 * body.heading;
  }
  return body;
}

bool ArenaFloor::is_in(const ArenaZone& zone, Point place) const {
  if (zone.shape) return zone.shape->covers(place);
  if (zone.quadrant) {
    const Point middle = blend(arena->least(), arena->most(), 0.5);
    const Point ahead = target.value_or(middle) - middle;
    const Point seen = rotated(place - middle, {ahead.x, -ahead.y});
    return *zone.quadrant == (std::abs(seen.x) >= std::abs(seen.y) ? (seen.x >= 0 ? 0 : 2)
                              : seen.y > 0                         ? 1
                                                                   : 3);
  }
  if (zone.places.empty()) return arena->clearance(place) <= zone.within;
  return std::any_of(zone.places.begin(), zone.places.end(),
                     [&](Point centre) { return length(place - centre) <= zone.within; });
}

Arena bare_arena(ArenaPlan plan) {
  std::erase_if(plan, [](const ArenaShape& shape) {
    return shape.kind == ArenaShape::Kind::goal || shape.kind == ArenaShape::Kind::start;
  });
  return Arena(std::move(plan));
}

}  // namespace wayfield
