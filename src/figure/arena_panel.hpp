#pragma once

#include "figure/figure.hpp"
#include "world/arena_paths.hpp"

namespace wayfield {

// The walls and obstacles, over whatever is put `under` them. The plan need not be a sound arena.
Panel arena_panel(const ArenaPlan& plan, std::vector<Layer> under = {});

// `values` has one entry for each free cell of the lattice.
Panel arena_map(const ArenaPlan& plan, const ArenaLattice& lattice, std::span<const double> values,
                const ColourScale& scale);

void add_goal_discs(Panel& panel, const std::vector<Point>& goals, double radius);

}  // namespace wayfield
