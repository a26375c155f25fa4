// The engine that takes any learner through any task. The learner only sees, chooses and learns, and the run
// keeps the score.
#pragma once

#include "learning/maze_learner.hpp"

namespace wayfield {

struct TaskSetup {
  std::shared_ptr<const Task> task;
  std::vector<std::shared_ptr<const LearnerWorld>> worlds;  // what the learner meets in each phase
  LearnerRule rule;
  LearningRates rates;
  uint64_t seed = 1;
  bool cells_can_change = false;
};

struct TrialLog {
  int steps = 0;
  double earned = 0;        // its return, which is not discounted
  char ending = 0;          // the letter at which it ended, or 0 if it ran out of steps
  bool is_at_goal = false;  // at the one that was drawn
};

struct PhaseLog {
  std::vector<TrialLog> trials;  // without one that the end of a phase of steps cut short
  // In a phase that is counted in steps, what had been earned in it by the end of each stretch.
  std::vector<double> earned_by;
  std::vector<MoveValues> preferences;  // on each square as the phase began, if it records the policy
  std::vector<double> numbers;          // in an arena, some more of each trial in turn
};

// A phase of steps is recorded in this many stretches, or in one for each step if it has fewer.
inline int stretches_of(const Phase& phase) { return std::min(phase.steps, 50); }
inline int end_of_stretch(const Phase& phase, int stretch) {
  return static_cast<int>(int64_t{phase.steps} * (stretch + 1) / stretches_of(phase));
}

class TaskRun {
 public:
  // The setup must outlive the run.
  TaskRun(const TaskSetup& setup, uint64_t run);

  // Makes one move, or leaves the square on which a trial has ended. The run must not have finished.
  void advance();
  void finish();

  bool is_finished() const { return is_finished_; }
  // After that, it moves at random.
  bool has_diverged() const { return has_diverged_; }
  size_t phase_number() const { return log_.size() - 1; }
  const Phase& phase() const { return *phase_; }
  const TaskFloor& floor() const { return *floor_; }
  int square() const { return square_; }
  const Transition& last_step() const { return last_step_; }
  const TrialLog& trial() const { return trial_; }  // the one under way
  int steps_in_phase() const { return steps_in_phase_; }
  const std::vector<PhaseLog>& log() const { return log_; }

  MazeLearner& learner() const { return *learner_; }
  MoveValues chances_at(int square) const;

 private:
  int choose(int square);
  void begin_phase();
  void begin_new_trial();
  void begin_trial(int start);
  void end_trial();

  const TaskSetup& setup_;
  TrialDraws draws_;
  Random actions_;
  Random replays_;
  Random outcomes_;
  std::unique_ptr<MazeLearner> learner_;
  bool wants_next_move_ = false;
  MovePolicy policy_;

  const Phase* phase_ = nullptr;
  const TaskFloor* floor_ = nullptr;
  std::vector<PhaseLog> log_;
  int steps_in_phase_ = 0;
  double earned_in_phase_ = 0;

  TrialLog trial_;
  int start_ = 0;
  int redone_ = 0;  // times that this trial has been run again
  int square_ = 0;
  int next_move_ = -1;
  Transition last_step_;
  bool has_diverged_ = false;
  bool is_finished_ = false;
};

}  // namespace wayfield
