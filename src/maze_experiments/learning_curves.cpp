#include "maze_experiments/learning_curves.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "maze_experiments/user_results.hpp"

namespace wayfield {
namespace {

struct OneMazeOptions : CurveOptions {
  void declare(Binder& bind) {
    can_be_watched = true;
    declare_mazes(bind, mazes, "four-rooms");
    declare_kinds(bind);
    declare_learning(bind, 200, 16);
    bind(change_after, "change_after", "Change the maze after",
         "From the next trial on the agent is in changed_maze, and its cells are made anew.",
         {.default_text = "never",
          .low = 1,
          .high = 9999,
          .unit = "trials",
          .words = {{"never", "Never"}},
          .role = Role::change_time,
          .cost = Cost::none});
    declare_changed_maze(bind, changed_maze, "same");
    bind.choice(keeps_weights, "weights", "Weights at the change",
                "Whether what was learned carries over to the changed maze.",
                {{true, "kept", "Kept"}, {false, "cleared", "Cleared"}});
    declare_rivals(bind);
  }
};

struct ComparisonOptions : CurveOptions {
  void declare(Binder& bind) {
    declare_mazes(bind, mazes, kHardMazes);
    declare_kinds(bind);
    declare_learning(bind, 200, 16);
    declare_rivals(bind);
  }
};

// Over the states that have a path to a goal.
double root_mean_square_error(std::span<const double> values, const NavigationTask& task, double discount) {
  const std::vector<double> truth = task.true_values(discount);
  Moments squares;
  for (size_t state = 0; state < truth.size(); ++state) {
    const double error = values[state] - truth[state];
    if (task.goal_distances[state] != kUnreachable) squares.add(error * error);
  }
  return std::sqrt(squares.mean());
}

}  // namespace

LearningCurves::LearningCurves(const CurveOptions& options)
    : options_(options), worlds_(maze_tasks(options)), bases_(compared_bases(options)) {
  const UserModel own = user_model_of(options);
  script_ = own.outline();
  for (const MazeTask& world : worlds_) user_notes_ = own.notes(bases_, world.maze);
  for (size_t i = 0; i < learner_count(); ++i) {
    if (basis_of(i).type.kind == LearnerKind::successor && maze_of(i).maze.area() > kMostSuccessorSquares)
      throw InputError("The successor learner takes a maze of up to 4,096 squares, such as 64 × 64.");
  }
  const GridMaze after = checked_changed_maze(options.changed_maze, worlds_.front().maze);
  if (!options.change_after) {
    if (!options.changed_maze) return;
    throw InputError(
        "changed_maze is set, but change_after is never. Give the trial after which the maze changes, or set "
        "changed_maze to same.");
  }
  if (*options.change_after >= options.agent.trials) {
    throw InputError(concat({"change_after must be less than trials (", std::to_string(options.agent.trials),
                             "), not ", std::to_string(*options.change_after), "."}));
  }
  with_error_prefix("After the change: ", [&] { changed_.emplace("changed", after, options); });
}

std::vector<Condition> LearningCurves::conditions() const {
  std::vector<Condition> all;
  for (size_t i = 0; i < learner_count(); ++i) {
    Condition& condition = all.emplace_back(learning_condition(options_, maze_of(i).task->graph.size()));
    if (!has_rate(i)) condition.settings = {0};
    if (basis_of(i).type.kind != LearnerKind::td)
      condition.runs_per_batch = std::max(1, condition.runs_per_batch / (basis_of(i).user_learner ? 16 : 4));
  }
  const auto is_geodesic = [](const ComparedLearner& compared) { return compared.basis.kind.is_geodesic; };
  if (std::any_of(bases_.begin(), bases_.end(), is_geodesic)) all.resize(all.size() + worlds_.size());
  return all;
}

std::vector<const GridMaze*> LearningCurves::mazes_of(int condition) const {
  std::vector<const GridMaze*> mazes{&maze_of(condition).maze};
  if (changed_) mazes.push_back(&changed_->maze);
  return mazes;
}

AgentDefinition LearningCurves::agent(int condition, double alpha,
                                      std::span<const std::shared_ptr<const Basis>> cells) const {
  AgentDefinition definition = agent_of(options_, maze_of(condition), cells.front(), alpha);
  definition.rule.kind = basis_of(condition).type.kind;
  definition.rule.user_learner = basis_of(condition).user_learner;
  if (changed_)
    definition.change = {
        options_.change_after.value_or(0), {changed_->task, cells.back()}, options_.keeps_weights};
  return definition;
}

std::vector<RunRecord> LearningCurves::run(const Batch& batch) const {
  if (batch.condition >= static_cast<int>(learner_count()))
    return {geometry_record(worlds_[batch.condition - learner_count()].maze)};
  std::vector<std::shared_ptr<const Basis>> cells;
  for (const GridMaze* maze : mazes_of(batch.condition))
    cells.push_back(shared_basis(*maze, basis_of(batch.condition).basis));
  if (options_.keeps_weights) check_same_cells(*cells.front(), *cells.back());
  const AgentDefinition definition = agent(batch.condition, batch.setting, cells);
  std::vector<RunRecord> records;
  for (const FinishedRun& finished : run_agents(definition, batch.first_run, batch.count)) {
    const bool is_first = batch.first_run == 0 && records.empty();
    records.push_back(record_of(finished, definition));
    if (is_first) records.back().detail = finished.values;
    add_user_report(records.back(), script_, finished.user_report);
  }
  return records;
}

RunRecord LearningCurves::record_of(const FinishedRun& finished, const AgentDefinition& definition) const {
  RunRecord record{.series = {finished.run.trial_steps.begin(), finished.run.trial_steps.end()}};
  const auto window_from = [&](int first) {
    const auto steps = std::span(record.series).subspan(first, std::min(kWindow, definition.trials - first));
    return sum(steps) / static_cast<double>(steps.size());
  };
  const NavigationTask& last_task = changed_ ? *changed_->task : *definition.surroundings.task;
  record.measures = {
      mean_steps(finished.run),
      sum(record.series),
      window_from(std::max(0, definition.trials - kWindow)),
      window_from(options_.change_after.value_or(0)),
      static_cast<double>(std::count(record.series.begin(), record.series.end(), definition.step_limit)),
      finished.run.diverged ? 1.0 : 0.0,
      root_mean_square_error(finished.values, last_task, definition.discount)};
  return record;
}

int LearningCurves::worker_megabytes() const {
  // A state takes 1.6 kB in each basis, and 8 kB more while the embedding and the cells are made.
  const double kilobytes = 8 + 1.6 * static_cast<double>(learner_count());
  const double squares = worlds_.front().maze.area();
  const bool has_pairs = std::any_of(bases_.begin(), bases_.end(), [](const auto& each) {
    return each.type.kind == LearnerKind::successor;
  });
  return 16 + static_cast<int>(worlds_.front().task->graph.size() * kilobytes / 1000 +
                               (has_pairs ? 4e-6 * squares * squares : 0));
}

Experiment maze_learning() {
  return define_experiment<LearningCurves, OneMazeOptions>(
      {.name = kMazeLearning,
       .title = "Learning a maze from place or grid cells",
       .summary = "Watch the colour spread from the star as the agent learns, then draw a wall: cells that "
                  "measure distance around walls keep up, and cells that measure through them get stuck.",
       .core_seconds = 2.5,
       .main_measure = "mean_steps"});
}

Experiment maze_comparison() {
  return define_experiment<LearningCurves, ComparisonOptions>(
      {.name = kMazeComparison,
       .title = "Learning curves in several mazes",
       .summary = "Compare how quickly each kind of cell brings the agent to the goal, maze by maze.",
       .core_seconds = 40,
       .main_measure = "mean_steps"});
}

}  // namespace wayfield
