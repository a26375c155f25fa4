// Small copies of a view, for ruling stored views out. A sketch pools neighbouring columns and projects their
// channels on a few axes. Neither can lengthen a difference, so sketches bound a distance from below.
#pragma once

#include "cells/panorama.hpp"

namespace wayfield {

template <int kWidth, size_t kAxisCount>
struct Sketch {
  static constexpr int kColumnsPooled = kWidth;
  static constexpr size_t kAxes = kAxisCount;
  static constexpr size_t kGroups = Panorama::kRow / kWidth;

  // The least that the views' squared distance can be, given that of their sketches.
  static double least_distance(uint32_t distance) {
    // Sketches are 5.01 or 3.55 times as far apart as the views at most, plus 31 or 16 for rounding. With x
    // for their distance and e for the latter, (x − e)² ≥ 0.96 x² − 24 e².
    constexpr double kStretch = kWidth == 2 ? 5.01 : 3.55;
    constexpr double kRounding = kWidth == 2 ? 31 : 16;
    return distance * (0.96 / (kStretch * kStretch)) - 24 * kRounding * kRounding / (kStretch * kStretch);
  }

  alignas(
      64) std::array<int16_t, kAxes * kGroups> values;  // a row an axis; 0 where not all of a group is seen
  SharedEnergies energies;
};

using FineSketch = Sketch<2, 16>;
using CoarseSketch = Sketch<4, 4>;

// In fixed point, with two channels to a word.
using SketchAxes = std::array<std::array<uint32_t, FineSketch::kAxes>, Snapshot::kChannels / 2>;

// Finds the axes along which these views differ most. The axes affect only speed, never results.
SketchAxes fit_sketch_axes(std::span<const Panorama> views);

struct Sketches {
  Sketches(const Panorama& view, const SketchAxes& axes);

  FineSketch fine;
  CoarseSketch coarse;
};

}  // namespace wayfield
