// A plain maze, with at most one change, as the simplest task.
#include "learning/task_run.hpp"
#include "learning/td_agent.hpp"

namespace wayfield {
namespace {

TaskSetup setup_of(const AgentDefinition& definition) {
  TaskSetup setup{.rule = definition.rule,
                  .rates = {definition.learning_rate, definition.discount, definition.trace_decay},
                  .seed = definition.seed,
                  .cells_can_change = definition.change.has_value()};
  setup.rule.policy = {definition.inverse_temperature, definition.epsilon};
  Task task;
  const auto add_phase = [&](const TaskAndBasis& surroundings, int trials, bool forgets) {
    const NavigationTask& plain = *surroundings.task;
    std::vector<int> starts;
    for (const int state : plain.starts) starts.push_back(plain.maze.index_of(plain.graph.square(state)));
    task.phases.push_back({.floors = {static_cast<int>(task.floors.size())},
                           .trials = trials,
                           .step_limit = definition.step_limit,
                           .forgets = forgets});
    task.floors.push_back(floor_of_maze(plain.maze, std::move(starts)));
    setup.worlds.push_back(std::make_shared<LearnerWorld>(plain.maze, surroundings.basis, plain.maze));
  };
  const std::optional<Change>& change = definition.change;
  add_phase(definition.surroundings, change ? change->after_trials : definition.trials, false);
  if (change)
    add_phase(change->surroundings, definition.trials - change->after_trials, !change->keeps_weights);
  setup.task = std::make_shared<Task>(std::move(task));
  return setup;
}

class LearnerAgent final : public Agent {
 public:
  LearnerAgent(const AgentDefinition& definition, uint64_t run)
      : definition_(definition), setup_(setup_of(definition)), engine_(setup_, run) {
    state_.state = graph().state_at(maze().square_at(engine_.square()));
  }

  void advance() override {
    const int steps = engine_.trial().steps + (engine_.trial().ending == 0 ? 1 : 0);
    engine_.advance();
    if (engine_.has_diverged()) {
      state_.trial_steps.resize(definition_.trials, definition_.step_limit);
      state_.diverged = state_.finished = true;
      return;
    }
    state_.finished = engine_.is_finished();
    state_.changed = engine_.phase_number() > 0;
    state_.steps = engine_.trial().steps;
    if (state_.steps == 0 || state_.finished) state_.trial_steps.push_back(steps);
    state_.state = graph().state_at(maze().square_at(engine_.square()));
  }

  const RunState& run() const override { return state_; }

  std::vector<double> values() const override {
    std::vector<double> all;
    for (int state = 0; state < graph().size(); ++state)
      all.push_back(engine_.learner().value(square_of(state)));
    return all;
  }

  std::vector<MoveValues> policy() const override {
    std::vector<MoveValues> all;
    for (int state = 0; state < graph().size(); ++state) all.push_back(engine_.chances_at(square_of(state)));
    return all;
  }

  InnerWork inner_work() const override { return engine_.learner().inner_work(square_of(state_.state)); }
  MazeLearner* learner() const override { return &engine_.learner(); }

 private:
  // A change keeps the states.
  const GridMaze& maze() const { return definition_.surroundings.task->maze; }
  const StateGraph& graph() const { return definition_.surroundings.task->graph; }
  int square_of(int state) const { return maze().index_of(graph().square(state)); }

  AgentDefinition definition_;
  TaskSetup setup_;
  TaskRun engine_;
  RunState state_;
};

}  // namespace

std::unique_ptr<Agent> make_learner_agent(const AgentDefinition& definition, uint64_t run) {
  return std::make_unique<LearnerAgent>(definition, run);
}

}  // namespace wayfield
