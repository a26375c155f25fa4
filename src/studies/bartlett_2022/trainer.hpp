// Trains and scores an actor-critic at one setting, for the three MiniGrid experiments.
#pragma once

#include "studies/bartlett_2022/options.hpp"

namespace wayfield::bartlett {

// The rewards of a run's trials, and when they first solved the task.
class Score {
 public:
  explicit Score(double threshold) : threshold_(threshold) {}

  void add(double reward);
  int trials() const { return static_cast<int>(rolling_.size()); }
  // Each is the mean reward over the last kWindow trials, or over all so far if there are fewer.
  const std::vector<double>& rolling_means() const { return rolling_; }
  // Returns the trial that solved the task, counted from 0 as the authors count.
  std::optional<int> solved_at() const { return solved_at_; }

 private:
  double threshold_;
  std::vector<double> rewards_;
  std::vector<double> rolling_;
  std::optional<int> solved_at_;
};

class Trainer {
 public:
  enum Measure { kTrials, kUnsolved, kDiverged, kSteps };

  explicit Trainer(const RoomOptions& options);

  const HeadingRoom& room() const { return *room_; }
  // Results can be compared with the paper's only in the paper's own room.
  bool is_papers_room() const { return options_.maze == kPapersRoom; }
  int runs() const { return options_.runs; }
  double threshold() const { return threshold_; }
  int max_trials() const { return options_.trials; }
  int worker_megabytes() const;
  // Throws InputError for a setting that cannot be built.
  static void check(const Setting& setting);

  // One row a state: the rates of the layer's first `neurons` neurons.
  FloatMatrix features(const Setting& setting, uint64_t run, int neurons) const;
  // Returns null for the table. Kernels are cached, since a survey uses the same neurons again and again.
  std::shared_ptr<const FloatMatrix> kernel(const Setting& setting, uint64_t run) const;
  ActorCriticDefinition learner(const Setting& setting, std::shared_ptr<const FloatMatrix> kernel) const;

  // A run's series is its rolling reward over the first `curve_trials` trials, which run even if solved.
  std::vector<RunRecord> run(const Setting& setting, const Batch& batch, int curve_trials = 0) const;

 private:
  RoomOptions options_;
  std::shared_ptr<const HeadingRoom> room_;
  double horizon_;
  double threshold_;
  int step_limit_;
};

// Columns for the scores of a condition's runs, and their values.
std::vector<Column> score_columns();
std::vector<Datum> score_values(const Outcome& outcome);
// Says how many runs diverged or stayed unsolved, if any did.
std::vector<Note> failure_notes(std::span<const Outcome> outcomes, int max_trials);

}  // namespace wayfield::bartlett
