// Angles in radians, and directions as unit vectors.
#pragma once

#include <numbers>

#include "numeric/point.hpp"
#include "numeric/portable_math.hpp"

namespace wayfield {

inline constexpr double kDegree = std::numbers::pi / 180;

inline constexpr double kTurn = 2 * std::numbers::pi;

// Wraps an angle into −π … π.
inline double wrapped_angle(double radians) { return radians - kTurn * std::floor(radians / kTurn + 0.5); }
inline double angle_of(Point vector) { return portable::atan2(vector.y, vector.x); }
// Rotates `vector` by the angle of the unit vector `turn`.
inline Point rotated(Point vector, Point turn) {
  return {vector.x * turn.x - vector.y * turn.y, vector.x * turn.y + vector.y * turn.x};
}
inline Point direction_at(double radians) { return {portable::cos(radians), portable::sin(radians)}; }
inline Point unit_along(Point vector) { return (1 / length(vector)) * vector; }

inline Point turned(Point heading, double radians) {
  return unit_along(rotated(heading, direction_at(radians)));
}

}  // namespace wayfield
