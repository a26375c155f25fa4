#include "cells/view_compass.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/angles.hpp"
#include "numeric/float4.hpp"
#include "numeric/kernels.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

constexpr size_t kViewsAtOnce = 4;
constexpr double kTiedErrors = 3;  // with 1, some maps of a symmetric track showed no tie

// Writes four columns, `pitch` apart, each with its channels side by side. `four(channel)` gives one channel.
template <class Four>
void transpose_channels(float* first_column, int pitch, Four four) {
  for (int channel = 0; channel < Snapshot::kChannels; channel += 4) {
    const std::array<Float4, 4> turned =
        transposed(four(channel), four(channel + 1), four(channel + 2), four(channel + 3));
    for (int i = 0; i < 4; ++i) store(first_column + i * pitch * Snapshot::kChannels + channel, turned[i]);
  }
}

// The sum of squares of each of four columns, channel by channel in order.
Float4 four_energies(const float* first_column) {
  Float4 energies{};
  for (int channel = 0; channel < Snapshot::kChannels; channel += 4) {
    const auto at = [&](int column) { return load4(first_column + column * Snapshot::kChannels + channel); };
    for (const Float4 levels : transposed(at(0), at(1), at(2), at(3))) energies += levels * levels;
  }
  return energies;
}

// Adds four views' weighted levels to the sums of each place within a lane of four columns. Two weighted
// levels fit 16 bits, and each 16 bits of a lane then go to their own sum.
template <size_t kBytes>
inline void add_views(const ViewStore& stored, std::span<const WeightedView> views, ViewSum::Columns& sums) {
  using Lanes = Simd<uint32_t, kBytes>;
  using Words = Simd<uint16_t, kBytes>;
  std::array<const uint8_t*, kViewsAtOnce> levels;
  std::array<uint16_t, kViewsAtOnce> weights;
  for (size_t k = 0; k < kViewsAtOnce; ++k) {
    levels[k] = stored.levels(views[k < views.size() ? k : 0].view);
    weights[k] = static_cast<uint16_t>(k < views.size() ? views[k].weight : 0);
  }
  for (size_t i = 0; i < Panorama::kSize; i += kBytes) {
    Lanes added[4];
    for (size_t place = 0; place < 4; ++place)
      added[place] = vector_at<uint32_t, kBytes>(&sums[place][i / 4]);
    for (size_t k = 0; k < kViewsAtOnce; k += 2) {
      const Words one = vector_at<uint16_t, kBytes>(levels[k] + i);
      const Words other = vector_at<uint16_t, kBytes>(levels[k + 1] + i);
      const auto even = reinterpret_cast<Lanes>(weights[k] * (one & 255) + weights[k + 1] * (other & 255));
      const auto odd = reinterpret_cast<Lanes>(weights[k] * (one >> 8) + weights[k + 1] * (other >> 8));
      added[0] += even & 0xFFFFU;
      added[1] += odd & 0xFFFFU;
      added[2] += even >> 16U;
      added[3] += odd >> 16U;
    }
    for (size_t place = 0; place < 4; ++place) store(&sums[place][i / 4], added[place]);
  }
}

}  // namespace

void ViewSum::add(const ViewStore& store, std::span<const WeightedView> views) {
  on_vector_path([&](auto bytes) {
    for (size_t first = 0; first < views.size(); first += kViewsAtOnce)
      add_views<bytes>(store, views.subspan(first), levels);
  });
  for (const auto& [view, weight] : views) {
    const int first = store.first_column(view);
    for (int column = first; column < std::min(first + kSeenColumns, kRingColumns); ++column)
      coverage[column] += weight;
    for (int column = 0; column < first + kSeenColumns - kRingColumns; ++column) coverage[column] += weight;
  }
  count += static_cast<int>(views.size());
}

ViewCompass::ViewCompass(const ViewSum& views, Sum sum) : mean_view_(new MeanView), views_(views.count) {
  float* mean = mean_view_->levels.data();
  for (int column = 0; column < kRingColumns; column += 4 * 4) {
    for (int place = 0; place < 4; ++place) {
      Float4 shares;
      for (int i = 0; i < 4; ++i) {
        const int coverage = views.coverage[(column + place + 4 * i) % kRingColumns];
        shares[i] = 1.0F / static_cast<float>(sum == Sum::plain ? 1 : std::max(coverage, 1));
      }
      // The columns past the ring's end are replaced by the copy below.
      transpose_channels(mean + (column + place) * Snapshot::kChannels, 4, [&](int channel) {
        const Int4 whole =
            vector_at<int32_t, 16>(&views.levels[place][(channel * Panorama::kRow + column) / 4]);
        return shares * __builtin_convertvector(whole, Float4);
      });
    }
  }
  std::copy_n(mean, Snapshot::kSize, mean + kRingColumns * Snapshot::kChannels);
}

ViewCompass::Scores ViewCompass::scores_near(const Snapshot& snapshot, double around, double reach,
                                             Fit fit) const {
  alignas(64) std::array<float, Snapshot::kSize> by_column;
  for (int column = 0; column < Snapshot::kColumns; column += 4) {
    transpose_channels(&by_column[static_cast<size_t>(column) * Snapshot::kChannels], 1,
                       [&](int channel) { return load4(snapshot.channel(channel) + column); });
  }
  // At shift s the snapshot's first column lies on the ring's column s.
  const int side = static_cast<int>(reach / Snapshot::kColumnAngle) + 1;
  const int first = static_cast<int>(std::floor(wrapped_angle(around) / Snapshot::kColumnAngle -
                                                kSeenColumns / 2.0 + 0.5)) -
                    side;
  const int shifts = 2 * side + 1;
  std::vector<float> scores;
  for (int shift = first; shift < first + shifts; shift += kDotRows) {
    DotRows rows;
    for (int r = 0; r < kDotRows; ++r)
      rows[r] = &mean_view_->levels[static_cast<size_t>((shift + r + 2 * kRingColumns) % kRingColumns) *
                                    Snapshot::kChannels];
    const auto products = dot_products(rows, by_column.data(), Snapshot::kSize);
    scores.insert(scores.end(), products.begin(), products.end());
  }
  if (fit == Fit::difference) {
    std::array<float, 2 * kRingColumns + 1> energies{};  // twice round
    for (size_t column = 0; column < kRingColumns; column += 4) {
      const Float4 four = four_energies(&mean_view_->levels[column * Snapshot::kChannels]);
      std::memcpy(&energies[column], &four, sizeof four);
    }
    std::copy_n(energies.begin(), kRingColumns, energies.begin() + kRingColumns);
    for (int i = 0; i < shifts; ++i) {
      const float* seen = &energies[(first + i + 2 * kRingColumns) % kRingColumns];
      const double in_sight = std::accumulate(seen, seen + Snapshot::kColumns, 0.0);
      scores[i] -= static_cast<float>(in_sight / (2 * Panorama::kLevelsPerAmplitude));
    }
  }
  scores.resize(shifts);
  return {first, std::move(scores)};
}

size_t ViewCompass::Scores::highest() const {
  return std::max_element(values.begin() + 1, values.end() - 1) - values.begin();
}

double ViewCompass::Scores::heading_at(size_t peak) const {
  const float* best = &values[peak];
  const double bend = 2.0 * best[0] - best[-1] - best[1];
  const double between = bend > 0 ? std::clamp((best[1] - best[-1]) / (2 * bend), -0.5, 0.5) : 0;
  const double shift = first_shift + static_cast<double>(peak) + between;
  return wrapped_angle((shift + kSeenColumns / 2.0) * Snapshot::kColumnAngle);
}

double ViewCompass::heading(const Snapshot& snapshot, double around, double reach, Fit fit) const {
  const Scores scores = scores_near(snapshot, around, reach, fit);
  return scores.heading_at(scores.highest());
}

double ViewCompass::heading_with_ties(const Snapshot& snapshot, double expected) const {
  const Scores scores = scores_near(snapshot, expected, std::numbers::pi, Fit::product);
  const std::vector<float>& values = scores.values;
  size_t chosen = scores.highest();
  if (values[chosen] == 0) return expected;  // nothing stored is like this view, so every heading ties
  const double least = values[chosen] * (1 - kTiedErrors / std::sqrt(static_cast<double>(views_)));
  const auto gap = [&](size_t peak) { return std::abs(wrapped_angle(scores.heading_at(peak) - expected)); };
  for (size_t i = 1; i + 1 < values.size(); ++i) {
    const bool is_peak = values[i] >= values[i - 1] && values[i] >= values[i + 1];
    if (is_peak && values[i] >= least && gap(i) < gap(chosen)) chosen = i;
  }
  return scores.heading_at(chosen);
}

}  // namespace wayfield
