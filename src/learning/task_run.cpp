#include "learning/task_run.hpp"

namespace wayfield {
namespace {

constexpr int kMostRedone = 100;  // after which the trial counts as it is

}  // namespace

TaskRun::TaskRun(const TaskSetup& setup, uint64_t run)
    : setup_(setup),
      starts_(setup.seed, run, Purpose::starts),
      actions_(setup.seed, run, Purpose::actions),
      replays_(setup.seed, run, Purpose::noise),
      outcomes_(setup.seed, run, Purpose::outcomes),
      goals_(setup.seed, run, Purpose::layout) {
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
  const bool is_redone =
      trial_.ending != 0 && phase_->redone.find(trial_.ending) != std::string::npos && redone_ < kMostRedone;
  if (!is_redone && (trial_.ending != 0 || trial_.steps == phase_->step_limit)) trials.push_back(trial_);
  if (phase_->steps > 0 ? steps_in_phase_ == phase_->steps : std::ssize(trials) == phase_->trials) {
    is_finished_ = log_.size() == setup_.task->phases.size();
    if (!is_finished_) begin_phase();
    return;
  }
  redone_ = is_redone ? redone_ + 1 : 0;
  if (!is_redone && phase_->goal_every > 0 && std::ssize(trials) % phase_->goal_every == 0) draw_goal();
  begin_trial(is_redone ? start_ : floor_->starts[start_deck_->draw(starts_)]);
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

  const auto [deck, is_new] = goal_decks_.try_emplace(
      phase_->goal_list, Deck(static_cast<int>(phase_->floors.size()), phase_->goal_order), 0);
  floor_ = &setup_.task->floors[phase_->floors[deck->second.second]];
  if (is_new || phase_->draws_goal || phase_->goal_every > 0) draw_goal();
  for (int square = 0; square < world.maze.area() && phase_->records_policy; ++square)
    own.preferences.push_back(world.maze.is_open(world.maze.square_at(square)) && !has_diverged_
                                  ? learner_->preferences(square)
                                  : MoveValues{});
  start_deck_ = &start_decks_
                     .try_emplace({floor_->starts, phase_->start_order},
                                  static_cast<int>(floor_->starts.size()), phase_->start_order)
                     .first->second;
  begin_trial(floor_->starts[start_deck_->draw(starts_)]);
}

void TaskRun::draw_goal() {
  auto& [deck, drawn] = goal_decks_.at(phase_->goal_list);
  drawn = deck.draw(goals_);
  floor_ = &setup_.task->floors[phase_->floors[drawn]];
}

void TaskRun::begin_trial(int start) {
  square_ = start_ = start;
  next_move_ = -1;
  trial_ = {};
  if (!has_diverged_) learner_->begin_trial(start);
}

}  // namespace wayfield
