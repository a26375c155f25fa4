// Two classic tasks with continuous state, with the constants of OpenAI Gym's versions.
#pragma once

#include "numeric/random.hpp"

namespace wayfield {

class ControlTask {
 public:
  enum class Kind { mountain_car, cart_pole };

  static constexpr double kFlagPosition = 0.5;
  static constexpr double kTrackEnd = 2.4;
  static constexpr double kFallenAngle = 0.20943951023931956;  // 12°

  explicit ControlTask(Kind given) : kind(given) {}

  int axes() const { return kind == Kind::mountain_car ? 2 : 4; }
  int actions() const { return kind == Kind::mountain_car ? 3 : 2; }
  // The usual range of a state variable.
  std::array<double, 2> range(int axis) const;
  // The state, with each usual range mapped onto 0 … 1.
  std::array<double, 4> unit_state() const;

  void reset(Random& random);
  // Action 0 pushes left, and the last right. Returns true once the car reaches the flag or the pole falls.
  bool step(int action);

  Kind kind;
  std::array<double, 4> state{};  // position, velocity; for the pole also its angle and angular velocity
};

}  // namespace wayfield
