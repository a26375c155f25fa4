// Turns a series of values, or of means over runs, into a curve at x = 1, 2, …
#pragma once

#include "figure/figure.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {

// With fewer runs than this, the confidence band would fill the plot and hide every curve.
inline constexpr int kLeastRunsForBand = 5;

// The curve has the means' 95% band, clipped to the possible values from `least` to `most`.
inline Curve series_curve(const Style& style, std::span<const Moments> series, double least, double most) {
  Curve curve{style};
  for (const Moments& entry : series) {
    const Estimate estimate = entry.estimate();
    curve.points.push_back({static_cast<double>(curve.points.size() + 1), estimate.value});
    if (entry.count() < kLeastRunsForBand) continue;
    curve.low.push_back(std::max(estimate.low, least));
    curve.high.push_back(std::min(estimate.high, most));
  }
  return curve;
}

inline Curve series_curve(const Style& style, std::span<const double> values) {
  Curve curve{style};
  for (const double value : values)
    curve.points.push_back({static_cast<double>(curve.points.size() + 1), value});
  return curve;
}

}  // namespace wayfield
