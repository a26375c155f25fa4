#include "world/control_tasks.hpp"

#include <algorithm>

namespace wayfield {
namespace {

using Range = std::array<double, 2>;

constexpr std::array<Range, 2> kCarRanges{{{-1.2, 0.6}, {-0.07, 0.07}}};
constexpr std::array<Range, 4> kPoleRanges{{{-ControlTask::kTrackEnd, ControlTask::kTrackEnd},
                                            {-2, 2},
                                            {-ControlTask::kFallenAngle, ControlTask::kFallenAngle},
                                            {-2, 2}}};

// Moore 1990.
bool drive(double& position, double& velocity, int action) {
  velocity = std::clamp(velocity + (action - 1) * 0.001 - 0.0025 * portable::cos(3 * position),
                        kCarRanges[1][0], kCarRanges[1][1]);
  position = std::clamp(position + velocity, kCarRanges[0][0], kCarRanges[0][1]);
  if (position == kCarRanges[0][0]) velocity = std::max(velocity, 0.0);
  return position >= ControlTask::kFlagPosition && velocity >= 0;
}

// Barto, Sutton & Anderson 1983, without friction, by Euler's method. SI units.
bool balance(std::array<double, 4>& state, int action) {
  constexpr double kGravity = 9.8;
  constexpr double kTotalMass = 1.1;
  constexpr double kPoleMass = 0.1;
  constexpr double kHalfLength = 0.5;
  constexpr double kTimeStep = 0.02;
  const auto [position, velocity, angle, spin] = state;
  const double sine = portable::sin(angle);
  const double cosine = portable::cos(angle);
  const double push = ((action == 0 ? -10 : 10) + kPoleMass * kHalfLength * spin * spin * sine) / kTotalMass;
  const double spin_rate = (kGravity * sine - cosine * push) /
                           (kHalfLength * (4.0 / 3 - kPoleMass * cosine * cosine / kTotalMass));
  const double acceleration = push - kPoleMass * kHalfLength * spin_rate * cosine / kTotalMass;
  state = {position + kTimeStep * velocity, velocity + kTimeStep * acceleration, angle + kTimeStep * spin,
           spin + kTimeStep * spin_rate};
  return std::abs(state[0]) > ControlTask::kTrackEnd || std::abs(state[2]) > ControlTask::kFallenAngle;
}

}  // namespace

Range ControlTask::range(int axis) const {
  return kind == Kind::mountain_car ? kCarRanges[axis] : kPoleRanges[axis];
}

std::array<double, 4> ControlTask::unit_state() const {
  std::array<double, 4> unit{};
  for (int axis = 0; axis < axes(); ++axis)
    unit[axis] = (state[axis] - range(axis)[0]) / (range(axis)[1] - range(axis)[0]);
  return unit;
}

void ControlTask::reset(Random& random) {
  if (kind == Kind::mountain_car) {
    state = {random.uniform(-0.6, -0.4), 0, 0, 0};
    return;
  }
  for (double& variable : state) variable = random.uniform(-0.05, 0.05);
}

bool ControlTask::step(int action) {
  return kind == Kind::mountain_car ? drive(state[0], state[1], action) : balance(state, action);
}

}  // namespace wayfield
