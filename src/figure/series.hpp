#pragma once

#include "figure/figure.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {

// With fewer, the band fills the plot and hides every curve.
inline constexpr int kLeastRunsForBand = 5;

// Means at x = 1, 2, … with their 95% band, cut to the values that are possible.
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

// Values at x = 1, 2, …
inline Curve series_curve(const Style& style, std::span<const double> values) {
  Curve curve{style};
  for (const double value : values)
    curve.points.push_back({static_cast<double>(curve.points.size() + 1), value});
  return curve;
}

}  // namespace wayfield
