#include "learning/replay_robot.hpp"

#include <algorithm>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

constexpr int kSettlingUpdates = 30;
constexpr double kLeastReward = 1e-6;
constexpr double kWallPenalty = 0.4;
constexpr double kTypicalBoundaryLength = 0.54;  // of the boundary cells' rates, at a width of 1 m

// Four modules of 4 × 4 phases, with spacings from 3 m up in steps of √2.
std::vector<GridCell> context_grid_cells() {
  std::vector<GridCell> cells;
  double spacing = 3;
  for (int module = 0; module < 4; ++module) {
    for (int first = 0; first < 4; ++first) {
      for (int second = 0; second < 4; ++second)
        cells.emplace_back(spacing, 15 * kDegree * module, 90 * kDegree * first, 90 * kDegree * second);
    }
    spacing *= std::numbers::sqrt2;
  }
  return cells;
}

// 8 × 8 Gaussians, each a sixth of the arena wide.
std::vector<PlaceCell> context_fields(const Arena& arena) {
  const Point size = arena.most() - arena.least();
  std::vector<PlaceCell> cells;
  for (int row = 0; row < 8; ++row) {
    for (int column = 0; column < 8; ++column) {
      cells.push_back({arena.least() + Point{size.x * (column + 0.5) / 8, size.y * (row + 0.5) / 8},
                       std::max(size.x, size.y) / 6});
    }
  }
  return cells;
}

CompetitivePlaceCells make_place_cells(const RobotDefinition& definition, const BoundaryCells& boundary_cells,
                                       int inputs, uint64_t run) {
  Random weights(definition.seed, run, Purpose::neurons);
  return {definition.place, inputs, weights, boundary_cells.projection()};
}

// The compass point at or before a direction.
int sector_of(Point direction) {
  return (static_cast<int>(std::floor(angle_of(direction) / (45 * kDegree))) + kCompassPoints) %
         kCompassPoints;
}

}  // namespace

ReplayRobot::ReplayRobot(const RobotDefinition& definition, std::shared_ptr<const Arena> arena, uint64_t run)
    : definition_(definition),
      arena_(std::move(arena)),
      boundary_cells_(definition.boundary),
      grid_cells_(definition.context == Context::grid ? context_grid_cells() : std::vector<GridCell>{}),
      large_fields_(definition.context == Context::large_fields ? context_fields(*arena_)
                                                                : std::vector<PlaceCell>{}),
      place_cells_(make_place_cells(definition, boundary_cells_, input_count(), run)),
      transitions_(definition.transitions, definition.place.cells),
      noise_(definition.seed, run, Purpose::noise),
      input_(padded_length(input_count())) {}

int ReplayRobot::input_count() const {
  return boundary_cells_.size() + static_cast<int>(grid_cells_.size() + large_fields_.size());
}

void ReplayRobot::encode(Point place, std::span<const double> ranges, FloatVector& input) const {
  boundary_cells_.respond(ranges, input.data());
  std::vector<double> context;
  for (const GridCell& cell : grid_cells_) {
    const double rate = std::max(0.0, cell.rate(place) / 3);
    context.push_back(rate * rate);
  }
  for (const PlaceCell& cell : large_fields_) context.push_back(cell.rate(place));
  double squared_length = 0;
  for (const double rate : context) squared_length += rate * rate;
  float* next = input.data() + boundary_cells_.size();
  for (const double rate : context)
    *next++ = static_cast<float>(rate * definition_.context_gain * kTypicalBoundaryLength /
                                 std::sqrt(squared_length));
}

void ReplayRobot::sense() {
  ranges_ = boundary_cells_.scan(*arena_, position_, &noise_);
  encode(position_, ranges_, input_);
}

void ReplayRobot::put_at(Point place) {
  position_ = place;
  place_cells_.rest();
  transitions_.clear_traces();
  for (int update = 0; update < kSettlingUpdates; ++update) {
    sense();
    place_cells_.update(input_, false);
  }
}

bool ReplayRobot::move(Point heading, bool learns_transitions) {
  if (is_blocked(heading)) return false;
  position_ = position_ + RobotDefinition::kStep * heading;
  stand();
  if (learns_transitions) transitions_.learn(activity(), heading);
  return true;
}

void ReplayRobot::stand() {
  sense();
  place_cells_.update(input_, true);
}

bool ReplayRobot::is_blocked(Point heading) const {
  return !arena_->can_move(position_, position_ + RobotDefinition::kStep * heading, RobotDefinition::kRadius);
}

void ReplayRobot::take_over_from(const ReplayRobot& other) {
  place_cells_ = other.place_cells_;
  noise_ = other.noise_;
  position_ = other.position_;
  ranges_ = other.ranges_;
  input_ = other.input_;
}

bool ReplayRobot::is_clear(Point direction) const {
  return arena_->can_move(position_, position_ + definition_.look_ahead * direction,
                          RobotDefinition::kRadius);
}

Decision ReplayRobot::decide(std::vector<double>& reward_weights) const {
  Decision decision{position_};
  decision.is_unrewarded =
      definition_.needs_reward_here && reward_rate(reward_weights, activity()) <= kLeastReward;
  for (const auto& [cell, rate] : activity()) reward_weights[cell] *= 1 - definition_.depression * rate;
  if (decision.is_unrewarded) return decision;
  const std::array<Activity, kCompassPoints> imagined = transitions_.preplay(activity());
  std::optional<double> least;
  for (int k = 0; k < kCompassPoints; ++k) {
    decision.is_usable[k] = !imagined[k].empty() && is_clear(compass()[k]);
    if (!decision.is_usable[k]) continue;
    decision.values[k] = reward_rate(reward_weights, imagined[k]);
    least = std::min(least.value_or(decision.values[k]), decision.values[k]);
  }
  const auto* best = std::max_element(decision.values.cbegin(), decision.values.cend());
  if (!least || *best < definition_.threshold) return decision;
  // The circular mean. Without the subtraction, merely having fewer usable directions on one side would
  // steer.
  const double baseline = definition_.subtracts_least ? *least : 0;
  Point pull;
  for (int k = 0; k < kCompassPoints; ++k) {
    if (decision.is_usable[k]) pull = pull + (decision.values[k] - baseline) * compass()[k];
  }
  if (length(pull) < 1e-12) return decision;
  if (definition_.tests_chosen_sector && decision.values[sector_of(pull)] < definition_.threshold)
    return decision;
  decision.heading = is_clear(unit_along(pull)) ? unit_along(pull) : compass()[best - decision.values.data()];
  return decision;
}

void ReplayRobot::penalise(std::vector<double>& reward_weights, std::span<const double> undepressed) const {
  for (const auto& [cell, rate] : activity()) reward_weights[cell] -= kWallPenalty * rate * undepressed[cell];
}

Activity ReplayRobot::steady_state(Point place) const {
  FloatVector input(input_.size());
  encode(place, boundary_cells_.scan(*arena_, place, nullptr), input);
  return place_cells_.steady_state(input);
}

std::vector<Activity> ReplayRobot::steady_states(const ArenaLattice& lattice) const {
  std::vector<Activity> states;
  for (const int cell : lattice.free) states.push_back(steady_state(lattice.centres[cell]));
  return states;
}

}  // namespace wayfield
