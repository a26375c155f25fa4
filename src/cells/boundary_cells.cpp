#include "cells/boundary_cells.hpp"

#include <algorithm>

#include "numeric/angles.hpp"
#include "numeric/float4.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

constexpr double kGain = 0.254;  // the authors' code: the height of a Gaussian 90° wide
constexpr double kRootTwoPi = 2.5066282746310002;
constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr double kSmallestRate = 1e-12;
constexpr int kMaxDistances = 80;

using EightRays = std::array<double, kCompassPoints>;

using ByDistance = std::array<EightRays, kMaxDistances>;

// Fills the first `count` rows, for eight rays. A Gaussian at even steps needs two exponentials: the ratio of
// neighbours itself changes by a fixed factor.
template <size_t kBytes>
inline void tune(std::span<const double> ranges, double width, int count, double weight, ByDistance& tuning) {
  constexpr double kRatioStep = 0.7788007830714049;  // exp(−¼), as the spacing is half a width
  std::array<double, size_t{2} * kCompassPoints> terms;
  for (int ray = 0; ray < kCompassPoints; ++ray) {
    const double z = ranges[ray] / width;
    terms[ray] = -z * z / 2;
    terms[kCompassPoints + ray] = z / 2 - 0.125;
  }
  portable::exp_each(terms);
  constexpr size_t kParts = sizeof(EightRays) / kBytes;
  Simd<double, kBytes> held[2 * kParts];
  std::memcpy(held, terms.data(), sizeof held);
  const double ratio_step = hoisted(kRatioStep);
  const double least = hoisted(1e-250);
  for (int m = 0; m < count; ++m) {
    for (size_t part = 0; part < kParts; ++part) {
      store(&tuning[m][part * kCompassPoints / kParts], weight * held[part]);
      held[part] = (held[part] < least ? 0 : held[part]) * held[kParts + part];
      held[kParts + part] *= ratio_step;
    }
  }
}

// Cuts the smallest to zero, and groups them by direction.
inline void write_rates(const ByDistance& sums, int distances, float* rates) {
  std::array<float, size_t{kMaxDistances} * kCompassPoints> cut;
  const double* each = sums.front().data();
  const double smallest = hoisted(kSmallestRate);
  for (int i = 0; i < distances * kCompassPoints; ++i)
    cut[i] = static_cast<float>(each[i] < smallest ? 0 : each[i]);
  for (int start = 0; start < distances; start += 4) {
    const int m = std::min(start, distances - 4);
    for (int k = 0; k < kCompassPoints; k += 4) {
      const auto at = [&](int offset) { return load4(&cut[(m + offset) * kCompassPoints + k]); };
      const std::array<Float4, 4> turned = transposed(at(0), at(1), at(2), at(3));
      for (int i = 0; i < 4; ++i) store(&rates[(k + i) * distances + m], turned[i]);
    }
  }
}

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
  for (size_t first = 0; first < rays_.size(); first += kCompassPoints)
    std::copy_n(arena.ranges(position, &rays_[first], kRangeLimit).begin(), kCompassPoints, &ranges[first]);
  if (noise == nullptr || definition_.range_noise == 0) return ranges;
  for (double& range : ranges)
    range = std::clamp(range + definition_.range_noise * noise->normal_pair()[0], 0.0, kRangeLimit);
  return ranges;
}

RunProjection BoundaryCells::projection() const {
  static_assert(RunProjection::kRuns == kCompassPoints);
  FloatMatrix tunings(distances_, distances_);
  for (int cell = 0; cell < distances_; ++cell) {
    for (int wall = 0; wall < distances_; ++wall)
      tunings[cell][wall] = static_cast<float>(portable::exp(-(cell - wall) * (cell - wall) / 8.0));
  }
  return RunProjection(tunings);
}

void BoundaryCells::respond(std::span<const double> ranges, float* rates) const {
  on_vector_path([&](auto bytes) {
    ByDistance sums;
    if (definition_.integrates) {
      std::fill_n(sums.begin(), distances_, EightRays{});
    } else {
      // Each direction has one ray, and all have the same weight.
      tune<bytes>(ranges, definition_.width, distances_, ray_weights_[0][0], sums);
    }
    for (size_t first = 0; definition_.integrates && first < rays_.size(); first += kCompassPoints) {
      ByDistance tuning;
      tune<bytes>(ranges.subspan(first), definition_.width, distances_, 1, tuning);
      for (int ray = 0; ray < kCompassPoints; ++ray) {
        EightRays weights = ray_weights_[first + ray];
        for (double& weight : weights) weight = weight > kSmallestRate ? weight : 0;
        for (int m = 0; m < distances_; ++m) {
          for (int k = 0; k < kCompassPoints; ++k) sums[m][k] += weights[k] * tuning[m][ray];
        }
      }
    }
    write_rates(sums, distances_, rates);
  });
}

}  // namespace wayfield
