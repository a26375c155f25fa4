#include "studies/alabi_2022/batches.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/point.hpp"
#include "numeric/random.hpp"

namespace wayfield::alabi {
namespace {

constexpr double kPapersCorrelation = -0.53;
constexpr int kBatchSize = 20;
constexpr int kBatches = 20000;
constexpr int kResamples = 200;
constexpr int kBatchesAResample = 2000;  // with fewer, their own noise widens the interval of a small share

Point drawn_pair(std::span<const Point> pairs, Random& random) {
  return pairs[random.below(static_cast<int>(pairs.size()))];
}

// In one pass, since `correlation` would take too long over so many batches.
double batch_correlation(std::span<const Point> pairs, Random& random) {
  const Point origin = drawn_pair(pairs, random);
  Point total;
  Point squares;
  double products = 0;
  for (int i = 1; i < kBatchSize; ++i) {
    const Point pair = drawn_pair(pairs, random) - origin;
    total = total + pair;
    squares = squares + Point{pair.x * pair.x, pair.y * pair.y};
    products += pair.x * pair.y;
  }
  const double spread =
      (squares.x - total.x * total.x / kBatchSize) * (squares.y - total.y * total.y / kBatchSize);
  return spread > 0 ? (products - total.x * total.y / kBatchSize) / std::sqrt(spread) : 0;
}

// Returns the median r, and the share of batches as low as the paper's.
std::pair<double, double> drawn_batches(std::span<const Point> pairs, int batches, Random& random) {
  std::vector<double> found(batches);
  for (double& r : found) r = batch_correlation(pairs, random);
  const auto as_low =
      std::count_if(found.begin(), found.end(), [](double r) { return r <= kPapersCorrelation; });
  return {quantile(found, 0.5), static_cast<double>(as_low) / batches};
}

Estimate with_interval(double value, const std::vector<double>& resampled) {
  return {value, std::min(value, quantile(resampled, 0.025)), std::max(value, quantile(resampled, 0.975))};
}

}  // namespace

BatchCorrelations batch_correlations(std::span<const double> a, std::span<const double> b, uint64_t seed) {
  std::vector<Point> pairs;
  for (size_t i = 0; i < a.size(); ++i) pairs.push_back({a[i], b[i]});
  Random random(seed, 0, Purpose::code);
  std::vector<double> medians;
  std::vector<double> shares;
  std::vector<Point> resampled(pairs.size());
  for (int i = 0; i < kResamples; ++i) {
    for (Point& pair : resampled) pair = drawn_pair(pairs, random);
    const auto [median, share] = drawn_batches(resampled, kBatchesAResample, random);
    medians.push_back(median);
    shares.push_back(share);
  }
  const auto [median, share] = drawn_batches(pairs, kBatches, random);
  return {with_interval(median, medians), with_interval(share, shares)};
}

}  // namespace wayfield::alabi
