// The textbook actor-critic with eligibility traces (Sutton & Barto 2018, section 13.6), linear in a code of
// a continuous state. As is usual, the actor's update leaves out the factor γᵗ.
#pragma once

#include <optional>

#include "cells/semantic_pointer.hpp"
#include "learning/action_choice.hpp"
#include "numeric/float_matrix.hpp"
#include "world/control_tasks.hpp"

namespace wayfield {

enum class StateCode { table, ssp, grid };

struct ControlDefinition {
  ControlTask::Kind task = ControlTask::Kind::mountain_car;
  StateCode code = StateCode::table;
  int resolution = 8;  // the table's bins an axis; a pointer's similarity falls off over about one such bin
  double critic_rate = 0.1;
  double actor_rate = 0.1;
  double discount = 0.99;
  double trace_decay = 0.9;
  int step_limit = 500;
  uint64_t seed = 1;
};

class ControlActorCritic {
 public:
  ControlActorCritic(const ControlDefinition& definition, uint64_t run);

  // Takes one action. Returns true if that ends the trial, and the next call then starts another. Do not call
  // this after divergence.
  bool step();

  const ControlTask& task() const { return task_; }
  int steps() const { return steps_; }
  int last_action() const { return action_; }
  // True once a value has passed a hundred times the largest true value, which is 1.
  bool has_diverged() const { return has_diverged_; }

  struct Outputs {
    double value = 0;
    Preferences chances{};
  };
  Outputs outputs_at(const std::array<double, 4>& unit_state) const { return read(features_at(unit_state)); }
  FloatVector features_at(const std::array<double, 4>& unit_state) const;

 private:
  static constexpr int kCritic = 3;  // the critic's row follows the actions' rows

  int feature_count() const;
  void encode(const std::array<double, 4>& unit_state, FloatVector& features) const;
  Outputs read(const FloatVector& features) const;

  ControlDefinition definition_;
  ControlTask task_;
  Random starts_;
  Random actions_;
  std::optional<SemanticPointer> pointer_;
  FloatMatrix weights_;
  FloatMatrix traces_;
  FloatVector features_;
  FloatVector next_features_;
  int steps_ = 0;
  int action_ = 0;
  bool is_between_trials_ = true;
  bool has_diverged_ = false;
};

}  // namespace wayfield
