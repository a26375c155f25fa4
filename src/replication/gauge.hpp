// Lays estimates out against a criterion, for the bar beside a claim or under an exercise.
#pragma once

#include "experiment/claim.hpp"

namespace wayfield {

// Here and below, a place is a share of the bar's length, from 0 to 1.
struct GaugeMark {
  double low = 0;
  double value = 0;
  double high = 0;
};

struct GaugeTick {
  double place = 0;
  std::string label;
};

struct Gauge {
  double pass_from = 0;  // the stretch that meets the criterion
  double pass_to = 1;
  std::vector<GaugeTick> ticks;  // the criterion's ends
  std::vector<GaugeMark> marks;  // one for each estimate that has a value
};

// The bar spans zero, the criterion and the estimates. An interval with no end runs to the end of the bar.
Gauge gauge_of(const Criterion& criterion, std::span<const Estimate> estimates);

}  // namespace wayfield
