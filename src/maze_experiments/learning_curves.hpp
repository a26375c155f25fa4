// The maze-learning and maze-comparison experiments: steps to the goal, trial by trial.
// Any study may have presets of them.
#pragma once

#include "maze_experiments/maze_tasks.hpp"

namespace wayfield {

inline constexpr const char* kMazeLearning = "maze-learning";
inline constexpr const char* kMazeComparison = "maze-comparison";

Experiment maze_learning();
Experiment maze_comparison();

struct CurveOptions : LearnerOptions {
  CurveOptions() { takes_user_models = true; }

  std::optional<int> change_after;
  std::optional<std::string> changed_maze;
  bool keeps_weights = true;
  bool can_be_watched = false;
};

// The conditions are every learner and basis in the first maze, then in the second, and so on; then, if a
// geodesic basis is among them, one for each maze's embedding.
class LearningCurves final : public Simulation {
 public:
  // The script's measures start at kUserMeasures.
  enum Measure {
    kMeanSteps,
    kTotalSteps,
    kLastTrials,
    kAfterChange,
    kTimedOut,
    kDiverged,
    kValueError,
    kUserMeasures
  };
  static constexpr int kWindow = 10;  // trials in kLastTrials and kAfterChange

  explicit LearningCurves(const CurveOptions& options);

  std::vector<Condition> conditions() const override;
  std::vector<RunRecord> run(const Batch& batch) const override;
  Result report(std::span<const Outcome> outcomes) const override;
  std::vector<DataTable> data_tables() const override;
  int worker_megabytes() const override;
  std::optional<Lab> lab() const override;
  Packet scene(int condition, int run) const override;
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override;

  const CurveOptions& options() const { return options_; }
  const std::vector<MazeTask>& worlds() const { return worlds_; }
  const std::vector<ComparedLearner>& bases() const { return bases_; }
  const std::optional<MazeTask>& changed_maze() const { return changed_; }
  const ScriptOutline& script() const { return script_; }

  size_t learner_count() const { return worlds_.size() * bases_.size(); }
  const MazeTask& maze_of(size_t condition) const { return worlds_[condition / bases_.size()]; }
  const ComparedLearner& basis_of(size_t condition) const { return bases_[condition % bases_.size()]; }

  bool has_rate(size_t condition) const { return basis_of(condition).type.has_alpha; }
  // Whether any learner is not TD(λ).
  bool has_rivals() const {
    return options_.learners.size() > 1 || options_.learners.front().value.kind != LearnerKind::td;
  }

  // `cells` holds the condition's cells before any change and, if there is one, after it.
  AgentDefinition agent(int condition, double alpha,
                        std::span<const std::shared_ptr<const Basis>> cells) const;

  // The maze of a condition, and then the changed one if there is a change.
  std::vector<const GridMaze*> mazes_of(int condition) const;

 private:
  RunRecord record_of(const FinishedRun& finished, const AgentDefinition& definition) const;

  CurveOptions options_;
  std::vector<MazeTask> worlds_;
  std::vector<ComparedLearner> bases_;
  std::optional<MazeTask> changed_;
  ScriptOutline script_;
  std::vector<Note> user_notes_;
};

}  // namespace wayfield
