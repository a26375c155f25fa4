// Chooses among up to three actions by a softmax of their preferences. An unused action has probability 0.
#pragma once

#include <algorithm>
#include <array>

#include "numeric/portable_math.hpp"

namespace wayfield {

using Preferences = std::array<double, 3>;

inline Preferences softmax(const Preferences& preferences, int actions = 3) {
  const double best = *std::max_element(preferences.begin(), preferences.begin() + actions);
  Preferences chances{};
  double total = 0;
  for (int action = 0; action < actions; ++action)
    total += chances[action] = portable::exp(preferences[action] - best);
  for (double& chance : chances) chance /= total;
  return chances;
}

// The first action whose running total of probability exceeds `uniform`.
inline int sample_action(const Preferences& chances, double uniform, int actions = 3) {
  int action = 0;
  double total = chances[0];
  while (action + 1 < actions && total <= uniform) total += chances[++action];
  return action;
}

}  // namespace wayfield
