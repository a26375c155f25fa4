// Makes mazes, cells and agents from the options.
#pragma once

#include "maze_experiments/learner_options.hpp"

namespace wayfield {

struct MazeTask {
  MazeTask(std::string_view spec, const LearnerOptions& options);
  MazeTask(std::string given_label, GridMaze given_maze, const LearnerOptions& options);

  std::string label;
  GridMaze maze;
  std::shared_ptr<const NavigationTask> task;
};

std::vector<MazeTask> maze_tasks(const LearnerOptions& options);

UserModel user_model_of(const LearnerOptions& options);

// Where tiles of several widths are compared, a basis has its width after its name.
std::vector<ComparedLearner> compared_bases(const LearnerOptions& options);

double discount_of(const LearnerOptions& options, const MazeTask& world);

AgentDefinition agent_of(const LearnerOptions& options, const MazeTask& world,
                         std::shared_ptr<const Basis> basis, double alpha);

// The runs and the learning-rate search of one basis in one maze.
Condition learning_condition(const LearnerOptions& options, int states);

double mean_steps(const RunState& run);

// Runs whose only measure is their mean steps.
std::vector<RunRecord> mean_step_records(const AgentDefinition& definition, const Batch& batch);

// The embedding's stress and its folded states, as a run's measures and detail.
RunRecord geometry_record(const GridMaze& maze);

}  // namespace wayfield
