// An agent that learns a maze over trials. Linear TD(λ) with a softmax over the neighbours' values (Gustafson
// & Daw 2011, "Gridworld simulations") has a fast form of its own; every other rule runs through a
// MazeLearner.
#pragma once

#include <optional>

#include "learning/maze_learner.hpp"
#include "learning/navigation_task.hpp"

namespace wayfield {

struct TaskAndBasis {
  std::shared_ptr<const NavigationTask> task;
  std::shared_ptr<const Basis> basis;
};

struct Change {
  int after_trials = 0;
  TaskAndBasis surroundings;  // with the same states as before
  bool keeps_weights = true;
};

struct AgentDefinition {
  TaskAndBasis surroundings;
  std::optional<Change> change;
  double learning_rate = 0.1;       // α
  double discount = 0.9;            // γ
  double trace_decay = 0.9;         // λ
  double inverse_temperature = 80;  // β
  int trials = 100;
  int step_limit = 500;
  uint64_t seed = 1;
  LearnerRule rule;
  std::optional<double> epsilon;  // if given, moves are ε-greedy
};

struct RunState {
  int state = 0;
  int steps = 0;                 // in the current trial
  std::vector<int> trial_steps;  // finished trials; after divergence, the rest at the step limit
  bool changed = false;
  bool diverged = false;
  bool finished = false;
};

// One run, a step at a time.
class Agent {
 public:
  virtual ~Agent() = default;

  // Makes one move, or at the goal takes the reward and ends the trial. The run must not have finished.
  virtual void advance() = 0;
  virtual const RunState& run() const = 0;
  virtual std::vector<double> values() const = 0;
  // The probability of each of kDirections, at each state.
  virtual std::vector<MoveValues> policy() const = 0;
  virtual InnerWork inner_work() const { return {}; }
  // Null for the fast form.
  virtual MazeLearner* learner() const { return nullptr; }
};

std::unique_ptr<Agent> make_agent(const AgentDefinition& definition, uint64_t run);

// The general form, which make_agent chooses wherever the fast one does not apply.
std::unique_ptr<Agent> make_learner_agent(const AgentDefinition& definition, uint64_t run);

struct FinishedRun {
  RunState run;
  std::vector<double> values;
  UserReport user_report;  // with its maps and paths in run 0 alone
};

// Runs agents to their ends, several at a time so that the processor overlaps their softmaxes.
std::vector<FinishedRun> run_agents(const AgentDefinition& definition, uint64_t first_run, int count);

// The softmax's probability of each of kDirections.
std::array<double, 4> move_probabilities(const StateGraph& graph, std::span<const double> values, int state,
                                         double inverse_temperature);

}  // namespace wayfield
