// A view as the view cells keep it: turned onto a ring that is fixed to the compass, in seven bits a filter.
#pragma once

#include "cells/gabor_filters.hpp"

namespace wayfield {

inline constexpr int kRingColumns = 115;  // filter columns round the compass
inline constexpr int kSeenColumns = Snapshot::kColumns - 1;

// Ω. Two wide views also overlap behind the head, which the paper's formula leaves out.
int shared_columns(int first, int other_first);

// A view's sum of squares over the columns that a second view sees, indexed by the second view's first
// column. Unseen columns hold 0, so over the shared columns ‖a − b‖² = energy(a) + energy(b) − 2 a · b.
using SharedEnergies = std::array<uint32_t, kRingColumns>;

// `energies` has one entry for each group of `width` columns, up to four. A group counts where all of it is
// seen.
SharedEnergies shared_energies(const uint32_t* energies, int width);

struct Panorama {
  static constexpr float kLevelsPerAmplitude = 400;
  static constexpr size_t kRow = 128;
  static constexpr size_t kSize = Snapshot::kChannels * kRow;

  Panorama(const Snapshot& snapshot, double heading);

  // Whether all of these columns are seen. They do not go round the ring's end.
  bool sees(int column, int count) const {
    return column + count <= kRingColumns &&
           (column - first_column + kRingColumns) % kRingColumns + count <= kSeenColumns;
  }

  Point facing;
  int first_column = 0;
  alignas(64) std::array<uint8_t, kSize> levels{};  // a row a channel; 0 where unseen
  SharedEnergies energies;
};

}  // namespace wayfield
