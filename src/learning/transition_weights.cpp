#include "learning/transition_weights.hpp"

#include <algorithm>
#include <numbers>

#include "numeric/kernels.hpp"
#include "numeric/selection.hpp"

namespace wayfield {
namespace {

size_t whole_vectors(size_t floats) { return (floats + 15) / 16 * 16; }

}  // namespace

TransitionWeights::TransitionWeights(const TransitionDefinition& definition, int cells)
    : definition_(definition), part_length_(whole_vectors(cells)), slot_of_(cells, -1) {}

void TransitionWeights::clear_traces() {
  std::fill(traces_.begin(), traces_.end(), 0.0F);
  heading_trace_ = {};
}

void TransitionWeights::learn(const Activity& activity, Point heading) {
  const auto kept = static_cast<float>(1 - definition_.trace_rate);
  on_vector_path([kept, traces = std::span(traces_)](auto) {
    for (float& trace : traces) trace = kept * (trace < 1e-12F ? 0 : trace);
  });
  for (const auto& [cell, rate] : activity) {
    if (slot_of_[cell] < 0) {
      slot_of_[cell] = static_cast<int>(cell_of_.size());
      cell_of_.push_back(cell);
      rows_.emplace_back(2 * part_length_);
      traces_.resize(whole_vectors(cell_of_.size()));
    }
    traces_[slot_of_[cell]] += static_cast<float>(definition_.trace_rate * rate);
  }
  heading_trace_ =
      definition_.traces_heading ? blend(heading_trace_, heading, definition_.trace_rate) : heading;
  on_vector_path([&, stored = traces_.size()](auto) {
    const float* __restrict traces = traces_.data();
    for (const auto& [cell, rate] : activity) {
      const auto x = static_cast<float>(definition_.learning_rate * rate * heading_trace_.x);
      const auto y = static_cast<float>(definition_.learning_rate * rate * heading_trace_.y);
      float* __restrict row = rows_[slot_of_[cell]].data();
      for (size_t j = 0; j < stored; ++j) row[j] += x * traces[j];
      for (size_t j = 0; j < stored; ++j) row[part_length_ + j] += y * traces[j];
    }
  });
}

Point TransitionWeights::net(int to_slot, int from_slot) const {
  const float* forward = &rows_[to_slot][from_slot];
  const float* backward = &rows_[from_slot][to_slot];
  return {forward[0] - backward[0], forward[part_length_] - backward[part_length_]};
}

double TransitionWeights::weight(int direction, int to_cell, int from_cell) const {
  if (slot_of_[to_cell] < 0 || slot_of_[from_cell] < 0) return 0;
  return dot(compass()[direction], net(slot_of_[to_cell], slot_of_[from_cell]));
}

std::array<Activity, kCompassPoints> TransitionWeights::preplay(const Activity& activity) const {
  std::vector<ActiveCell> sources;  // by slot
  std::vector<double> own(cell_of_.size());
  for (const auto& [cell, rate] : activity) {
    if (slot_of_[cell] < 0) continue;
    sources.push_back({slot_of_[cell], rate});
    own[slot_of_[cell]] = rate;
  }
  const size_t stored = cell_of_.size();
  std::vector<double> inputs(2 * stored);  // the x parts, and then the y parts
  std::vector<float> forward(inputs.size() * sources.size());
  for (size_t slot = 0; slot < stored; ++slot) {
    const float* row = rows_[slot].data();
    for (size_t i = 0; i < sources.size(); ++i) {
      forward[2 * i * stored + slot] = row[sources[i].cell];
      forward[(2 * i + 1) * stored + slot] = row[part_length_ + sources[i].cell];
    }
  }
  std::array<Activity, kCompassPoints> imagined;
  std::vector<float> fires(selection_length(stored));
  std::vector<int> slots(stored + kSpareIndices);
  std::vector<double> drives(stored);
  on_vector_path([&, stored](auto) {
    for (size_t part = 0; part < 2 * sources.size(); ++part) {
      const auto [source, rate] = sources[part / 2];
      const float* backward = &rows_[source][part % 2 * part_length_];
      for (size_t slot = 0; slot < stored; ++slot)
        inputs[part % 2 * stored + slot] += rate * (forward[part * stored + slot] - backward[slot]);
    }
    for (int k = 0; k < kCompassPoints; ++k) {
      const Point way = compass()[k];
      for (size_t slot = 0; slot < stored; ++slot)
        drives[slot] = dot(way, {inputs[slot], inputs[stored + slot]}) - own[slot];
      for (size_t slot = 0; slot < stored; ++slot) fires[slot] = drives[slot] > 0 ? 1 : 0;
      imagined[k].resize(select_above(fires, 0, slots.data()));
      for (size_t i = 0; i < imagined[k].size(); ++i) imagined[k][i] = {cell_of_[slots[i]], drives[slots[i]]};
    }
  });
  for (Activity& each : imagined) saturate(each);
  return imagined;
}

std::vector<Activity> TransitionWeights::replay(const Activity& activity,
                                                const ReplayDefinition& definition) const {
  const int stored = static_cast<int>(cell_of_.size());
  FloatMatrix strongest(stored, stored);  // over the eight directions
  for (int to = 0; to < stored; ++to) {
    double total = 0;
    for (int from = 0; from < stored; ++from) {
      const Point weights = net(to, from);
      const double x = std::abs(weights.x);
      const double y = std::abs(weights.y);
      total += strongest[to][from] = static_cast<float>(std::max({x, y, (x + y) / std::numbers::sqrt2}));
    }
    const double scale = definition.gain / (definition.normalises_rows && total > 0 ? total : 1);
    for (int from = 0; from < stored; ++from)
      strongest[to][from] = static_cast<float>(scale * strongest[to][from]);
  }
  Activity unstored;  // these cells have no recurrent weights, and keep firing by themselves
  FloatVector rates(strongest.stride());
  for (const ActiveCell& active : activity) {
    if (slot_of_[active.cell] < 0) {
      unstored.push_back(active);
    } else {
      rates[slot_of_[active.cell]] = static_cast<float>(active.rate);
    }
  }
  std::vector<Activity> wave;
  std::vector<float> inputs(stored);
  while (!activity.empty() && static_cast<int>(wave.size()) < definition.steps) {
    Activity& step = wave.emplace_back(unstored);
    for (ActiveCell& active : unstored) active.rate = portable::tanh(active.rate);
    multiply(strongest, rates.data(), inputs.data(), stored);
    for (int slot = 0; slot < stored; ++slot) {
      if (rates[slot] > 0) step.push_back({cell_of_[slot], rates[slot]});
      rates[slot] = static_cast<float>(portable::tanh(rates[slot] + inputs[slot]));
    }
    double peak = 0;
    for (const ActiveCell& active : step) peak = std::max(peak, active.rate);
    for (ActiveCell& active : step) active.rate /= peak > 0 ? peak : 1;
  }
  return wave;
}

void add_replay(std::span<const Activity> wave, double decay, std::vector<double>& reward_weights) {
  std::vector<double> change(reward_weights.size());
  for (size_t step = 0; step < wave.size(); ++step) {
    const double strength = portable::exp(-static_cast<double>(step) / decay);
    for (const auto& [cell, rate] : wave[step]) change[cell] += strength * rate;
  }
  const double peak = *std::max_element(change.begin(), change.end());
  for (size_t cell = 0; cell < change.size() && peak > 0; ++cell) reward_weights[cell] += change[cell] / peak;
}

double reward_rate(std::span<const double> reward_weights, const Activity& activity) {
  double weighted = 0;
  for (const auto& [cell, rate] : activity) weighted += reward_weights[cell] * rate;
  const double total = total_rate(activity);
  return total > 0 ? weighted / total : 0;
}

}  // namespace wayfield
