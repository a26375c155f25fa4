#include "replication/gauge.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace wayfield {

Gauge gauge_of(const Criterion& criterion, std::span<const Estimate> estimates) {
  constexpr double kMargin = 0.12;
  constexpr double kLeastTickGap = 0.2;
  std::vector<double> shown{0, criterion.low, criterion.high};
  if (std::isinf(criterion.high) && criterion.low > 1)
    shown.push_back(1.3 * criterion.low);  // room to pass in
  for (const Estimate& each : estimates) shown.insert(shown.end(), {each.low, each.value, each.high});
  std::erase_if(shown, [](double value) { return !std::isfinite(value); });
  const double least = *std::min_element(shown.begin(), shown.end());
  const double span = *std::max_element(shown.begin(), shown.end()) - least;
  const auto place = [&](double value) {
    const double share = span > 0 ? (value - least) / span : 0.5 + value;
    return std::clamp(kMargin + (1 - 2 * kMargin) * share, 0.0, 1.0);
  };

  Gauge gauge{place(criterion.low), place(criterion.high)};
  for (const double end : {criterion.low, criterion.high}) {
    if (std::isfinite(end)) gauge.ticks.push_back({place(end), rounded_text(end)});
  }
  if (gauge.ticks.size() == 2 && gauge.pass_to - gauge.pass_from < kLeastTickGap)
    gauge.ticks = {{(gauge.pass_from + gauge.pass_to) / 2, criterion.text()}};
  for (const Estimate& each : estimates) {
    if (std::isfinite(each.value))
      gauge.marks.push_back({std::isnan(each.low) ? 0 : place(each.low), place(each.value),
                             std::isnan(each.high) ? 1 : place(each.high)});
  }
  return gauge;
}

}  // namespace wayfield
