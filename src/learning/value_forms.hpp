// Three ways to hold the value function of linear TD(λ) (Gustafson & Daw 2011, equations 2 and 3). They
// agree up to rounding. Each offers:
//   read(state, moves)         V at a state and its four neighbours
//   learn(state, decay, step)  e ← decay · e + φ(state); w ← w + step · e. A decay of 0 clears the trace
//   all()                      V at every state
//   rebind(basis)              carries the weights over to other cells for the same states
#pragma once

#include <stdexcept>

#include "cells/basis.hpp"
#include "numeric/float4.hpp"
#include "numeric/kernels.hpp"

namespace wayfield {

struct Reading {
  Float4 neighbours;
  float here;
};

// The paper's own form: a step costs five dot products and one pass over the weights.
class WeightForm {
 public:
  explicit WeightForm(const Basis& basis)
      : features_(&basis.features), weights_(features_->stride()), trace_(features_->stride()) {}

  Reading read(int state, const std::array<int, 4>& moves) const {
    const FloatMatrix& phi = *features_;
    const auto values = dot_products({phi[moves[0]], phi[moves[1]], phi[moves[2]], phi[moves[3]], phi[state]},
                                     weights_.data(), phi.stride());
    return {load4(values.data()), values[4]};
  }

  void learn(int state, float decay, float step) {
    apply_update({(*features_)[state], decay, step}, trace_.data(), weights_.data(), features_->stride());
  }

  std::vector<double> all() const {
    std::vector<float> values(features_->rows());
    multiply(*features_, weights_.data(), values.data(), features_->rows());
    return {values.begin(), values.end()};
  }

  void rebind(const Basis& basis) { features_ = &basis.features; }

 private:
  const FloatMatrix* features_;
  FloatVector weights_;
  FloatVector trace_;
};

// With K = ΦΦᵀ the same rule runs on the values themselves: z ← decay · z + K[s]; V ← V + step · z. Updates
// wait until kFusedUpdates can share one pass; a read replays those waiting for its five states.
class ValueForm {
 public:
  explicit ValueForm(const Basis& basis)
      : gram_(basis.gram[0]),
        states_(basis.states),
        stride_(basis.gram.stride()),
        values_(stride_),
        trace_(stride_) {}

  Reading read(int state, const std::array<int, 4>& moves) const {
    if (is_blank_) return {Float4{}, 0};
    const auto gather = [&](const float* row) {
      return Float4{row[moves[0]], row[moves[1]], row[moves[2]], row[moves[3]]};
    };
    Reading reading{gather(values_.data()), values_[state]};
    Float4 trace = gather(trace_.data());
    float own_trace = trace_[state];
    for (int i = 0; i < waiting_; ++i) {
      const TraceUpdate& update = updates_[i];
      trace = update.decay * trace + gather(update.row);
      reading.neighbours += update.step * trace;
      own_trace = update.decay * own_trace + update.row[state];
      reading.here += update.step * own_trace;
    }
    return reading;
  }

  void learn(int state, float decay, float step) {
    const TraceUpdate update{gram_ + static_cast<size_t>(state) * stride_, decay, step};
    if (is_blank_) [[unlikely]]
      return learn_while_blank(update);
    queue(update);
  }

  std::vector<double> all() const {
    FloatVector values = values_;
    FloatVector trace = trace_;
    for (int i = 0; i < waiting_; ++i) apply_update(updates_[i], trace.data(), values.data(), stride_);
    return {values.begin(), values.begin() + states_};
  }

  static void rebind(const Basis& /*basis*/) { throw std::logic_error("the value form keeps no weights"); }

 private:
  // By value, since copying from memory that was just written field by field stalls the processor.
  void queue(TraceUpdate update) {
    updates_[waiting_] = update;
    if (++waiting_ < kFusedUpdates) return;
    apply_updates(updates_, trace_.data(), values_.data(), stride_);
    waiting_ = 0;
  }

  // Until the first reward every value is 0, so only the trace of the trial that finds it is ever needed.
  [[gnu::noinline]] void learn_while_blank(TraceUpdate update) {
    if (update.decay == 0) first_trial_.clear();
    first_trial_.push_back(update);
    if (update.step == 0) return;
    is_blank_ = false;
    for (const TraceUpdate& each : first_trial_) queue(each);
  }

  bool is_blank_ = true;
  std::vector<TraceUpdate> first_trial_;
  const float* gram_;
  int states_;
  int stride_;
  FloatVector values_;
  FloatVector trace_;
  FusedUpdates updates_;
  int waiting_ = 0;
};

// The table, in constant time a step. All traces decay by one factor, so a state's trace is kept as
// scale · entry.trace and its value as entry.base + gain · entry.trace.
class TableForm {
 public:
  explicit TableForm(const Basis& basis) : entries_(basis.states) {}

  Reading read(int state, const std::array<int, 4>& moves) const {
    const auto at = [&](int index) { return static_cast<float>(value(entries_[index])); };
    return {Float4{at(moves[0]), at(moves[1]), at(moves[2]), at(moves[3])}, at(state)};
  }

  void learn(int state, float decay, float step) {
    scale_ *= decay;
    if (scale_ < kSmallestScale) settle();
    Entry& entry = entries_[state];
    if (entry.trace == 0) live_.push_back(state);
    const double visit = 1 / scale_;
    entry.trace += visit;
    entry.base -= gain_ * visit;
    gain_ += step * scale_;
  }

  std::vector<double> all() const {
    std::vector<double> values;
    for (const Entry& entry : entries_) values.push_back(value(entry));
    return values;
  }

  static void rebind(const Basis& /*basis*/) {}

 private:
  struct Entry {
    double base = 0;
    double trace = 0;
  };

  static constexpr double kSmallestScale = 1e-4;  // the two terms of a value cancel by at most this factor
  static constexpr double kDeadTrace = 1e-16;

  double value(const Entry& entry) const { return entry.base + gain_ * entry.trace; }

  void settle() {
    for (const int state : live_) {
      Entry& entry = entries_[state];
      const double trace = entry.trace * scale_;
      entry = {value(entry), trace < kDeadTrace ? 0 : trace};
    }
    std::erase_if(live_, [&](int state) { return entries_[state].trace == 0; });
    scale_ = 1;
    gain_ = 0;
  }

  std::vector<Entry> entries_;
  std::vector<int> live_;  // the states whose trace is not zero
  double scale_ = 1;
  double gain_ = 0;
};

}  // namespace wayfield
