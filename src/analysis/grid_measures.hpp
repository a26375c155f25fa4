// How hexagonal a rate map is (Hafting et al. 2005; Sargolini et al. 2006).
#pragma once

#include <optional>

#include "analysis/rate_maps.hpp"

namespace wayfield {

// Pearson's r between a map and itself at every shift, where 20 bins or more overlap.
struct Autocorrelogram {
  Autocorrelogram(const BinValues& rates, int columns);

  // Returns NaN for a shift beyond the edge.
  double at(int x, int y) const;
  double between(Point shift) const;

  int reach_x;
  int reach_y;
  BinValues values;  // row by row, from the shift (−reach_x, −reach_y)
};

struct GridLayout {
  std::vector<Point> peaks;  // the six nearest the centre, in bins
  double spacing = 0;        // their median distance
  double orientation = 0;    // from x towards y, in degrees from 0 to 60
};

// Returns nothing if the autocorrelogram has fewer than six peaks.
std::optional<GridLayout> grid_layout(const Autocorrelogram& correlogram);

// min(r₆₀, r₁₂₀) − max(r₃₀, r₉₀, r₁₅₀) in a ring outside the central peak, at the best outer radius. Nothing
// if no ring fits.
std::optional<double> grid_score(const Autocorrelogram& correlogram);

}  // namespace wayfield
