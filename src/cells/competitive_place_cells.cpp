#include "cells/competitive_place_cells.hpp"

#include <numeric>

#include "numeric/kernels.hpp"
#include "numeric/selection.hpp"

namespace wayfield {
namespace {

// What decays below this is cut to zero, before it turns denormal and slow.
constexpr float kNegligible = 1e-12F;
constexpr float kUnbounded = std::numeric_limits<float>::infinity();

float flushed(float value) { return std::abs(value) < kNegligible ? 0 : value; }

// Returns a bound on how far the smoothed input has moved.
inline float smooth(const float* __restrict input, float rate, float* __restrict smoothed,
                    float* __restrict moves, int inputs) {
  for (int j = 0; j < inputs; ++j) {
    moves[j] = rate * (input[j] - smoothed[j]);
    smoothed[j] = flushed(smoothed[j] + moves[j]);
  }
  return length_bound(moves, inputs);
}

inline void age_cells(const float* __restrict lengths, float input_move, float memory_kept,
                      float* __restrict drives, float* __restrict memories, int cells) {
  for (int cell = 0; cell < cells; ++cell) {
    drives[cell] += lengths[cell] * input_move;
    memories[cell] = flushed(memory_kept * memories[cell]);
  }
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

CompetitivePlaceCells::CompetitivePlaceCells(const PlaceDefinition& definition, int inputs, Random& random)
    : definition_(definition),
      net_weights_(definition.cells, inputs),
      rough_weights_(definition.cells, inputs),
      has_learned_(definition.cells),
      moves_(net_weights_.stride()),
      excitations_(selection_length(definition.cells)),
      cells_(excitations_.size() + kSpareIndices) {
  for (int cell = 0; cell < definition.cells; ++cell) {
    for (int input = 0; input < inputs; ++input) {
      const double weight = random.uniform() < definition.connection_chance ? 1 : 0;
      net_weights_[cell][input] = static_cast<float>(weight - definition.feedforward_inhibition);
    }
    renew_rough_row(cell);
  }
  rest();
}

void CompetitivePlaceCells::renew_rough_row(int cell) {
  rough_weights_.set_row(cell, net_weights_[cell]);
  has_learned_[cell] = 0;
}

void CompetitivePlaceCells::rest() {
  for (const ActiveCell& active : activity_) renew_rough_row(active.cell);
  smoothed_input_.assign(net_weights_.stride(), 0);
  smoothed_inhibition_ = 0;
  drives_.assign(excitations_.size(), 0);
  memories_.assign(excitations_.size(), 0);
  activity_.clear();
}

void CompetitivePlaceCells::update(const FloatVector& input, bool learns) {
  smoothed_inhibition_ += definition_.membrane_rate *
                          (definition_.recurrent_inhibition * total_rate(activity_) - smoothed_inhibition_);
  if (smoothed_inhibition_ < kNegligible) smoothed_inhibition_ = 0;
  follow_input(input);
  rough_weights_.bound_products(awake_cells(), smoothed_input_.data(), drives_.data());
  const std::span<const int> candidates = awake_cells();
  multiply_rows(net_weights_, candidates, smoothed_input_.data(), drives_.data());

  rates_.resize(candidates.size());
  size_t firing = 0;
  for (const int cell : candidates) {
    const double potential = drives_[cell] + memories_[cell] - smoothed_inhibition_;
    if (potential > 0) {
      cells_[firing] = cell;
      rates_[firing++] = potential;
    } else if (has_learned_[cell] != 0) {
      renew_rough_row(cell);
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
  const auto kept = static_cast<float>(1 - definition_.membrane_rate);
  on_vector_path([&](auto) {
    const int inputs = net_weights_.stride();
    const float moved = smooth(input.data(), rate, smoothed_input_.data(), moves_.data(), inputs);
    age_cells(rough_weights_.lengths().data(), moved, kept, drives_.data(), memories_.data(),
              static_cast<int>(drives_.size()));
  });
}

std::span<const int> CompetitivePlaceCells::awake_cells() {
  on_vector_path([&, cells = excitations_.size()](auto) {
    std::transform(drives_.data(), drives_.data() + cells, memories_.data(), excitations_.data(),
                   std::plus());
  });
  for (const ActiveCell& active : activity_) excitations_[active.cell] = kUnbounded;
  return {cells_.data(), select_above(excitations_, static_cast<float>(smoothed_inhibition_), cells_.data())};
}

// Oja's rule: W ← W + rate · v · (b − v W / α).
void CompetitivePlaceCells::learn(const FloatVector& input) {
  const auto inhibition = static_cast<float>(definition_.feedforward_inhibition);
  on_vector_path([&, inputs = net_weights_.columns()](auto) {
    for (size_t i = 0; i < activity_.size(); ++i) {
      const auto [cell, rate] = activity_[i];
      const auto gain = static_cast<float>(definition_.oja_rate * rate);
      const auto loss = static_cast<float>(definition_.oja_rate * rate * rate / definition_.oja_normaliser);
      float* __restrict row = net_weights_[cell];
      const float* __restrict given = input.data();
      for (int j = 0; j < inputs; ++j) row[j] += gain * given[j] - loss * (row[j] + inhibition);
      has_learned_[cell] = 1;
      rates_[i] = drives_[cell];
    }
  });
  // The potential was built with the old weights.
  multiply_rows(net_weights_, {cells_.data(), activity_.size()}, smoothed_input_.data(), drives_.data());
  for (size_t i = 0; i < activity_.size(); ++i)
    memories_[cells_[i]] += static_cast<float>(rates_[i]) - drives_[cells_[i]];
}

Activity CompetitivePlaceCells::steady_state(const FloatVector& input) const {
  std::vector<int> cells(definition_.cells);
  std::iota(cells.begin(), cells.end(), 0);
  std::vector<float> bounds(selection_length(cells.size()), -kUnbounded);
  rough_weights_.bound_products(cells, input.data(), bounds.data());
  const auto top = static_cast<int>(std::max_element(bounds.begin(), bounds.end()) - bounds.begin());
  // Only the cells that fire can have learned since their rough rows were made.
  for (const ActiveCell& active : activity_) bounds[active.cell] = kUnbounded;
  std::vector<float> drives(cells.size());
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
  multiply_rows(net_weights_, {&top, 1}, input.data(), drives.data());
  find_above(drives[top] - std::abs(drives[top]) / 2);
  // The inhibition I solves I = Γ_pp · Σ tanh(u − I). Newton's method, from the side where few cells fire.
  double inhibition = std::max(0.0F, *std::max_element(drives.begin(), drives.end())) / 2;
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
