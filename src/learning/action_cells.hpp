// The two striatal learners of Sheynikhovich et al. (equations A3 to A5). Every weight change is a 20°
// Gaussian over the 360 action cells, so twelve harmonics stand for them all; the first one left out has a
// relative size of 3e-5.
#pragma once

#include <deque>

#include "cells/gabor_filters.hpp"
#include "cells/grid_modules.hpp"

namespace wayfield {

// Rates round the circle of action cells: the constant, then the cosine and sine of each harmonic.
struct ActionProfile {
  static constexpr int kTerms = 25;

  // The Gaussian of A5.
  static ActionProfile around(double direction);
  double at(double direction) const;
  // Returns the population vector's direction (equation A3), or nothing while all cells are equal.
  std::optional<double> population_direction() const;
  // Returns the direction of the most active cell, or nothing while all are silent.
  std::optional<double> peak_direction() const;
  void add(const ActionProfile& other, double weight);

  std::array<double, kTerms> terms{};
};

// Learns a mapping from place cells to compass directions, by SARSA(λ).
class LocaleLearner {
 public:
  LocaleLearner(int place_cells, double learning_rate)
      : weights_(place_cells), learning_rate_(learning_rate) {}

  ActionProfile values(const std::vector<PlaceRate>& rates) const;
  // Learns from the reward that followed the last action, now that the next one is chosen.
  void act(double reward, const std::vector<PlaceRate>& rates, double direction);
  void end_trial(double reward);
  // A trial that was cut short teaches nothing more.
  void forget() { recent_.clear(); }

 private:
  struct Choice {
    std::vector<PlaceRate> rates;
    double direction = 0;
    ActionProfile profile;
  };

  void learn(double target);

  std::vector<ActionProfile> weights_;
  double learning_rate_;
  std::deque<Choice> recent_;  // the eligibility trace, newest first
};

// Learns a mapping from the visual filters to a single turn.
class TaxonLearner {
 public:
  TaxonLearner(double gain, double learning_rate) : gain_(gain), learning_rate_(learning_rate) {}

  ActionProfile values(const Snapshot& snapshot) const;
  void learn(const Snapshot& snapshot, double turn, double prediction_error);

 private:
  FloatMatrix weights_{ActionProfile::kTerms, Snapshot::kSize};
  double gain_;
  double learning_rate_;
};

}  // namespace wayfield
