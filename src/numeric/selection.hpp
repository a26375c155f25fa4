// Picks a few numbers out of many, with few branches for the processor to mispredict.
#pragma once

#include <span>

namespace wayfield {

inline constexpr int kSelectedAtOnce = 64;
inline constexpr int kSpareIndices = 16;

constexpr size_t selection_length(size_t count) {
  return (count + kSelectedAtOnce - 1) / kSelectedAtOnce * kSelectedAtOnce;
}

// Writes the indices of the values above the level, in order, and returns how many there are. The values are
// padded to selection_length, and `indices` needs room for kSpareIndices more than it is given.
size_t select_above(std::span<const float> values, float level, int* indices);

// The number of values must be a positive multiple of 16.
float greatest_of(std::span<const float> values);

}  // namespace wayfield
