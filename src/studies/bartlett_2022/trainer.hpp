// From a document and a setting to scored runs: what the three MiniGrid experiments share.
#pragma once

#include "experiment/document.hpp"
#include "learning/room_actor_critic.hpp"
#include "studies/bartlett_2022/published.hpp"

namespace wayfield::bartlett {

// The task is solved when the mean reward of this many trials passes the threshold.
inline constexpr int kWindow = 100;

Parameter representation_parameter(std::string default_text);
// `first`, then the runs, the seed, the task and the switches.
std::vector<Parameter> with_task_parameters(std::vector<Parameter> first, int default_runs);
// One for each of kSettingNames, by default Table 1's value.
std::vector<Parameter> setting_parameters();
// The setting with whatever the document's setting parameters override.
Setting overridden(Setting setting, const Document& document);

// The rewards of a run's trials, and when they first solved the task.
class Score {
 public:
  explicit Score(double threshold) : threshold_(threshold) {}

  void add(double reward);
  int trials() const { return static_cast<int>(rolling_.size()); }
  // Over the last kWindow trials, or all so far.
  const std::vector<double>& rolling_means() const { return rolling_; }
  // The zero-based trial, as the authors count.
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

  explicit Trainer(const Document& document);

  const HeadingRoom& room() const { return *room_; }
  // Only there can results be set beside the paper's.
  bool is_papers_room() const { return document_.text("maze") == "minigrid-empty"; }
  double threshold() const { return threshold_; }
  int max_trials() const { return max_trials_; }
  int worker_megabytes() const;
  // Throws InputError for a setting that cannot be built.
  static void check(const Setting& setting);

  // One row a state: the rates of the layer's first `neurons` neurons.
  FloatMatrix features(const Setting& setting, uint64_t run, int neurons) const;
  // Null for the table. Remembered, since a survey uses the same neurons again and again.
  std::shared_ptr<const FloatMatrix> kernel(const Setting& setting, uint64_t run) const;
  ActorCriticDefinition learner(const Setting& setting, std::shared_ptr<const FloatMatrix> kernel) const;

  // Each run's series is its rolling reward over the first `curve_trials` trials, which it runs even if
  // solved.
  std::vector<RunRecord> run(const Setting& setting, const Batch& batch, int curve_trials = 0) const;

 private:
  Document document_;
  std::shared_ptr<const HeadingRoom> room_;
  double horizon_;
  double threshold_;
  int step_limit_;
  int max_trials_;
};

// Columns for the scores of a condition's runs, and their values.
std::vector<Column> score_columns();
std::vector<Datum> score_values(const Outcome& outcome);
// Says how many runs diverged or stayed unsolved, if any did.
std::vector<Note> failure_notes(std::span<const Outcome> outcomes, int max_trials);

}  // namespace wayfield::bartlett
