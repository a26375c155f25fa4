// What the studies of tasks on squares and in arenas share: their scores, the table of phases, and the
// curves.
#pragma once

#include "maze_experiments/compared_learners.hpp"
#include "studies/tasks/scores.hpp"

namespace wayfield::tasks {

inline constexpr const char* kBestPathColumn = "takes_best_path";

// One curve of a report: a learner, or the user's own trials.
struct Scored {
  const ComparedLearner* learner = nullptr;
  const Outcome* outcome = nullptr;
  bool is_own = false;
};

// What a measure is looked up in. It has its own copy of the scores, since a result may outlive its job.
struct KeptRuns {
  struct Learner {
    std::string name;
    std::string basis;
    Scores scores;
    std::map<size_t, RunValues> on_best_path;  // by phase
  };

  // Such as phases[learner=sarsa,phase=training,trials=1-10].mean_steps.
  std::optional<RunValues> find(std::string_view name) const;

  ScoreSheet sheet;
  std::vector<Learner> learners;
};

// The first conditions are the learners.
class ScoredStudy : public Simulation {
 public:
  std::vector<DataTable> data_tables() const override;

  const Task& task() const { return sheet_.task(); }
  const ScoreSheet& sheet() const { return sheet_; }
  const std::vector<ComparedLearner>& learners() const { return learners_; }
  // Those that have any runs yet.
  virtual std::vector<Scored> scored(std::span<const Outcome> outcomes) const;

 protected:
  ScoredStudy(std::shared_ptr<const Task> task, int runs, bool compares_cells)
      : sheet_(std::move(task)), runs_(runs), compares_cells_(compares_cells) {}

  // Throws InputError if the learners' trials would be too many to keep.
  void check_size() const;
  // The table `phases`, with a row for each learner and phase in turn, and what goes with it. The result
  // looks its measures up in `kept`, which is filled.
  Result scored_result(std::span<const Scored> all, const std::shared_ptr<KeptRuns>& kept) const;

  ScoreSheet sheet_;
  std::vector<ComparedLearner> learners_;

 private:
  Table empty_phase_table() const;
  void suggest_ranges(Result& result, const ComparedLearner& learner) const;
  int exported_runs(std::span<const Scored> all) const;
  Table trial_table(std::span<const Scored> all) const;

  int runs_;
  bool compares_cells_;
};

inline bool is_probe(const ArenaFloor& floor) { return floor.target && floor.tiles.empty(); }

void add_estimate(std::vector<Datum>& row, const std::optional<Estimate>& estimate, bool has_interval);

// Of a plot called return, steps, choices, reward, latency or path-length.
Figure curve_figure(const ScoreSheet& sheet, std::span<const Scored> scored, const LabPlot& plot);
// All its trials, or all the steps of those phases that count steps.
int length_of(const Task& task, bool is_in_steps);

}  // namespace wayfield::tasks
