#include "cells/panorama.hpp"

#include <algorithm>

#include "numeric/angles.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

// Rounds a blend of each amplitude and the next down, and caps it at 127.
inline void quantise(const float* amplitudes, float own_weight, float next_weight, uint8_t* levels) {
  // In two overlapping runs of whole vectors, which is quicker than one with a remainder.
  const auto run = [&](int from, auto count) {
    for (int i = from; i < from + count; ++i) {
      const float blend = own_weight * amplitudes[i] + (next_weight * amplitudes[i + 1] + 0.5F);
      const float whole = std::floor(127 < blend ? 127 : blend) + 0x1p23F;  // it is then the lowest bits
      uint32_t bits = 0;
      std::memcpy(&bits, &whole, sizeof bits);
      levels[i] = static_cast<uint8_t>(bits);
    }
  };
  run(0, std::integral_constant<int, 64>());
  run(kSeenColumns - 32, std::integral_constant<int, 32>());
}

template <size_t kBytes>
inline void sum_squares_by_column(const uint8_t* levels, uint32_t* energies) {
  using Lanes = Simd<uint32_t, kBytes>;
  for (size_t first = 0; first < Panorama::kRow; first += kBytes) {
    Lanes sums[4] = {};  // by a column's place within its lane
    for (size_t i = first; i < Panorama::kSize; i += Panorama::kRow) {
      for (unsigned place = 0; place < 4; ++place) {
        const Lanes level = vector_at<uint32_t, kBytes>(levels + i) >> (8 * place) & 255U;
        add_pair_products(sums[place], level, level);
      }
    }
    std::array<std::array<uint32_t, kBytes / 4>, 4> by_place;
    std::memcpy(&by_place, sums, sizeof sums);
    for (size_t i = 0; i < kBytes; ++i) energies[first + i] = by_place[i % 4][i / 4];
  }
}

}  // namespace

int shared_columns(int first, int other_first) {
  const int apart = std::abs(first - other_first);
  return std::max(kSeenColumns - std::min(apart, kRingColumns - apart), 2 * kSeenColumns - kRingColumns);
}

SharedEnergies shared_energies(const uint32_t* energies, int width) {
  constexpr int kWidestGroup = 4;
  // Each is the sum over the groups that have ended, or begun, before a column.
  std::array<uint32_t, kRingColumns + kWidestGroup> ended;
  std::array<uint32_t, kRingColumns + kWidestGroup + 1> begun;
  begun[0] = 0;
  uint32_t total = 0;
  for (int column = 0; column <= kRingColumns; column += width) {
    std::fill_n(&ended[column], kWidestGroup, total);
    total += column + width <= kRingColumns ? *energies++ : 0;
    std::fill_n(&begun[column + 1], kWidestGroup, total);
  }
  SharedEnergies shared;
  constexpr int kBehind = kRingColumns - kSeenColumns;
  for (int first = 0; first < kBehind; ++first) shared[first] = ended[first + kSeenColumns] - begun[first];
  for (int first = kBehind; first < kRingColumns; ++first)
    shared[first] = total - begun[first] + ended[first - kBehind];
  return shared;
}

Panorama::Panorama(const Snapshot& snapshot, double heading) : facing(direction_at(heading)) {
  const double start = wrapped_angle(heading) / Snapshot::kColumnAngle - kSeenColumns / 2.0;
  const double first = std::floor(start) + 1;
  first_column = (static_cast<int>(first) + 2 * kRingColumns) % kRingColumns;
  const float next_weight = static_cast<float>(first - start) * kLevelsPerAmplitude;
  const float own_weight = kLevelsPerAmplitude - next_weight;
  const int before_seam = std::min(kSeenColumns, kRingColumns - first_column);
  std::array<uint32_t, kRow> by_column;
  on_vector_path([&, own_weight, next_weight, before_seam](auto bytes) {
    for (int channel = 0; channel < Snapshot::kChannels; ++channel) {
      std::array<uint8_t, kSeenColumns> seen;
      quantise(snapshot.channel(channel), own_weight, next_weight, seen.data());
      std::memcpy(&levels[channel * kRow + first_column], seen.data(), before_seam);
      std::memcpy(&levels[channel * kRow], seen.data() + before_seam, kSeenColumns - before_seam);
    }
    sum_squares_by_column<bytes>(levels.data(), by_column.data());
  });
  energies = shared_energies(by_column.data(), 1);
}

}  // namespace wayfield
