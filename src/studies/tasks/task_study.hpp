// The experiment task-learning, which takes any learners through any task.
#pragma once

#include "maze_experiments/user_model.hpp"
#include "studies/tasks/scored_study.hpp"

namespace wayfield::tasks {

struct TaskOptions {
  TaskChoice task;
  Choices<LearnerType> learners;
  Choices<BasisKind> kinds;
  BasisDefinition cells;  // still without their kind
  TaskSetup setup;        // still without its task, its worlds and its learner
  int runs = 0;
  UserModelOptions user_model;
  FileChoice own_trials;

  void declare(Binder& bind);
};

// The conditions are the learners, and then one that finds the best policy.
class TaskStudy final : public ScoredStudy {
 public:
  explicit TaskStudy(TaskOptions options);

  std::vector<Condition> conditions() const override;
  std::vector<RunRecord> run(const Batch& batch) const override;
  Result report(std::span<const Outcome> outcomes) const override;
  int worker_megabytes() const override { return 96; }
  std::optional<Lab> lab() const override;
  Packet scene(int condition, int run) const override;
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override;

  const TaskOptions& options() const { return options_; }
  const ScriptOutline& script() const { return script_; }

  std::vector<Scored> scored(std::span<const Outcome> outcomes) const override;
  CellMazes cell_mazes(int condition) const { return {task(), learners_[condition].basis.kind}; }
  // `cells` has a basis for each of the condition's cell mazes.
  TaskSetup setup_of(int condition, std::span<const std::shared_ptr<const Basis>> cells) const;

 private:
  std::vector<std::shared_ptr<const Basis>> cells_of(int condition) const {
    return cell_mazes(condition).cells(learners_[condition].basis);
  }
  RunRecord record_of(const TaskSetup& setup, uint64_t number) const;
  void take_own_trials();

  TaskOptions options_;
  ScriptOutline script_;
  std::vector<Note> notes_;
  ComparedLearner own_learner_;
  Outcome own_outcome_;
};

// A run's series ends with these for each open square of the last phase: its value, and each move's share of
// being the best.
inline constexpr size_t kSeriesOfSquare = 5;

// The curves that suit the task, with the most telling first.
std::vector<LabPlot> task_plots(const Task& task);
std::vector<Figure> task_figures(const TaskStudy& study, std::span<const Scored> scored);
// Colours the squares on which an animal can stay. `values` has one for each open square.
Panel task_value_panel(const TaskFloor& floor, std::vector<double> values, const std::string& label);

}  // namespace wayfield::tasks
