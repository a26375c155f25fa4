#include "world/arena_floor.hpp"

#include <algorithm>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

// How far the body can go before it meets a wall, up to `most`.
double room_ahead(const Arena& arena, const ArenaBody& body, double most) {
  const double range = arena.range(body.place, body.heading, most);
  // At a glancing angle it must stop well short of where its centre would strike.
  for (double short_by = 1.01 * kBodyRadius; short_by < range;) {
    if (arena.can_move(body.place, body.place + (range - short_by) * body.heading, kBodyRadius))
      return range - short_by;
    short_by *= 1.5;
  }
  return 0;
}

// The heading as the nearest wall mirrors it. If that one is not in the way, the body is in a corner.
Point reflected(const Arena& arena, const ArenaBody& body) {
  const Point ahead = body.place + kBodyRadius / 2 * body.heading;
  const Point away = ahead - nearest_on(arena.nearest_barrier(ahead).core, ahead);
  if (dot(body.heading, away) >= 0) return -1 * body.heading;
  const Point normal = unit_along(away);
  return unit_along(body.heading - 2 * dot(body.heading, normal) * normal);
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
  constexpr size_t kMostBounces = 8;
  body.bounces.clear();
  if (length(wish) == 0) return body;
  const Point mixed = momentum * body.heading + (1 - momentum) * unit_along(wish);
  body.heading = unit_along(length(mixed) > 1e-9 ? mixed : wish);
  for (double left = speed * time_step; body.bounces.size() < kMostBounces;) {
    const Point next = body.place + left * body.heading;
    if (arena->can_move(body.place, next, kBodyRadius)) {
      body.place = next;
      break;
    }
    const double room = room_ahead(*arena, body, left);
    left -= room;
    body.place = body.bounces.emplace_back(body.place + room * body.heading);
    body.heading = reflected(*arena, body);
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
