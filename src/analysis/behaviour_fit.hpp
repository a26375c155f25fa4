// Fits a learner to one subject's moves by maximum likelihood, and scores it on trials that the fit has not
// seen.
#pragma once

#include "analysis/led_learner.hpp"

namespace wayfield {

enum FittedNumber { kFitAlpha, kFitGamma, kFitLambda, kFitBeta, kFitGoOn, kFitTurnBack, kFittedNumbers };

// A script's own parameters may follow those. The search begins with a grid, so each makes it four times as
// long.
inline constexpr size_t kMostOwnNumbers = 3;
using FittedNumbers = std::array<double, kFittedNumbers + kMostOwnNumbers>;

inline LearningRates rates_in(const FittedNumbers& numbers) {
  return {numbers[kFitAlpha], numbers[kFitGamma], numbers[kFitLambda]};
}
inline ChoiceWeights weights_in(const FittedNumbers& numbers) {
  return {numbers[kFitBeta], numbers[kFitGoOn], numbers[kFitTurnBack]};
}

// A number whose two limits are equal is held there.
struct FitLimits {
  bool is_free(size_t number) const { return least[number] < most[number]; }

  FittedNumbers least{};
  FittedNumbers most{};
};

struct SubjectFit {
  FittedNumbers numbers{};
  double log_likelihood = 0;  // of every move, under those numbers
  // The log-likelihood of the odd trials under a fit to the even trials, plus the reverse. The learner is led
  // through every trial in both fits.
  double held_out = 0;
  bool has_diverged = false;  // at the best rates that were found
  bool is_flat = false;       // the learner never prefers a move, so its rates cannot be fitted
};

// Leads a learner with those numbers along the subject's moves, as LedLearner::choices does.
using Leader = std::function<std::vector<ObservedChoice>(const FittedNumbers&)>;

SubjectFit fit_subject(const Leader& lead, const FitLimits& limits, bool scores_held_out);
SubjectFit fit_subject(const LedLearner& led, const FitLimits& limits, bool scores_held_out = true);

// The same for a subject that learns nothing: with momentum, or choosing among the open moves at random.
SubjectFit fit_baseline(std::span<const NamedLayout> layouts, const RecordedSubject& subject,
                        bool has_momentum, bool bumps = false);

}  // namespace wayfield
