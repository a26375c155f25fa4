#include "learning/room_actor_critic.hpp"

#include "numeric/kernels.hpp"

namespace wayfield {
namespace {

// Idle traces would decay into denormal numbers, which are slow on many processors.
constexpr uint64_t kFlushInterval = 32;
constexpr double kDeadTrace = 1e-100;

}  // namespace

FloatMatrix update_kernel(const FloatMatrix& features) {
  FloatMatrix kernel = gram_matrix(features);
  for (int state = 0; state < kernel.rows(); ++state) {
    const float own = kernel[state][state];
    for (int other = 0; other < kernel.columns() && own > 0; ++other) kernel[state][other] /= own;
  }
  return kernel;
}

RoomActorCritic::RoomActorCritic(const ActorCriticDefinition& definition, uint64_t run)
    : definition_(definition),
      actions_(definition.seed, run, Purpose::actions),
      state_(definition.room->start) {
  outputs_.fill(std::vector<double>(definition.room->states()));
  traces_ = outputs_;
  if (!definition.uses_authors_generator) return;
  twister_.emplace(static_cast<uint32_t>(definition.seed + run));
  twister_->discard(2);
}

double RoomActorCritic::uniform() {
  if (!twister_) return actions_.uniform();
  // NumPy's double: 27 bits of one output, then 26 of the next.
  const auto high = static_cast<double>((*twister_)() >> 5U);
  const auto low = static_cast<double>((*twister_)() >> 6U);
  return (high * 0x1p26 + low) * 0x1p-53;
}

void RoomActorCritic::begin_trial() {
  is_between_trials_ = false;
  state_ = definition_.room->start;
  steps_ = 0;
  if (definition_.keeps_traces) return;
  for (std::vector<double>& trace : traces_) std::fill(trace.begin(), trace.end(), 0);
}

std::optional<double> RoomActorCritic::step() {
  if (is_between_trials_) begin_trial();
  if (steps_ == 0 || !definition_.reads_stale_values) {
    value_ = value(state_);
    preferences_ = preferences(state_);
  }
  has_diverged_ = !std::isfinite(value_ + preferences_[0] + preferences_[1] + preferences_[2]);
  if (has_diverged_) return {};

  const HeadingRoom& room = *definition_.room;
  const int action = sample_action(softmax(preferences_), uniform());
  const int next = room.next(state_, action);
  ++steps_;
  const bool has_arrived = room.is_goal(next);
  const double reward = !has_arrived               ? 0
                        : definition_.pays_by_time ? 1 - 0.9 * (steps_ / definition_.horizon)
                                                   : 1;
  // Read before the update, and carried into the next step.
  const double next_value = value(next);
  preferences_ = preferences(next);
  const double onward = has_arrived && !definition_.bootstraps_at_goal ? 0 : next_value;
  learn(action, reward + definition_.discount * onward - value_);  // equation 2
  state_ = next;
  value_ = next_value;
  is_between_trials_ = has_arrived || steps_ == definition_.step_limit;
  return is_between_trials_ ? std::optional(reward) : std::nullopt;
}

// The actor's update goes to the chosen action alone, with no policy-gradient factor.
void RoomActorCritic::learn(int action, double error) {
  update(kCritic, true, definition_.critic_rate * error);
  for (int other = 0; other < HeadingRoom::kActions; ++other)
    update(other, other == action, definition_.actor_rate * error);
  if (++updates_ % kFlushInterval != 0 || definition_.trace_decay == 0) return;
  for (std::vector<double>& trace : traces_) {
    for (double& entry : trace) entry = std::abs(entry) < kDeadTrace ? 0 : entry;
  }
}

// z ← γλz + [visited] · kernel row; output ← output + step · z
void RoomActorCritic::update(int output, bool is_visited, double step) {
  const double decay = definition_.discount * definition_.trace_decay;
  const size_t count = outputs_[output].size();
  double* values = outputs_[output].data();
  double* trace = traces_[output].data();
  const float* row = definition_.kernel && is_visited ? (*definition_.kernel)[state_] : nullptr;
  if (decay == 0) {
    if (is_visited && row == nullptr) values[state_] += step;
    for (size_t i = 0; row != nullptr && i < count; ++i) values[i] += step * row[i];
  } else if (row != nullptr) {
    for (size_t i = 0; i < count; ++i) values[i] += step * (trace[i] = decay * trace[i] + row[i]);
  } else {
    const double own_trace = decay * trace[state_] + (is_visited ? 1 : 0);
    const double own_value = values[state_] + step * own_trace;
    for (size_t i = 0; i < count; ++i) values[i] += step * (trace[i] *= decay);
    trace[state_] = own_trace;
    values[state_] = own_value;
  }
}

}  // namespace wayfield
