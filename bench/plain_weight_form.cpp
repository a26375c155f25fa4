#include "plain_weight_form.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/random.hpp"

namespace wayfield {

int64_t run_plain_weight_form(const AgentDefinition& definition, uint64_t run) {
  const NavigationTask& task = *definition.surroundings.task;
  const FloatMatrix& features = definition.surroundings.basis->features;
  const int length = features.stride();
  const auto gamma = static_cast<float>(definition.discount);
  const auto decay = static_cast<float>(definition.discount * definition.trace_decay);
  const auto alpha = static_cast<float>(definition.learning_rate);
  const auto beta = static_cast<float>(definition.inverse_temperature);
  FloatVector weights(length);
  FloatVector trace(length);
  Random starts(definition.seed, run, Purpose::starts);
  Random actions(definition.seed, run, Purpose::actions);

  const auto value = [&](int state) {
    const float* row = features[state];
    float total = 0;
    for (int i = 0; i < length; ++i) total += weights[i] * row[i];
    return total;
  };
  const auto learn = [&](int state, float target) {
    const float step = alpha * (target - value(state));
    const float* row = features[state];
    for (int i = 0; i < length; ++i) {
      trace[i] = decay * trace[i] + row[i];
      weights[i] += step * trace[i];
    }
  };
  // The next state and its value.
  const auto choose = [&](int state) {
    std::array<int, 4> open{};
    std::array<float, 4> values{};
    std::array<float, 4> totals{};
    int count = 0;
    for (const int next : task.graph.moves(state)) {
      if (next == state) continue;
      open[count] = next;
      values[count++] = value(next);
    }
    const float best = *std::max_element(values.begin(), values.begin() + count);
    float total = 0;
    for (int i = 0; i < count; ++i) totals[i] = total += std::exp(beta * (values[i] - best));
    const float drawn = actions.uniform_float() * total;
    int chosen = 0;
    while (chosen + 1 < count && drawn >= totals[chosen]) ++chosen;
    return std::pair(open[chosen], values[chosen]);
  };

  int64_t steps = 0;
  for (int trial = 0; trial < definition.trials; ++trial) {
    std::fill(trace.begin(), trace.end(), 0);
    int state = task.starts[starts.below(static_cast<int>(task.starts.size()))];
    for (int step = 0; step < definition.step_limit && task.goal_distances[state] != 0; ++step, ++steps) {
      const auto [next, next_value] = choose(state);
      learn(state, gamma * next_value);
      state = next;
    }
    if (task.goal_distances[state] == 0) learn(state, 1);
  }
  return steps;
}

}  // namespace wayfield
