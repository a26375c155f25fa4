// Takes a learner through a subject's trials, either along the recorded moves or choosing the moves itself.
#pragma once

#include <map>

#include "analysis/choice_model.hpp"

namespace wayfield {

// Everything about a learner that is not fitted.
struct BehaviourModel {
  LearnerRule rule;
  BasisDefinition cells;
  bool is_pretrained = false;        // on the whole floor, with the first trial's goals
  bool knows_only_the_seen = false;  // its cells follow what has been seen so far, and not the true layout
  uint64_t seed = 1;                 // of what Dyna-Q replays
};

using SharedWorld = std::shared_ptr<const LearnerWorld>;

// Makes the world of each move in turn.
class TrialWorlds {
 public:
  // The layouts must outlive this.
  TrialWorlds(const BehaviourModel& model, std::span<const NamedLayout> layouts,
              const RecordedSubject& subject);

  // The world for a choice on that square. It lasts at least until the next call.
  const SharedWorld& next(int layout, int square);

  // A learner that has entered the whole floor, and been trained there if the model says so.
  std::unique_ptr<MazeLearner> learner(const LearningRates& rates) const;

 private:
  bool can_cells_change() const { return model_.cells.kind.follows_walls(); }
  SharedWorld world_with_cells(const GridMaze& maze, const GridMaze& known) const;

  BehaviourModel model_;
  std::span<const NamedLayout> layouts_;
  GridMaze seen_;
  SharedWorld whole_floor_;
  std::map<int, SharedWorld> by_layout_;  // made with the cells of `seen_` if knows_only_the_seen
};

// One subject's moves, along which a learner can be led again and again.
class LedLearner {
 public:
  // The layouts and the subject must outlive this.
  LedLearner(const BehaviourModel& model, std::span<const NamedLayout> layouts,
             const RecordedSubject& subject);

  // Empty if the learner diverges.
  std::vector<ObservedChoice> choices(const LearningRates& rates) const;

 private:
  const RecordedSubject& subject_;
  std::span<const NamedLayout> layouts_;
  bool bumps_;
  TrialWorlds maker_;
  std::vector<SharedWorld> worlds_;  // of each move
};

// The choice that a learner faces, once it has looked around.
ObservedChoice choice_before(MazeLearner& learner, const RecordedMove& made, bool bumps);
// The learner hears of that move of the trial. One that wants its next move hears of each step one choice
// late.
void learn_after_choice(MazeLearner& learner, const NamedLayout& layout, const RecordedTrial& trial,
                        size_t index);

// Simulates a subject with this model. The subject has the layouts and the starts of `plan`, and gives up a
// trial after `step_limit` moves.
RecordedSubject simulated_subject(const BehaviourModel& model, const LearningRates& rates,
                                  const ChoiceWeights& weights, std::span<const NamedLayout> layouts,
                                  RecordedSubject plan, int step_limit, Random random);

}  // namespace wayfield
