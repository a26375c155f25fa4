#include "learning/task_run.hpp"

namespace wayfield {

TaskRun::TaskRun(const TaskSetup& setup, uint64_t run)
    : setup_(setup),
      draws_(setup.seed, run),
      actions_(setup.seed, run, Purpose::actions),
      replays_(setup.seed, run, Purpose::noise),
      outcomes_(setup.seed, run, Purpose::outcomes) {
  begin_phase();
}

MoveValues TaskRun::chances_at(int square) const {
  return move_chances(has_diverged_ ? MoveValues{} : learner_->preferences(square),
                      offered_moves(setup_.rule, learner_->world(), square), policy_);
}

int TaskRun::choose(int square) {
  if (!has_diverged_) learner_->look(square);
  return sample_move(chances_at(square), actions_.uniform());
}

void TaskRun::advance() {
  if (trial_.ending != 0) return end_trial();
  Transition& step = last_step_ =
      floor_->take(square_, next_move_ >= 0 ? next_move_ : choose(square_), outcomes_);
  if (phase_->learns && !has_diverged_) {
    if (wants_next_move_ && !step.ends) step.next_move = choose(step.next);
    learner_->learn(step);
  }
  has_diverged_ = learner_->has_diverged();
  next_move_ = step.next_move;
  square_ = step.next;
  ++trial_.steps;
  trial_.earned += step.reward;
  if (step.ends) {
    trial_.ending = floor_->letters[step.landed];
    trial_.is_at_goal = step.landed == floor_->goal;
  }
  if (phase_->steps > 0) {
    std::vector<double>& stretches = log_.back().earned_by;
    earned_in_phase_ += step.reward;
    if (++steps_in_phase_ == end_of_stretch(*phase_, static_cast<int>(stretches.size())))
      stretches.push_back(earned_in_phase_);
  }
  const bool is_phase_over = phase_->steps > 0 && steps_in_phase_ == phase_->steps;
  if (!step.ends && (trial_.steps == phase_->step_limit || is_phase_over)) end_trial();
}

void TaskRun::finish() {
  while (!is_finished_) advance();
}

void TaskRun::end_trial() {
  std::vector<TrialLog>& trials = log_.back().trials;
  const bool is_redone = phase_->redoes(trial_.ending, redone_);
  if (!is_redone && (trial_.ending != 0 || trial_.steps == phase_->step_limit)) trials.push_back(trial_);
  if (phase_->steps > 0 ? steps_in_phase_ == phase_->steps : std::ssize(trials) == phase_->trials) {
    is_finished_ = log_.size() == setup_.task->phases.size();
    if (!is_finished_) begin_phase();
    return;
  }
  redone_ = is_redone ? redone_ + 1 : 0;
  if (is_redone) return begin_trial(start_);
  draws_.follow_trial(trials.size());
  begin_new_trial();
}

void TaskRun::begin_phase() {
  const LearnerWorld& world = *setup_.worlds[log_.size()];
  phase_ = &setup_.task->phases[log_.size()];
  PhaseLog& own = log_.emplace_back();
  own.trials.reserve(phase_->trials);
  steps_in_phase_ = redone_ = 0;
  earned_in_phase_ = 0;
  if (!learner_ || phase_->forgets)
    learner_ = make_learner(setup_.rule, setup_.rates, world, replays_, setup_.cells_can_change);
  learner_->enter(world);
  wants_next_move_ = learner_->wants_next_move();
  policy_ = setup_.rule.policy;
  if (phase_->epsilon) policy_.epsilon = phase_->epsilon;
  // The actor's preferences have no scale but its own rate, so they take no temperature.
  if (setup_.rule.kind == LearnerKind::actor_critic) policy_.inverse_temperature = 1;
  if (phase_->rest > 0 && !has_diverged_) learner_->rest(phase_->rest);

  draws_.begin(*phase_);
  for (int square = 0; square < world.maze.area() && phase_->records_policy; ++square)
    own.preferences.push_back(world.maze.is_open(world.maze.square_at(square)) && !has_diverged_
                                  ? learner_->preferences(square)
                                  : MoveValues{});
  begin_new_trial();
}

void TaskRun::begin_new_trial() {
  floor_ = &setup_.task->floors[draws_.floor()];
  begin_trial(floor_->starts[draws_.draw_start(floor_->starts)]);
}

void TaskRun::begin_trial(int start) {
  square_ = start_ = start;
  next_move_ = -1;
  trial_ = {};
  if (!has_diverged_) learner_->begin_trial(start);
}

}  // namespace wayfield
