#include "cells/view_compass.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/angles.hpp"
#include "numeric/kernels.hpp"

namespace wayfield {

ViewCompass::ViewCompass(const ViewStore& store, std::span<const Weighted> views)
    : mean_view_(size_t{2} * kRingColumns * Snapshot::kChannels) {
  std::vector<uint32_t> sums(kViewBlocks * kBlockBytes);
  std::array<int, kRingColumns> coverage{};
  for (const auto& [view, weight] : views) {
    const auto factor = static_cast<uint8_t>(weight);
    for (size_t block = 0; block < kViewBlocks; ++block) {
      const uint8_t* levels = store.block(view, block);
      uint32_t* sum = &sums[block * kBlockBytes];
      for (size_t i = 0; i < kBlockBytes; ++i) sum[i] += static_cast<uint16_t>(factor * levels[i]);
    }
    for (int i = 0; i < kSeenColumns; ++i) coverage[(store.first_column(view) + i) % kRingColumns] += weight;
  }
  const ChannelOrder& order = store.scale().order;
  for (size_t column = 0; column < coverage.size(); ++column) {
    const float share = 1.0F / static_cast<float>(std::max(coverage[column], 1));
    for (size_t slot = 0; slot < order.size(); ++slot) {
      mean_view_[column * Snapshot::kChannels + order[slot]] =
          share * static_cast<float>(static_cast<int32_t>(sums[slot * kByteRow + column]));
    }
  }
  const auto middle = mean_view_.begin() + std::ssize(mean_view_) / 2;
  std::copy(mean_view_.begin(), middle, middle);
}

double ViewCompass::heading(const Snapshot& snapshot, double around, double reach, Fit fit) const {
  FloatVector by_column(Snapshot::kSize);
  for (int channel = 0; channel < Snapshot::kChannels; ++channel) {
    for (size_t column = 0; column < Snapshot::kColumns; ++column)
      by_column[column * Snapshot::kChannels + channel] = snapshot.channel(channel)[column];
  }
  // At shift s the snapshot's first column lies on the ring's column s. One more each side serves the
  // parabola.
  const int side = static_cast<int>(reach / Snapshot::kColumnAngle) + 1;
  const int first = static_cast<int>(std::floor(wrapped_angle(around) / Snapshot::kColumnAngle -
                                                kSeenColumns / 2.0 + 0.5)) -
                    side;
  const int shifts = 2 * side + 1;
  std::vector<float> scores;
  for (int shift = first; shift < first + shifts; shift += kDotRows) {
    DotRows rows;
    for (int r = 0; r < kDotRows; ++r)
      rows[r] = &mean_view_[static_cast<size_t>((shift + r + 2 * kRingColumns) % kRingColumns) *
                            Snapshot::kChannels];
    const auto products = dot_products(rows, by_column.data(), Snapshot::kSize);
    scores.insert(scores.end(), products.begin(), products.end());
  }
  if (fit == Fit::difference) {
    std::array<double, kRingColumns> energies{};
    for (size_t column = 0; column < energies.size(); ++column) {
      const float* channels = &mean_view_[column * Snapshot::kChannels];
      energies[column] = std::inner_product(channels, channels + Snapshot::kChannels, channels, 0.0F);
    }
    for (int i = 0; i < shifts; ++i) {
      double in_sight = 0;
      for (int column = 0; column < Snapshot::kColumns; ++column)
        in_sight += energies[(first + i + column + 2 * kRingColumns) % kRingColumns];
      scores[i] -= static_cast<float>(in_sight / (2 * Panorama::kLevelsPerAmplitude));
    }
  }
  const auto best = std::max_element(scores.begin() + 1, scores.begin() + shifts - 1);
  const double bend = 2.0 * best[0] - best[-1] - best[1];
  const double between = bend > 0 ? std::clamp((best[1] - best[-1]) / (2 * bend), -0.5, 0.5) : 0;
  const double shift = first + static_cast<double>(best - scores.begin()) + between;
  return wrapped_angle((shift + kSeenColumns / 2.0) * Snapshot::kColumnAngle);
}

}  // namespace wayfield
