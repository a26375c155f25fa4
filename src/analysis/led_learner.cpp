#include "analysis/led_learner.hpp"

#include "learning/believed_maze.hpp"

namespace wayfield {
namespace {

void learn_move(MazeLearner& learner, const NamedLayout& layout, const RecordedTrial& trial, size_t index) {
  const RecordedMove& made = trial.moves[index];
  Transition step = made.outcome ? *made.outcome : learner.world().plain_step(made.square, made.move);
  if (learner.wants_next_move() && index + 1 < trial.moves.size() && trial.moves[index + 1].before >= 0)
    step.next_move = trial.moves[index + 1].move;
  if (layout.phase.learns) learner.learn(step);
}

}  // namespace

TrialWorlds::TrialWorlds(const BehaviourModel& model, std::span<const NamedLayout> layouts,
                         const RecordedSubject& subject)
    : model_(model), layouts_(layouts), seen_(layouts.front().maze.width(), layouts.front().maze.height()) {
  GridMaze floor = seen_;
  for (const Square goal : layouts[subject.trials.front().layout].maze.squares_with(GridMaze::Mark::goal))
    floor.set(goal, GridMaze::Mark::goal);
  whole_floor_ = std::make_shared<LearnerWorld>(floor, shared_basis(floor, model.cells), floor);
}

SharedWorld TrialWorlds::world_with_cells(const GridMaze& maze, const GridMaze& known) const {
  if (!can_cells_change())
    return std::make_shared<LearnerWorld>(maze, whole_floor_->basis, whole_floor_->maze);
  const GridMaze shape = maze_for_cells(model_.cells.kind, known, whole_floor_->maze);
  const std::shared_ptr<const Basis> cells = shared_basis(shape, model_.cells);
  check_same_cells(*whole_floor_->basis, *cells);
  return std::make_shared<LearnerWorld>(maze, cells, shape);
}

const SharedWorld& TrialWorlds::next(int layout, int square) {
  const GridMaze& maze = layouts_[layout].maze;
  const bool follows_seen = model_.knows_only_the_seen && can_cells_change();
  if (follows_seen && correct_map(seen_, maze, maze.square_at(square))) by_layout_.clear();
  SharedWorld& world = by_layout_[layout];
  if (!world) world = world_with_cells(maze, follows_seen ? seen_ : maze);
  return world;
}

std::unique_ptr<MazeLearner> TrialWorlds::learner(const LearningRates& rates) const {
  std::unique_ptr<MazeLearner> made = make_learner(
      model_.rule, rates, *whole_floor_, Random(model_.seed, 0, Purpose::noise), can_cells_change());
  if (model_.is_pretrained) made->pretrain();
  return made;
}

LedLearner::LedLearner(const BehaviourModel& model, std::span<const NamedLayout> layouts,
                       const RecordedSubject& subject)
    : subject_(subject), layouts_(layouts), bumps_(model.rule.bumps), maker_(model, layouts, subject) {
  for (const RecordedTrial& trial : subject.trials) {
    for (const RecordedMove& made : trial.moves) worlds_.push_back(maker_.next(trial.layout, made.square));
  }
}

ObservedChoice choice_before(MazeLearner& learner, const RecordedMove& made, bool bumps) {
  learner.look(made.square);
  return {learner.preferences(made.square),
          offered_moves({.bumps = bumps}, learner.world(), made.square),
          {made.square, made.move, made.before}};
}

void learn_after_choice(MazeLearner& learner, const NamedLayout& layout, const RecordedTrial& trial,
                        size_t index) {
  const auto waits_for = [&](size_t next) {
    return learner.wants_next_move() && next < trial.moves.size() && trial.moves[next].before >= 0;
  };
  if (index > 0 && waits_for(index)) learn_move(learner, layout, trial, index - 1);
  if (!waits_for(index + 1)) learn_move(learner, layout, trial, index);
}

std::vector<ObservedChoice> LedLearner::choices(const LearningRates& rates) const {
  const std::unique_ptr<MazeLearner> learner = maker_.learner(rates);
  std::vector<ObservedChoice> all;
  int fold = 0;
  for (const RecordedTrial& trial : subject_.trials) {
    if (trial.moves.empty()) continue;
    for (const RecordedMove& made : trial.moves) {
      learner->enter(*worlds_[all.size()]);
      if (made.before < 0)
        learner->begin_trial(made.square);  // also after a break in the path, which no trace should span
      all.push_back(choice_before(*learner, made, bumps_));
      all.back().fold = fold;
      learn_after_choice(*learner, layouts_[trial.layout], trial, &made - trial.moves.data());
    }
    if (learner->has_diverged()) return {};
    fold = 1 - fold;
  }
  return all;
}

RecordedSubject simulated_subject(const BehaviourModel& model, const LearningRates& rates,
                                  const ChoiceWeights& weights, std::span<const NamedLayout> layouts,
                                  RecordedSubject plan, int step_limit, Random random) {
  TrialWorlds maker(model, layouts, plan);
  const std::unique_ptr<MazeLearner> learner = maker.learner(rates);
  for (RecordedTrial& trial : plan.trials) {
    trial.moves.clear();
    if (!trial.start) continue;
    trial.is_success = false;
    const NamedLayout& layout = layouts[trial.layout];
    const int limit = layout.floor ? layout.phase.step_limit : step_limit;
    // A learner that wants its next move hears of each step one choice late.
    const size_t delay = learner->wants_next_move() ? 1 : 0;
    for (RecordedMove made{*trial.start}; std::ssize(trial.moves) < limit && trial.is_success == false;) {
      const SharedWorld& world = maker.next(trial.layout, made.square);
      learner->enter(*world);
      if (made.before < 0) learner->begin_trial(made.square);
      const ObservedChoice choice = choice_before(*learner, made, model.rule.bumps);
      made.move = sample_move(choice_chances(choice, weights), random.uniform());
      if (!choice.is_open[made.move]) break;  // it is walled in
      if (layout.floor) made.outcome = layout.floor->take(made.square, made.move, random);
      const Transition step = made.outcome.value_or(world->plain_step(made.square, made.move));
      trial.moves.push_back(made);
      if (trial.moves.size() > delay) learn_move(*learner, layout, trial, trial.moves.size() - 1 - delay);
      trial.is_success = step.ends;
      made = {step.next, 0, made.move};
    }
    if (delay > 0 && !trial.moves.empty()) learn_move(*learner, layout, trial, trial.moves.size() - 1);
    trial.length = static_cast<int>(trial.moves.size());
  }
  return plan;
}

}  // namespace wayfield
