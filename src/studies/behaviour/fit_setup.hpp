// The subjects and the models of a fit, as its options describe them.
#pragma once

#include "studies/behaviour/options.hpp"

namespace wayfield::behaviour {

// The first measures of a run are its fitted numbers.
enum FitMeasure {
  kLogLikelihood = kFittedNumbers,
  kHeldOut,
  kDiverged,
  kMoves,
  kTrialsWithMoves,
  kChance,
  kMomentum,
  kFlat,
  kFitMeasures
};
// In a check of recovery, the true numbers and every model's held-out log-likelihood follow the measures.
// Last come the script's fitted parameters, and in such a check their true values.
inline constexpr size_t kTrueNumbers = kFitMeasures;
inline constexpr size_t kRivalScores = kTrueNumbers + kFittedNumbers;

// A condition is a model, and a run is a subject.
class FitSetup {
 public:
  explicit FitSetup(const FitOptions& given);

  const std::vector<NamedLayout>& layouts() const { return data_->behaviour.layouts; }
  // Null if the subjects are simulated.
  const MovesFile* recorded() const { return options.moves.name == kSimulated ? nullptr : data_.get(); }
  int subjects() const { return static_cast<int>(chosen_.size()); }
  // For a figure of that many subjects.
  std::string sample_of(int count) const;
  const std::string& subject_name(int run) const { return data_->behaviour.subjects[chosen_[run]].name; }
  // In a check of recovery, the subject is simulated from the condition's model.
  RecordedSubject subject(int condition, int run) const;
  FittedNumbers true_numbers(int condition, int run) const;

  BehaviourModel model_of(const ComparedLearner& learner) const;
  // With the script's fitted parameters at those values.
  ComparedLearner model_at(size_t model, const FittedNumbers& numbers) const;
  SubjectFit fit(size_t model, const RecordedSubject& subject, bool scores_held_out = true) const;

  // The built-in numbers, and then the script's fitted parameters.
  size_t numbers() const { return kFittedNumbers + user_model_.fitted().size(); }
  std::pair<std::string, std::string> name_and_label(size_t number) const;
  // Its place among a run's measures.
  size_t place_of(size_t number, bool is_true_value = false) const;
  FitLimits limits_of(size_t model) const;
  bool has_number(size_t model, size_t number) const;

  FitOptions options;
  std::vector<ComparedLearner> models;
  ScriptOutline script;
  std::vector<Note> user_notes;

 private:
  FittedNumbers drawn_numbers(const LearnerType& type, uint64_t stream) const;
  RecordedSubject simulated(const ComparedLearner& learner, const FittedNumbers& numbers, int run) const;

  UserModel user_model_;
  std::vector<ComparedLearner> bases_;
  std::shared_ptr<const MovesFile> data_;  // holds only the starts, if subjects are simulated
  std::vector<size_t> chosen_;
  ComparedLearner simulated_;  // the model that generates simulated subjects
  int step_limit_ = 0;
};

// The tables, figures and notes of a fit, and of a check that it recovers simulated subjects.
Result fit_report(const FitSetup& setup, std::span<const Outcome> outcomes);
Result recovery_report(const FitSetup& setup, std::span<const Outcome> outcomes);

// The lab of a fit: one subject's path, replayed with the chances that its fitted model gave each move.
Lab replay_lab(const FitSetup& setup);
Packet replay_scene(const FitSetup& setup, int condition, int run);
std::unique_ptr<LiveRun> live_replay(const FitSetup& setup, const LiveStart& start);

}  // namespace wayfield::behaviour
