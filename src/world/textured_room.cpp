#include "world/textured_room.hpp"

#include <algorithm>
#include <cmath>

namespace wayfield {
namespace {

constexpr double kWallMargin = 0.01;  // how near the eye gets to a wall

// `along` is in metres from the landmark's middle.
void add_bands(std::vector<WallBand>& bands, const Landmark& mark, double along, double wall_height) {
  using enum Landmark::Form;
  const auto height = [&](double share) {
    return wall_height * (mark.bottom + share * (mark.top - mark.bottom));
  };
  const auto shade = [&](int stripe) { return stripe % 2 == 0 ? mark.shade : 1 - mark.shade; };
  const double across = std::abs(along) / mark.half_width;
  const double inset = mark.form == ellipse                     ? 0.5 - 0.5 * std::sqrt(1 - across * across)
                       : mark.form == cross && across > 1.0 / 3 ? 1.0 / 3
                                                                : 0;
  if (mark.form >= level_bars) {
    const double rise = mark.form == level_bars ? 0 : mark.form == rising_bars ? along : -along;
    for (auto bar = static_cast<int>(std::floor((height(0) - rise) / kBarPitch));
         bar * kBarPitch + rise < height(1); ++bar)
      bands.push_back({std::max(height(0), bar * kBarPitch + rise), shade(bar)});
  } else {
    bands.push_back({height(inset), shade(mark.form == stripes ? static_cast<int>(2.5 * (across + 1)) : 0)});
  }
  bands.push_back({height(1 - (mark.form == triangle ? across : inset)), bands.front().shade});
}

}  // namespace

Point Room::reach() const {
  return floor == Floor::whole ? Point{length / 2, width / 2} : Point{arena_size / 2, arena_size / 2};
}

bool Room::is_free(Point point) const {
  if (floor == Floor::pool) return wayfield::length(point) <= arena_size / 2 - kWallMargin;
  return std::abs(point.x) <= reach().x - kWallMargin && std::abs(point.y) <= reach().y - kWallMargin;
}

Point Room::random_place(Random& random) const {
  while (true) {
    const double x = random.uniform(-1, 1);
    const double y = random.uniform(-1, 1);
    const Point point{x * reach().x, y * reach().y};
    if (is_free(point)) return point;
  }
}

Point Room::kept_inside(Point point) const {
  point = {std::clamp(point.x, -reach().x, reach().x), std::clamp(point.y, -reach().y, reach().y)};
  while (!is_free(point)) point = 0.99 * point;
  return point;
}

Point Room::wall_point(double place) const {
  const double x = length / 2;
  const double y = width / 2;
  const std::array<Point, 4> corners{{{-x, -y}, {x, -y}, {x, y}, {-x, y}}};
  const auto wall = static_cast<size_t>(place);
  return blend(corners[wall % 4], corners[(wall + 1) % 4], place - static_cast<double>(wall));
}

void Room::rotate_cues() {
  for (Landmark& landmark : landmarks) landmark.place += landmark.place < 1 ? 3 : -1;
}

std::vector<WallBand> Room::bands_at(double place) const {
  std::vector<WallBand> bands{
      {0, std::floor(place) == 2 ? north_wall_shade.value_or(wall_shade) : wall_shade}};
  const double perimeter = 2 * (length + width);
  for (const Landmark& mark : landmarks) {
    const double apart = perimeter_at(place) - perimeter_at(mark.place);
    const double along = apart - perimeter * std::floor(apart / perimeter + 0.5);
    if (std::abs(along) >= mark.half_width) continue;
    add_bands(bands, mark, along, wall_height);
    break;
  }
  return bands;
}

}  // namespace wayfield
