// Measures the size and shape of place fields. A cell's field is where it fires above a fifth of its peak.
#pragma once

#include "cells/competitive_place_cells.hpp"
#include "world/arena_paths.hpp"

namespace wayfield {

struct FieldShape {
  int cell = 0;
  double peak = 0;
  double area = 0;        // m²
  double main_share = 0;  // of the firing within the field that lies in its strongest connected patch

  bool is_single() const { return main_share >= 0.9; }
};

// `states` has the activity at each free cell of the lattice.
std::vector<double> rate_map(std::span<const Activity> states, int cell);

// Returns the field of every cell whose peak rate reaches 0.05, in order of cell.
std::vector<FieldShape> field_shapes(std::span<const Activity> states, const ArenaLattice& lattice);

}  // namespace wayfield
