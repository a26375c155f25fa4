// Makes the panels that show a continuous arena, with its walls, its goals and maps over its floor.
#pragma once

#include "figure/figure.hpp"
#include "world/arena_paths.hpp"

namespace wayfield {

// Draws the walls and obstacles over the layers in `under`. The plan need not be a valid arena.
Panel arena_panel(const ArenaPlan& plan, std::vector<Layer> under = {});

// `values` has one entry for each free cell of the lattice.
Panel arena_map(const ArenaPlan& plan, const ArenaLattice& lattice, std::span<const double> values,
                const ColourScale& scale);

// The heat may reach beyond the floor, and is cut off at its edge.
Panel trimmed_arena_panel(const ArenaPlan& plan, Heat heat);

void add_goal_discs(Panel& panel, const std::vector<Point>& goals, double radius);

}  // namespace wayfield
