#include "learning/td_agent.hpp"

#include <numbers>

#include "learning/softmax.hpp"
#include "learning/value_forms.hpp"
#include "numeric/random.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

float sharpness_of(double inverse_temperature) {
  return static_cast<float>(inverse_temperature * std::numbers::log2e);
}

template <class Form>
class TdAgent final : public Agent {
 public:
  TdAgent(const AgentDefinition& definition, uint64_t run)
      : definition_(definition),
        task_(definition.surroundings.task.get()),
        form_(*definition.surroundings.basis),
        starts_(definition.seed, run, Purpose::starts),
        actions_(definition.seed, run, Purpose::actions),
        learning_rate_(static_cast<float>(definition.learning_rate)),
        discount_(static_cast<float>(definition.discount)),
        trace_decay_(static_cast<float>(definition.discount * definition.trace_decay)),
        sharpness_(sharpness_of(definition.inverse_temperature)) {
    begin_trial();
  }

  void advance() override {
    const Choice choice = look();
    act(sample_moves({choice, choice, choice, choice}, sharpness_)[0]);
  }

  // The first half of a step. The goal state offers no choice, and draws no number.
  [[gnu::always_inline]] Choice look() {
    const std::array<int, 4>& moves = task_->graph.moves(run_.state);
    reading_ = form_.read(run_.state, moves);
    return {open_values(reading_.neighbours, moves, run_.state), is_at_goal() ? 0 : actions_.uniform_float()};
  }

  [[gnu::always_inline]] void act(int move) {
    const int state = run_.state;
    // The reward belongs to the goal state, which has no successor (equation 3).
    if (is_at_goal()) [[unlikely]] {
      if (learn(state, 1)) end_trial();
      return;
    }
    if (!learn(state, discount_ * reading_.neighbours[move])) return;
    run_.state = task_->graph.moves(state)[move];
    if (++run_.steps == definition_.step_limit && !is_at_goal()) [[unlikely]] {
      end_trial();
    }
  }

  const RunState& run() const override { return run_; }
  std::vector<double> values() const override { return form_.all(); }
  std::vector<MoveValues> policy() const override {
    const std::vector<double> all = values();
    std::vector<MoveValues> chances;
    for (int state = 0; state < task_->graph.size(); ++state)
      chances.push_back(move_probabilities(task_->graph, all, state, definition_.inverse_temperature));
    return chances;
  }

 private:
  bool is_at_goal() const { return task_->goal_distances[run_.state] == 0; }

  // False if the run has diverged instead.
  [[gnu::always_inline]] bool learn(int state, float target) {
    if (!(std::abs(reading_.here) < kDivergedValue && std::abs(target) < kDivergedValue)) [[unlikely]] {
      give_up();
      return false;
    }
    form_.learn(state, run_.steps == 0 ? 0 : trace_decay_, learning_rate_ * (target - reading_.here));
    return true;
  }

  [[gnu::noinline]] void give_up() {
    run_.trial_steps.resize(definition_.trials, definition_.step_limit);
    run_.diverged = true;
    run_.finished = true;
  }

  [[gnu::noinline]] void end_trial() {
    run_.trial_steps.push_back(run_.steps);
    const int done = static_cast<int>(run_.trial_steps.size());
    run_.finished = done == definition_.trials;
    if (run_.finished) return;
    if (definition_.change && definition_.change->after_trials == done) apply(*definition_.change);
    begin_trial();
  }

  void apply(const Change& change) {
    task_ = change.surroundings.task.get();
    if (change.keeps_weights) {
      form_.rebind(*change.surroundings.basis);
    } else {
      form_ = Form(*change.surroundings.basis);
    }
    run_.changed = true;
  }

  void begin_trial() {
    run_.state = task_->starts[starts_.below(static_cast<int>(task_->starts.size()))];
    run_.steps = 0;
  }

  AgentDefinition definition_;
  const NavigationTask* task_;
  Form form_;
  Random starts_;
  Random actions_;
  float learning_rate_;
  float discount_;
  float trace_decay_;
  float sharpness_;
  Reading reading_{};
  RunState run_;
};

// Two softmaxes, so that the processor has one to work on while the other waits.
constexpr size_t kAgentsAtOnce = size_t{2} * kChoicesAtOnce;

template <class Form>
inline void run_until_one_ends(const std::array<TdAgent<Form>*, kAgentsAtOnce> agents, size_t count,
                               float sharpness) {
  std::array<Choices, kAgentsAtOnce / kChoicesAtOnce> choices{};
  for (bool any_finished = false; !any_finished;) {
    for (size_t i = 0; i < count; ++i) choices[i / kChoicesAtOnce][i % kChoicesAtOnce] = agents[i]->look();
    std::array<int, kAgentsAtOnce> moves;
    for (size_t first = 0; first < count; first += kChoicesAtOnce)
      store(&moves[first], sample_moves(choices[first / kChoicesAtOnce], sharpness));
    for (size_t i = 0; i < count; ++i) {
      agents[i]->act(moves[i]);
      any_finished |= agents[i]->run().finished;
    }
  }
}

template <class Form>
std::vector<FinishedRun> run_interleaved(const AgentDefinition& definition, uint64_t first_run, int count) {
  const float sharpness = sharpness_of(definition.inverse_temperature);
  struct Lane {
    std::unique_ptr<TdAgent<Form>> agent;
    int index = 0;
  };
  std::vector<FinishedRun> finished(count);
  std::vector<Lane> lanes;
  int started = 0;
  while (started < count || !lanes.empty()) {
    for (; started < count && lanes.size() < kAgentsAtOnce; ++started)
      lanes.push_back({std::make_unique<TdAgent<Form>>(definition, first_run + started), started});
    std::array<TdAgent<Form>*, kAgentsAtOnce> agents{};
    for (size_t i = 0; i < lanes.size(); ++i) agents[i] = lanes[i].agent.get();
    on_vector_path([&](auto) { run_until_one_ends<Form>(agents, lanes.size(), sharpness); });
    for (const Lane& lane : lanes) {
      if (lane.agent->run().finished) finished[lane.index] = {lane.agent->run(), lane.agent->values()};
    }
    std::erase_if(lanes, [](const Lane& lane) { return lane.agent->run().finished; });
  }
  return finished;
}

bool has_fast_form(const AgentDefinition& definition) {
  return definition.rule.kind == LearnerKind::td && !definition.rule.bumps && !definition.epsilon;
}

// Calls `use` with a null pointer to the fastest form that can do the job.
template <class Use>
auto with_form(const AgentDefinition& definition, Use use) {
  const Basis& basis = *definition.surroundings.basis;
  if (basis.is_table()) return use(static_cast<TableForm*>(nullptr));
  const bool needs_weights = definition.change && definition.change->keeps_weights;
  if (basis.gram.empty() || needs_weights) return use(static_cast<WeightForm*>(nullptr));
  return use(static_cast<ValueForm*>(nullptr));
}

}  // namespace

std::unique_ptr<Agent> make_agent(const AgentDefinition& definition, uint64_t run) {
  if (!has_fast_form(definition)) return make_learner_agent(definition, run);
  return with_form(definition, [&]<class Form>(Form*) -> std::unique_ptr<Agent> {
    return std::make_unique<TdAgent<Form>>(definition, run);
  });
}

std::vector<FinishedRun> run_agents(const AgentDefinition& definition, uint64_t first_run, int count) {
  if (!has_fast_form(definition)) {
    std::vector<FinishedRun> finished;
    for (int i = 0; i < count; ++i) {
      const std::unique_ptr<Agent> agent = make_learner_agent(definition, first_run + i);
      while (!agent->run().finished) agent->advance();
      finished.push_back({agent->run(), agent->values(), agent->learner()->user_report(first_run + i == 0)});
    }
    return finished;
  }
  return with_form(definition,
                   [&]<class Form>(Form*) { return run_interleaved<Form>(definition, first_run, count); });
}

std::array<double, 4> move_probabilities(const StateGraph& graph, std::span<const double> values, int state,
                                         double inverse_temperature) {
  const std::array<int, 4>& moves = graph.moves(state);
  Float4 neighbours{};
  for (int move = 0; move < 4; ++move) neighbours[move] = static_cast<float>(values[moves[move]]);
  const Choice choice{open_values(neighbours, moves, state)};
  const auto weights = softmax_weights({choice, choice, choice, choice}, sharpness_of(inverse_temperature));
  const double total = weights[0][0] + weights[1][0] + weights[2][0] + weights[3][0];
  std::array<double, 4> probabilities{};
  for (int move = 0; move < 4 && total > 0; ++move) probabilities[move] = weights[move][0] / total;
  return probabilities;
}

}  // namespace wayfield
