#include "numeric/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "numeric/portable_math.hpp"

namespace wayfield {
namespace {

constexpr double kNormal975 = 1.959963984540054;

// The 97.5th percentile of Student's t: tabled, then by Fisher's expansion (error below 0.001).
double student_975(int degrees) {
  constexpr std::array kSmall{12.7062, 4.3027, 3.1824, 2.7764, 2.5706};
  if (degrees <= static_cast<int>(kSmall.size())) return kSmall[std::max(degrees, 1) - 1];
  const double n = degrees;
  return kNormal975 + (2.37227 + (2.82250 + (2.55585 + 1.58953 / n) / n) / n) / n;
}

}  // namespace

Estimate Estimate::within(double least, double most) const {
  return {std::clamp(value, least, most), std::clamp(low, least, most), std::clamp(high, least, most)};
}

Moments::Moments(std::span<const double> values) {
  for (const double value : values) add(value);
}

void Moments::add(double value) {
  const double deviation = value - mean_;
  mean_ += deviation / ++count_;
  squared_deviations_ += deviation * (value - mean_);
}

double Moments::standard_error() const {
  return count_ < 2 ? 0 : std::sqrt(squared_deviations_ / (count_ - 1) / count_);
}

Estimate Moments::estimate() const {
  const double margin = student_975(count_ - 1) * standard_error();
  return {mean_, mean_ - margin, mean_ + margin};
}

Estimate ratio(const Estimate& numerator, const Estimate& denominator) {
  const double a = (numerator.high - numerator.value) / numerator.value;
  const double b = (denominator.high - denominator.value) / denominator.value;
  const double factor = portable::exp(std::sqrt(a * a + b * b));
  const double value = numerator.value / denominator.value;
  return {value, value / factor, value * factor};
}

Estimate difference(const Estimate& from, const Estimate& taken) {
  const auto reach = [](const Estimate& estimate) {
    return std::max(estimate.high - estimate.value, estimate.value - estimate.low);
  };
  const double margin = std::sqrt(reach(from) * reach(from) + reach(taken) * reach(taken));
  const double value = from.value - taken.value;
  return {value, value - margin, value + margin};
}

Estimate ratio_bounds(const Estimate& numerator, const Estimate& denominator) {
  return {numerator.value / denominator.value, numerator.low / denominator.high,
          numerator.high / denominator.low};
}

Estimate ratio_of_means(std::span<const double> numerators, std::span<const double> denominators) {
  const double value = sum(numerators) / sum(denominators);
  const double scale = Moments(denominators).mean();
  Moments linearised;
  for (size_t i = 0; i < numerators.size(); ++i)
    linearised.add(value + (numerators[i] - value * denominators[i]) / scale);
  return linearised.estimate();
}

Estimate proportion(int successes, int total) {
  const double n = total;
  const double share = successes / n;
  const double z2 = kNormal975 * kNormal975;
  const double centre = (share + z2 / (2 * n)) / (1 + z2 / n);
  const double margin = kNormal975 * std::sqrt(share * (1 - share) / n + z2 / (4 * n * n)) / (1 + z2 / n);
  return {share, successes == 0 ? 0 : centre - margin, successes == total ? 1 : centre + margin};
}

double sum(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

double correlation(std::span<const double> a, std::span<const double> b) {
  const double mean_a = Moments(a).mean();
  const double mean_b = Moments(b).mean();
  double ab = 0;
  double aa = 0;
  double bb = 0;
  for (size_t i = 0; i < a.size(); ++i) {
    ab += (a[i] - mean_a) * (b[i] - mean_b);
    aa += (a[i] - mean_a) * (a[i] - mean_a);
    bb += (b[i] - mean_b) * (b[i] - mean_b);
  }
  return aa * bb > 0 ? ab / std::sqrt(aa * bb) : 0;
}

double rank_correlation(std::span<const double> a, std::span<const double> b) {
  const auto ranks = [](std::span<const double> values) {
    std::vector<double> sorted(values.begin(), values.end());
    std::sort(sorted.begin(), sorted.end());
    std::vector<double> doubled;
    for (const double value : values) {
      const auto [first, end] = std::equal_range(sorted.begin(), sorted.end(), value);
      doubled.push_back(static_cast<double>((first - sorted.begin()) + (end - sorted.begin())));
    }
    return doubled;
  };
  return correlation(ranks(a), ranks(b));
}

Estimate correlation_estimate(double r, int count) {
  if (count < 4) return {r, -1, 1};
  const double margin = portable::tanh(kNormal975 / std::sqrt(count - 3));
  return {r, (r - margin) / (1 - r * margin), (r + margin) / (1 + r * margin)};  // tanh(artanh r ± z)
}

double quantile(std::vector<double> values, double fraction) {
  const double rank = fraction * static_cast<double>(values.size() - 1);
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(values.begin(), below, values.end());
  const double above = below + 1 == values.end() ? *below : *std::min_element(below + 1, values.end());
  return *below + (rank - std::floor(rank)) * (above - *below);
}

Estimate median_estimate(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  const auto count = static_cast<double>(values.size());
  const auto outside = static_cast<size_t>(std::max(0.0, (count - kNormal975 * std::sqrt(count) - 1) / 2));
  return {quantile(values, 0.5), values[outside], values[values.size() - 1 - outside]};
}

}  // namespace wayfield
