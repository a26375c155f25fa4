#include "analysis/behaviour_fit.hpp"

#include <algorithm>

#include "numeric/simplex_search.hpp"

namespace wayfield {
namespace {

constexpr double kLikelihoodTolerance = 2e-3;  // nats
constexpr double kDivergedCost = 1e12;

bool has_no_preference(const ObservedChoice& choice) {
  for (size_t move = 0; move < choice.preferences.size(); ++move) {
    if (choice.is_open[move] && choice.preferences[move] != choice.preferences[choice.made.move])
      return false;
  }
  return true;
}

// The search covers the rates. They alone shape what is learned, so the weights are fitted afresh at each
// point.
SubjectFit fit_fold(const Leader& lead, const FitLimits& limits, int fold) {
  const WeightLimits weight_limits{weights_in(limits.least), weights_in(limits.most)};
  std::vector<size_t> free;
  for (size_t number = 0; number < limits.least.size(); ++number) {
    if (limits.is_free(number) && (number < kFitBeta || number >= kFittedNumbers)) free.push_back(number);
  }
  SubjectFit best{limits.least, -kDivergedCost, 0, true};
  ChoiceWeights latest{1, 0, 0};
  const auto cost = [&](std::span<const double> point) {
    FittedNumbers numbers = limits.least;
    for (size_t i = 0; i < free.size(); ++i)
      numbers[free[i]] += point[i] * (limits.most[free[i]] - limits.least[free[i]]);
    const std::vector<ObservedChoice> choices = lead(numbers);
    if (choices.empty()) return kDivergedCost;
    // A β that suited the last rates may be far too sharp for these.
    if (latest[kInverseTemperature] > 50) latest[kInverseTemperature] = 1;
    const double score = fit_choice_weights(choices, fold, weight_limits, latest);
    std::copy(latest.begin(), latest.end(), numbers.begin() + kFitBeta);
    if (score > best.log_likelihood)
      best = {numbers, score, 0, false, std::all_of(choices.begin(), choices.end(), has_no_preference)};
    return -score;
  };
  cost(least_in_cube(static_cast<int>(free.size()), kLikelihoodTolerance, cost));
  if (fold != kBothFolds && !best.has_diverged)
    best.held_out = choice_log_likelihood(lead(best.numbers), 1 - fold, weights_in(best.numbers));
  return best;
}

}  // namespace

SubjectFit fit_subject(const LedLearner& led, const FitLimits& limits, bool scores_held_out) {
  return fit_subject([&](const FittedNumbers& numbers) { return led.choices(rates_in(numbers)); }, limits,
                     scores_held_out);
}

SubjectFit fit_subject(const Leader& lead, const FitLimits& limits, bool scores_held_out) {
  SubjectFit fit = fit_fold(lead, limits, kBothFolds);
  for (int fold = 0; fold < 2 && scores_held_out; ++fold)
    fit.held_out += fit_fold(lead, limits, fold).held_out;
  return fit;
}

SubjectFit fit_baseline(std::span<const NamedLayout> layouts, const RecordedSubject& subject,
                        bool has_momentum, bool bumps) {
  FitLimits limits;
  for (const size_t number : {kFitGoOn, kFitTurnBack}) {
    limits.most[number] = has_momentum ? kMostMomentum : 0;
    limits.least[number] = -limits.most[number];
  }
  // With α and β at 0, any learner will do.
  return fit_subject(LedLearner({{.kind = LearnerKind::q_learning, .bumps = bumps}, {basis_kinds().front()}},
                                layouts, subject),
                     limits);
}

}  // namespace wayfield
