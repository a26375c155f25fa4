// The usual scores of a spatial cell, beyond its information and grid score. Each is empty where the data do
// not define it. docs/methods.md gives their sources.
#pragma once

#include <optional>

#include "analysis/rate_maps.hpp"

namespace wayfield {

using CellScore = std::optional<double>;

// (Σ p λ)² / Σ p λ²: roughly the share of the floor on which the cell fires.
CellScore sparsity(const BinValues& rates, const BinValues& occupancy);

// Pearson's r between each bin's unsmoothed rate and the mean of its eight neighbours'.
CellScore coherence(const BinValues& counts, const BinValues& occupancy, const GridMaze& maze);

// Pearson's r between the rate maps of the first and the second half of the samples.
CellScore split_half_stability(const BinnedTrack& track, std::span<const size_t> spikes, double smoothing);

// (c − d) / (c + d), where c is the largest share of a wall that one field covers, and d is the fields' mean
// distance from the walls. The maze must be a rectangle without inner walls, whose edges the animal visited.
CellScore border_score(const BinValues& rates, const GridMaze& maze);

// Pearson's r between the speed and the rate, which is smoothed by a Gaussian of 0.25 s.
CellScore speed_score(const BinnedTrack& track, std::span<const size_t> spikes,
                      std::span<const double> speeds);

struct DirectionTuning {
  static constexpr size_t kBins = 60;

  std::vector<double> rates;  // from 0°
  double vector_length = 0;
  double preferred = 0;  // in degrees from x towards y
};

// Empty unless the track has headings, and the head pointed every way.
std::optional<DirectionTuning> direction_tuning(const BinnedTrack& track, std::span<const size_t> spikes);

}  // namespace wayfield
