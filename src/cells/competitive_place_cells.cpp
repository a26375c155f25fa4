#include "cells/competitive_place_cells.hpp"

#include <numeric>

#include "numeric/kernels.hpp"

namespace wayfield {
namespace {

// What decays below this is cut to zero, before it turns denormal and slow.
constexpr float kNegligible = 1e-12F;

float flushed(float value) { return std::abs(value) < kNegligible ? 0 : value; }

}  // namespace

double total_rate(const Activity& activity) {
  double total = 0;
  for (const ActiveCell& active : activity) total += active.rate;
  return total;
}

CompetitivePlaceCells::CompetitivePlaceCells(const PlaceDefinition& definition, int inputs, Random& random)
    : definition_(definition), net_weights_(definition.cells, inputs), lengths_(definition.cells) {
  for (int cell = 0; cell < definition.cells; ++cell) {
    for (int input = 0; input < inputs; ++input) {
      const double weight = random.uniform() < definition.connection_chance ? 1 : 0;
      net_weights_[cell][input] = static_cast<float>(weight - definition.feedforward_inhibition);
    }
    const float* row = net_weights_[cell];
    lengths_[cell] = std::sqrt(std::inner_product(row, row + inputs, row, 0.0F));
  }
  rest();
}

void CompetitivePlaceCells::rest() {
  smoothed_input_.assign(net_weights_.stride(), 0);
  smoothed_inhibition_ = 0;
  drives_.assign(definition_.cells, 0);
  memories_.assign(definition_.cells, 0);
  activity_.clear();
}

void CompetitivePlaceCells::update(const FloatVector& input, bool learns) {
  const auto rate = static_cast<float>(definition_.membrane_rate);
  double squared_move = 0;
  for (size_t j = 0; j < input.size(); ++j) {
    const float move = rate * (input[j] - smoothed_input_[j]);
    smoothed_input_[j] = flushed(smoothed_input_[j] + move);
    squared_move += static_cast<double>(move) * move;
  }
  smoothed_inhibition_ += definition_.membrane_rate *
                          (definition_.recurrent_inhibition * total_rate(activity_) - smoothed_inhibition_);
  if (smoothed_inhibition_ < kNegligible) smoothed_inhibition_ = 0;
  wake_cells(static_cast<float>(std::sqrt(squared_move)));

  activity_.clear();
  for (size_t first = 0; first < awake_.size(); first += kDotRows) {
    const size_t count = std::min<size_t>(kDotRows, awake_.size() - first);
    DotRows rows;
    for (size_t k = 0; k < kDotRows; ++k) rows[k] = net_weights_[awake_[first + std::min(k, count - 1)]];
    const auto drives = dot_products(rows, smoothed_input_.data(), net_weights_.stride());
    for (size_t k = 0; k < count; ++k) {
      const int cell = awake_[first + k];
      drives_[cell] = drives[k];
      const double potential = drives[k] + memories_[cell] - smoothed_inhibition_;
      if (potential > 0) activity_.push_back({cell, portable::tanh(potential)});
    }
  }
  if (learns) learn(input);
}

void CompetitivePlaceCells::wake_cells(float input_move) {
  const auto kept = static_cast<float>(1 - definition_.membrane_rate);
  const int cells = definition_.cells;
  for (int cell = 0; cell < cells; ++cell) drives_[cell] += lengths_[cell] * input_move;
  for (int cell = 0; cell < cells; ++cell) memories_[cell] = flushed(kept * memories_[cell]);
  const auto threshold = static_cast<float>(smoothed_inhibition_);
  awake_.resize(cells);
  int count = 0;
  for (int cell = 0; cell < cells; ++cell) {
    awake_[count] = cell;
    count += drives_[cell] + memories_[cell] > threshold ? 1 : 0;
  }
  awake_.resize(count);
}

// Oja's rule: W ← W + rate · v · (b − v W / α).
void CompetitivePlaceCells::learn(const FloatVector& input) {
  const int inputs = net_weights_.columns();
  const auto inhibition = static_cast<float>(definition_.feedforward_inhibition);
  for (const auto& [cell, rate] : activity_) {
    const auto gain = static_cast<float>(definition_.oja_rate * rate);
    const auto loss = static_cast<float>(definition_.oja_rate * rate * rate / definition_.oja_normaliser);
    float* row = net_weights_[cell];
    for (int j = 0; j < inputs; ++j) row[j] += gain * input[j] - loss * (row[j] + inhibition);
    // The potential was built with the old weights.
    const auto products =
        dot_products({smoothed_input_.data(), row, row, row, row}, row, net_weights_.stride());
    memories_[cell] += drives_[cell] - products[0];
    drives_[cell] = products[0];
    lengths_[cell] = std::sqrt(products[1]);
  }
}

Activity CompetitivePlaceCells::steady_state(const FloatVector& input) const {
  std::vector<float> drives(definition_.cells);
  multiply(net_weights_, input.data(), drives.data(), definition_.cells);
  Activity activity;
  const auto fire_above = [&](double inhibition) {
    activity.clear();
    for (int cell = 0; cell < definition_.cells; ++cell) {
      if (drives[cell] > inhibition) activity.push_back({cell, portable::tanh(drives[cell] - inhibition)});
    }
  };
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
