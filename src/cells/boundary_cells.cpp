#include "cells/boundary_cells.hpp"

#include <algorithm>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

constexpr double kGain = 0.254;  // the authors' code: the height of a Gaussian 90° wide
constexpr double kRootTwoPi = 2.5066282746310002;
constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr double kSmallestRate = 1e-12;
constexpr int kMaxDistances = 80;

}  // namespace

const std::array<Point, kCompassPoints>& compass() {
  constexpr double kHalf = std::numbers::sqrt2 / 2;
  static constexpr std::array<Point, kCompassPoints> kPoints{
      {{1, 0}, {kHalf, kHalf}, {0, 1}, {-kHalf, kHalf}, {-1, 0}, {-kHalf, -kHalf}, {0, -1}, {kHalf, -kHalf}}};
  return kPoints;
}

BoundaryCells::BoundaryCells(const BoundaryDefinition& definition)
    : definition_(definition),
      distances_(std::min(kMaxDistances, static_cast<int>(std::ceil(12 / spacing() - 1e-9)))) {
  const int count = definition.integrates ? 120 : kCompassPoints;
  for (int ray = 0; ray < count; ++ray) {
    rays_.push_back(definition.integrates ? direction_at(kFullTurn * ray / count) : compass()[ray]);
    std::array<double, kCompassPoints>& weights = ray_weights_.emplace_back();
    for (int k = 0; k < kCompassPoints; ++k) {
      const double turns = static_cast<double>(ray) / count - static_cast<double>(k) / kCompassPoints;
      const double z = kFullTurn * (turns - std::round(turns)) / definition.angular_width;
      const double share =
          portable::exp(-z * z / 2) / (definition.angular_width * kRootTwoPi) * kFullTurn / count;
      weights[k] = (definition.integrates ? share
                    : ray == k            ? 1
                                          : 0) *
                   kGain / (definition.width * kRootTwoPi);
    }
  }
}

std::vector<double> BoundaryCells::scan(const Arena& arena, Point position, Random* noise) const {
  std::vector<double> ranges(rays_.size());
  for (size_t ray = 0; ray < rays_.size(); ++ray) {
    ranges[ray] = arena.range(position, rays_[ray], kRangeLimit);
    if (noise == nullptr || definition_.range_noise == 0) continue;
    ranges[ray] =
        std::clamp(ranges[ray] + definition_.range_noise * noise->normal_pair()[0], 0.0, kRangeLimit);
  }
  return ranges;
}

void BoundaryCells::respond(std::span<const double> ranges, float* rates) const {
  constexpr double kRatioStep = 0.7788007830714049;  // exp(−¼), as the spacing is half a width
  std::array<std::array<double, kMaxDistances>, kCompassPoints> sums;
  for (auto& row : sums) std::fill_n(row.begin(), distances_, 0.0);
  std::array<double, kMaxDistances> tuning;
  for (size_t ray = 0; ray < rays_.size(); ++ray) {
    // A Gaussian at even steps needs two exponentials: the ratio of neighbours itself changes by a fixed
    // factor.
    const double z = ranges[ray] / definition_.width;
    double value = portable::exp(-z * z / 2);
    double ratio = portable::exp(z / 2 - 0.125);
    for (int m = 0; m < distances_; ++m) {
      tuning[m] = value;
      value = value < 1e-250 ? 0 : value * ratio;
      ratio *= kRatioStep;
    }
    for (int k = 0; k < kCompassPoints; ++k) {
      const double weight = ray_weights_[ray][k];
      for (int m = 0; m < distances_ && weight > kSmallestRate; ++m) sums[k][m] += weight * tuning[m];
    }
  }
  for (const auto& row : sums) {
    for (int m = 0; m < distances_; ++m) *rates++ = row[m] < kSmallestRate ? 0 : static_cast<float>(row[m]);
  }
}

}  // namespace wayfield
