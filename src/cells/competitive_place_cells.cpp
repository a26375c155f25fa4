#include "cells/competitive_place_cells.hpp"

#include <numeric>
#include <utility>

#include "numeric/kernels.hpp"
#include "numeric/selection.hpp"

namespace wayfield {
namespace {

// What decays below this is cut to zero, before it turns denormal and slow.
constexpr float kNegligible = 1e-12F;
constexpr float kUnbounded = std::numeric_limits<float>::infinity();
// The drift is added to the bounds once it is this great, which keeps a step's rounding below kAllowance.
constexpr float kGreatestDrift = 8;
constexpr float kAllowance = 1e-5F;

float flushed(float value, float negligible = kNegligible) {
  return std::abs(value) < negligible ? 0 : value;
}

inline void smooth(const float* __restrict input, float rate, float* __restrict smoothed, int inputs) {
  const float negligible = hoisted(kNegligible);
  for (int j = 0; j < inputs; ++j)
    smoothed[j] = flushed(smoothed[j] + rate * (input[j] - smoothed[j]), negligible);
}

FloatMatrix random_weights(const PlaceDefinition& definition, int inputs, Random& random) {
  FloatMatrix weights(definition.cells, inputs);
  for (int cell = 0; cell < definition.cells; ++cell) {
    for (int input = 0; input < inputs; ++input) {
      const double weight = random.uniform() < definition.connection_chance ? 1 : 0;
      weights[cell][input] = static_cast<float>(weight - definition.feedforward_inhibition);
    }
  }
  return weights;
}

}  // namespace

double total_rate(const Activity& activity) {
  double total = 0;
  for (const ActiveCell& active : activity) total += active.rate;
  return total;
}

void saturate(Activity& activity) {
  std::vector<double> rates(padded_length(static_cast<int>(activity.size())));
  for (size_t i = 0; i < activity.size(); ++i) rates[i] = activity[i].rate;
  portable::tanh_each(rates);
  for (size_t i = 0; i < activity.size(); ++i) activity[i].rate = rates[i];
}

CompetitivePlaceCells::CompetitivePlaceCells(const PlaceDefinition& definition, int inputs, Random& random,
                                             RunProjection projection)
    : definition_(definition),
      net_weights_(random_weights(definition, inputs, random)),
      rough_weights_(net_weights_, std::move(projection)),
      bounds_(selection_length(definition.cells), -kUnbounded),
      drives_(bounds_.size()),
      awake_bounds_(bounds_.size()),
      awake_(bounds_.size() + kSpareIndices),
      near_(awake_.size()),
      cells_(awake_.size()) {
  rest();
}

void CompetitivePlaceCells::rest() {
  for (const ActiveCell& active : activity_) rough_weights_.renew_row(net_weights_, active.cell);
  smoothed_input_.assign(net_weights_.stride(), 0);
  rough_weights_.project(smoothed_input_, rough_input_);
  moves_ = rough_input_.numbers;
  smoothed_inhibition_ = 0;
  memories_.assign(bounds_.size(), 0);
  remembering_.clear();
  std::fill_n(bounds_.begin(), definition_.cells, kUnbounded);
  activity_.clear();
}

void CompetitivePlaceCells::update(const FloatVector& input, bool learns) {
  smoothed_inhibition_ += definition_.membrane_rate *
                          (definition_.recurrent_inhibition * total_rate(activity_) - smoothed_inhibition_);
  if (smoothed_inhibition_ < kNegligible) smoothed_inhibition_ = 0;
  follow_input(input);
  const std::span<const int> candidates =
      candidates_above(static_cast<float>(smoothed_inhibition_) - fade_memories());
  multiply_rows(net_weights_, candidates, smoothed_input_.data(), drives_.data());

  rates_.resize(candidates.size());
  size_t firing = 0;
  for (const int cell : candidates) {
    const double potential = drives_[cell] + memories_[cell] - smoothed_inhibition_;
    if (potential > 0) {
      cells_[firing] = cell;
      rates_[firing++] = potential;
      bounds_[cell] = -kUnbounded;
    } else if (bounds_[cell] == -kUnbounded) {
      rough_weights_.renew_row(net_weights_, cell);
      bounds_[cell] = kUnbounded;
    }
  }
  rates_.resize(padded_length(static_cast<int>(firing)));  // whole vectors are quicker than a remainder
  portable::tanh_each(rates_);
  activity_.resize(firing);
  for (size_t i = 0; i < firing; ++i) activity_[i] = {cells_[i], rates_[i]};
  if (learns) learn(input);
}

void CompetitivePlaceCells::follow_input(const FloatVector& input) {
  const auto rate = static_cast<float>(definition_.membrane_rate);
  on_vector_path([&](auto) { smooth(input.data(), rate, smoothed_input_.data(), net_weights_.stride()); });
  moves_.swap(rough_input_.numbers);
  rough_weights_.project(smoothed_input_, rough_input_);
  on_vector_path([&](auto) {
    std::transform(moves_.begin(), moves_.end(), rough_input_.numbers.begin(), moves_.begin(), std::minus());
    drift_ +=
        rough_weights_.longest() * length_bound(moves_.data(), static_cast<int>(moves_.size())) + kAllowance;
    if (drift_ < kGreatestDrift) return;
    const float drift = std::exchange(drift_, 0);
    for (float& bound : bounds_) bound += drift;
  });
}

float CompetitivePlaceCells::fade_memories() {
  const auto kept = static_cast<float>(1 - definition_.membrane_rate);
  float greatest = 0;
  size_t count = 0;
  for (const int cell : remembering_) {
    const float memory = memories_[cell] = flushed(kept * memories_[cell]);
    greatest = std::max(greatest, memory);
    remembering_[count] = cell;
    count += memory != 0 ? 1 : 0;
  }
  remembering_.resize(count);
  return greatest;
}

std::span<const int> CompetitivePlaceCells::candidates_above(float level) {
  const float least_bound = level - rough_input_.left_out - drift_ - kAllowance;
  const size_t awake = select_above(bounds_, least_bound, awake_.data());
  rough_weights_.bound_products({awake_.data(), awake}, rough_input_, -drift_, awake_bounds_.data());
  for (size_t i = 0; i < awake; ++i) bounds_[awake_[i]] = awake_bounds_[i];
  const std::span padded(awake_bounds_.data(), selection_length(awake));
  std::fill(padded.begin() + static_cast<ptrdiff_t>(awake), padded.end(), -kUnbounded);
  const size_t near = select_above(padded, least_bound, near_.data());
  size_t count = 0;
  auto firing = activity_.begin();
  for (size_t i = 0; i < near; ++i) {
    const int cell = awake_[near_[i]];
    for (; firing != activity_.end() && firing->cell < cell; ++firing) cells_[count++] = firing->cell;
    cells_[count++] = cell;
  }
  for (; firing != activity_.end(); ++firing) cells_[count++] = firing->cell;
  return {cells_.data(), count};
}

// Oja's rule: W ← W + rate · v · (b − v W / α).
void CompetitivePlaceCells::learn(const FloatVector& input) {
  for (const auto& [cell, rate] : activity_) {
    const RowUpdate update{
        static_cast<float>(definition_.oja_rate * rate),
        static_cast<float>(definition_.oja_rate * rate * rate / definition_.oja_normaliser),
        static_cast<float>(definition_.feedforward_inhibition)};
    if (memories_[cell] == 0) remembering_.push_back(cell);
    // The potential was built with the old weights.
    memories_[cell] += drives_[cell] - update_and_multiply(update, input.data(), net_weights_[cell],
                                                           smoothed_input_.data(), net_weights_.stride());
  }
}

Activity CompetitivePlaceCells::steady_state(const FloatVector& input) const {
  std::vector<int> cells(definition_.cells);
  std::iota(cells.begin(), cells.end(), 0);
  std::vector<float> bounds(bounds_.size());
  RoughMatrix::Projected rough;
  rough_weights_.project(input, rough);
  rough_weights_.bound_products(cells, rough, rough.left_out, bounds.data());
  std::fill(bounds.begin() + definition_.cells, bounds.end(), -kUnbounded);
  const float top = greatest_of(bounds);
  // Only the cells that fire can have learned since their rough rows were made.
  for (const ActiveCell& active : activity_) bounds[active.cell] = kUnbounded;
  std::vector<float> drives(bounds.size());
  float known_above = kUnbounded;
  // Finds the drives of all the cells that might exceed this level, and lists those cells.
  const auto find_above = [&](double level) {
    if (level >= known_above) return;
    known_above = static_cast<float>(level - std::abs(level) / 4);
    cells.resize(drives.size() + kSpareIndices);
    cells.resize(select_above(bounds, known_above, cells.data()));
    multiply_rows(net_weights_, cells, input.data(), drives.data());
  };
  Activity activity;
  const auto fire_above = [&](double inhibition) {
    find_above(inhibition);
    activity.clear();
    for (const int cell : cells) {
      if (drives[cell] > inhibition) activity.push_back({cell, drives[cell] - inhibition});
    }
    saturate(activity);
  };
  // A guess first, and then all the cells that could beat the best of those.
  find_above(top - std::abs(top) / 3);
  find_above(std::max(0.0F, greatest_of(drives)) / 2);
  // The inhibition I solves I = Γ_pp · Σ tanh(u − I). Newton's method, from the side where few cells fire.
  double inhibition = std::max(0.0F, greatest_of(drives)) / 2;
  for (int step = 0; step < 12; ++step) {
    fire_above(inhibition);
    double slope = 1;
    for (const ActiveCell& active : activity)
      slope += definition_.recurrent_inhibition * (1 - active.rate * active.rate);
    const double change = (definition_.recurrent_inhibition * total_rate(activity) - inhibition) / slope;
    if (std::abs(change) < 1e-7) break;
    inhibition += change;
  }
  return activity;
}

}  // namespace wayfield
