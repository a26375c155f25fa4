// Headings are unit vectors, so that no arctangent is ever needed.
#pragma once

#include <numbers>

#include "numeric/point.hpp"
#include "numeric/portable_math.hpp"

namespace wayfield {

inline constexpr double kDegree = std::numbers::pi / 180;

inline Point direction_at(double radians) { return {portable::cos(radians), portable::sin(radians)}; }
inline Point unit_along(Point vector) { return (1 / length(vector)) * vector; }

inline Point turned(Point heading, double radians) {
  const Point turn = direction_at(radians);
  return unit_along({heading.x * turn.x - heading.y * turn.y, heading.x * turn.y + heading.y * turn.x});
}

}  // namespace wayfield
