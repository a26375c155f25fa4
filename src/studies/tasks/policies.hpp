// Judges what a learner would do, without chance or learning, against the best policy.
#pragma once

#include "studies/tasks/scores.hpp"

namespace wayfield::tasks {

// What value iteration has found for each phase.
class BestPolicy {
 public:
  static RunRecord record(const Task& task, double discount);
  // The outcome is that of the record, and may have no run yet. Both must outlive this.
  BestPolicy(const Task& task, const Outcome& outcome);

  // The mean over the phase's starts and goals. Nothing if it is not known yet, or has no limit.
  std::optional<double> value(const Phase& phase) const;
  // Only for a phase that records the policy and has a value.
  bool is_best(const Phase& phase, int square, int move) const;

 private:
  const Outcome& outcome_;
  std::map<int, size_t> masks_;  // where each such phase's best moves begin in the detail
};

using Preferences = std::function<MoveValues(int square)>;

struct GreedyPath {
  std::vector<std::pair<int, int>> steps;  // each square, with the move from it
  int end = 0;
  bool has_ended = false;  // and has not stopped at a tie or in a loop
};

// Follows the moves that are preferred most, with no slip. `tries_shut_moves` is the learner's rule.
GreedyPath greedy_path(const TaskFloor& floor, int start, const Preferences& preferences,
                       bool tries_shut_moves);

// The policies that one learner's runs had as a phase began.
struct RecordedPolicies {
  const ScoreSheet& sheet;
  const Scores& scores;
  size_t phase = 0;
  bool tries_shut_moves = true;

  // Each preference is the median over those runs, or over all.
  Preferences median(std::vector<int> runs = {}) const;
  // 1 for each run whose greedy path from every start is a best one, and otherwise 0.
  RunValues runs_on_best_path(const BestPolicy& best) const;
  // The same of the median policy, with the least and the greatest of 39 bootstrap samples, which is a 95%
  // interval.
  Estimate median_on_best_path(const BestPolicy& best) const;

 private:
  double is_on_best_path(const Preferences& preferences, const BestPolicy& best) const;
};

}  // namespace wayfield::tasks
