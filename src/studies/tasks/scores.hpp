// Lays out what a run of a task has scored as a list of measures, and reads any range of trials back from it.
#pragma once

#include "experiment/simulation.hpp"
#include "import/schemas/own_trials.hpp"
#include "learning/task_run.hpp"

namespace wayfield::tasks {

// [measure][run], as an Outcome holds them.
using Scores = std::vector<std::vector<double>>;

// Counted from 0, or back from the end of the run's trials.
struct TrialRange {
  int first = 0;
  int count = 0;
  bool is_last = false;
};

// Some trials of a run. Without a range, they are all of these phases'.
struct Selection {
  std::vector<size_t> phases;
  std::optional<TrialRange> range;  // counted through them all
  std::optional<TrialRange> each;   // or counted within each
};

class ScoreSheet {
 public:
  enum { kAllSteps, kDiverged, kFirstPhase };
  // Of a phase that is counted in steps, so many trials are kept one by one. The others count in its totals.
  static constexpr int kMostKeptTrials = 1000;

  explicit ScoreSheet(std::shared_ptr<const Task> task);

  const Task& task() const { return *task_; }
  // A script's own measures follow these.
  size_t size() const { return size_; }
  std::vector<double> measures_of(std::span<const PhaseLog> log, bool has_diverged) const;
  // Throws InputError unless the run has the task's number of trials.
  std::vector<double> measures_of(std::span<const OwnTrial> run, bool has_endings) const;

  // What is measured of each trial: mean_return, mean_steps, an ended_at_X for each ending, timed_out, and
  // then the further ones of an arena. Only those that tell something of this task have a label.
  const std::vector<Column>& columns() const { return columns_; }
  std::span<const Column> further_columns() const { return std::span(columns_).subspan(first_further_); }
  // A column's mean over the selected trials, in each run. The name may also be trials or total_reward, which
  // are sums. Nothing for any other name. Throws InputError for a range beyond the trials that were kept.
  std::optional<RunValues> values(const Scores& scores, const Selection& selection,
                                  std::string_view name) const;

  int trials_in(const Scores& scores, size_t phase, int run) const {
    return static_cast<int>(scores[places_[phase].totals][run]);
  }
  int kept_trials(size_t phase) const { return places_[phase].kept; }
  static char letter_of(double ending) { return static_cast<char>(static_cast<int>(ending) % kAtGoal); }
  // Its steps, its return, and a code for its ending, which is 0 if it ran out of steps.
  std::array<double, 3> trial(const Scores& scores, size_t phase, int index, int run) const;
  double further(const Scores& scores, size_t phase, int index, int run, size_t column) const {
    return scores[places_[phase].further + index * further_columns().size() + column][run];
  }
  const std::vector<double>& earned_by(const Scores& scores, size_t phase, int stretch) const {
    return scores[places_[phase].stretches + stretch];
  }
  const std::vector<double>& preference(const Scores& scores, size_t phase, int square, int move) const {
    return scores[places_[phase].preferences + size_t{4} * square + move];
  }

 private:
  static constexpr int kAtGoal = 256;  // is added to the letter of an ending at the drawn goal

  struct Places {
    size_t totals = 0;  // the number of trials, and then each column's sum
    size_t trials = 0;  // three numbers for each
    int kept = 0;
    size_t stretches = 0;
    size_t preferences = 0;
    size_t further = 0;
  };
  using Entry = std::array<double, 3>;

  double value_of(const Entry& entry, size_t column) const;
  void add_trial(std::vector<double>& measures, size_t phase, const Entry& entry) const;
  // The sum of a column over the selected trials, and their number.
  std::pair<double, int> total(const Scores& scores, const Selection& selection, size_t column,
                               int run) const;

  std::shared_ptr<const Task> task_;
  std::string endings_;
  std::vector<Column> columns_;
  size_t first_further_ = 0;
  std::vector<Places> places_;
  size_t size_ = kFirstPhase;
};

// Reads "1-10", "7" or "last-10". Throws InputError for anything else.
TrialRange read_trial_range(std::string_view text);
// The phase of that name, or all of its repeats, or all of that group, or those of "day 6-9". Throws
// InputError if there is none.
std::vector<size_t> phases_called(const Task& task, const std::string& name);

}  // namespace wayfield::tasks
