// The chance of a recorded move: a softmax, over the open moves, of a learner's preference and of momentum.
#pragma once

#include "learning/maze_learner.hpp"
#include "world/behaviour.hpp"

namespace wayfield {

// One recorded move, with what the learner preferred just before it.
struct ObservedChoice {
  MoveValues preferences{};
  std::array<bool, 4> is_open{};
  struct {
    int square = 0;
    int move = 0;
    int before = -1;
  } made;        // as in a RecordedMove
  int fold = 0;  // alternate trials are in folds 0 and 1
};

// A move's logit is β · preference + go_on · [as the move before] + turn_back · [opposite to it].
using ChoiceWeights = std::array<double, 3>;
enum ChoiceWeight { kInverseTemperature, kGoOn, kTurnBack };

inline constexpr int kBothFolds = 2;
inline constexpr double kMostMomentum = 10;

MoveValues choice_chances(const ObservedChoice& choice, const ChoiceWeights& weights);

double choice_log_likelihood(std::span<const ObservedChoice> choices, int fold, const ChoiceWeights& weights);

// A weight whose two limits are equal is held there.
struct WeightLimits {
  ChoiceWeights least{};
  ChoiceWeights most{};
};

// Moves `weights` to their most likely values, by Newton's method, and returns the log-likelihood there.
double fit_choice_weights(std::span<const ObservedChoice> choices, int fold, const WeightLimits& limits,
                          ChoiceWeights& weights);

}  // namespace wayfield
