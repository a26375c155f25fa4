// The actor-critic of Bartlett et al. 2022, as its authors ran it, in a room with headings.
#pragma once

#include <memory>
#include <optional>
#include <random>

#include "learning/action_choice.hpp"
#include "numeric/float_matrix.hpp"
#include "numeric/random.hpp"
#include "world/heading_room.hpp"

namespace wayfield {

// Row s holds φ(s)·φ(t) / |φ(s)|² for every state t: how an update at s moves the value of t.
FloatMatrix update_kernel(const FloatMatrix& features);

struct ActorCriticDefinition {
  std::shared_ptr<const HeadingRoom> room;
  std::shared_ptr<const FloatMatrix> kernel;  // null for the table
  double critic_rate = 0.5;                   // α
  double actor_rate = 0.9;                    // β
  double discount = 0.95;                     // γ
  double trace_decay = 0;                     // λ
  int step_limit = 200;
  double horizon = 256;  // the goal pays 1 − 0.9 · steps / horizon
  // Each of these is true in the published runs, and false in the textbook.
  bool bootstraps_at_goal = true;
  bool keeps_traces = true;
  bool reads_stale_values = true;
  bool pays_by_time = true;
  // The authors' Mersenne Twister, seeded with seed + run, in place of our stream of actions.
  bool uses_authors_generator = false;
  uint64_t seed = 1;
};

// Works on the values and preferences of all states rather than on weights, so a step's cost does not depend
// on the number of neurons.
class RoomActorCritic {
 public:
  RoomActorCritic(const ActorCriticDefinition& definition, uint64_t run);

  // Takes one action. If that ends the trial, returns its reward, and the next call starts another. Do not
  // call this after divergence.
  std::optional<double> step();

  int state() const { return state_; }
  int steps() const { return steps_; }
  // True once the numbers have overflowed.
  bool has_diverged() const { return has_diverged_; }
  double value(int state) const { return outputs_[kCritic][state]; }
  Preferences preferences(int state) const {
    return {outputs_[0][state], outputs_[1][state], outputs_[2][state]};
  }

 private:
  static constexpr int kCritic = HeadingRoom::kActions;  // follows the actions' outputs

  double uniform();
  void begin_trial();
  void learn(int action, double error);
  void update(int output, bool is_visited, double step);

  ActorCriticDefinition definition_;
  Random actions_;
  std::optional<std::mt19937> twister_;
  std::array<std::vector<double>, kCritic + 1> outputs_;
  std::array<std::vector<double>, kCritic + 1> traces_;
  int state_;
  int steps_ = 0;
  uint64_t updates_ = 0;
  bool is_between_trials_ = true;
  bool has_diverged_ = false;
  double value_ = 0;  // of the current state, as last read
  Preferences preferences_{};
};

}  // namespace wayfield
