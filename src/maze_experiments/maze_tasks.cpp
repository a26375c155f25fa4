#include "maze_experiments/maze_tasks.hpp"

#include <algorithm>
#include <numeric>

#include "formats/maze_spec.hpp"

namespace wayfield {

MazeTask::MazeTask(std::string_view spec, const LearnerOptions& options)
    : MazeTask(maze_label(spec), checked_maze(spec), options) {}

MazeTask::MazeTask(std::string given_label, GridMaze given_maze, const LearnerOptions& options)
    : label(std::move(given_label)),
      maze(std::move(given_maze)),
      task(std::make_shared<NavigationTask>(maze, options.starts_on_marks)) {}

std::vector<MazeTask> maze_tasks(const LearnerOptions& options) {
  std::vector<MazeTask> worlds;
  for (const std::string& spec : options.mazes) {
    worlds.emplace_back(spec, options);
    if (is_spelled_out(spec) && options.mazes.size() > 1)
      worlds.back().label += "-" + std::to_string(worlds.size());
  }
  return worlds;
}

UserModel user_model_of(const LearnerOptions& options) {
  return {options.user_model, options.agent.seed, options.cells.field_scale};
}

std::vector<ComparedLearner> compared_bases(const LearnerOptions& options) {
  std::vector<ComparedLearner> bases;
  for (const Choice<BasisKind>& kind : options.kinds) {
    const size_t variants = kind.value.family == CellFamily::tiles ? options.tile_widths.size() : 1;
    for (size_t i = 0; i < variants; ++i) {
      const std::string suffix = variants > 1 ? " " + exact_text(options.tile_widths[i]) : "";
      ComparedLearner& compared = bases.emplace_back(
          ComparedLearner{{}, options.cells, concat({kind.name, suffix}), "", kind.style()});
      compared.basis.kind = kind.value;
      compared.basis.tile_width = options.tile_widths[i];
      compared.style.label += suffix;
      compared.style.dashes = static_cast<int>(i);
    }
  }
  return user_model_of(options).compared(options.learners, bases);
}

double discount_of(const LearnerOptions& options, const MazeTask& world) {
  return options.gamma.value_or(world.task->scaled_discount());
}

AgentDefinition agent_of(const LearnerOptions& options, const MazeTask& world,
                         std::shared_ptr<const Basis> basis, double alpha) {
  AgentDefinition agent = options.agent;
  agent.surroundings = {world.task, std::move(basis)};
  agent.learning_rate = alpha;
  agent.discount = discount_of(options, world);
  return agent;
}

Condition learning_condition(const LearnerOptions& options, int states) {
  constexpr double kBatchSteps = 8e5;  // at most, in a maze of the paper's size
  const double cost =
      1.0 * options.agent.trials * options.agent.step_limit * std::clamp(states / 400.0, 1.0, 4.0);
  return {.runs = options.runs,
          .runs_per_batch = static_cast<int>(std::clamp(kBatchSteps / cost, 1.0, 64.0)),
          .settings = options.alpha ? std::vector{*options.alpha}
                                    : std::vector{0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0},
          .search_runs = options.search_runs};
}

double mean_steps(const RunState& run) {
  return std::accumulate(run.trial_steps.begin(), run.trial_steps.end(), 0.0) /
         static_cast<double>(run.trial_steps.size());
}

std::vector<RunRecord> mean_step_records(const AgentDefinition& definition, const Batch& batch) {
  std::vector<RunRecord> records;
  for (const FinishedRun& finished : run_agents(definition, batch.first_run, batch.count))
    records.push_back({{mean_steps(finished.run)}});
  return records;
}

RunRecord geometry_record(const GridMaze& maze) {
  const std::shared_ptr<const Embedding> embedding = shared_embedding(maze);
  const std::vector<int> folded = folded_states(StateGraph(maze), embedding->points);
  return {.measures = {embedding->stress}, .detail = {folded.begin(), folded.end()}};
}

}  // namespace wayfield
