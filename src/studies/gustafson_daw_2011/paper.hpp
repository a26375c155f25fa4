// Gustafson & Daw 2011: place and grid cells as bases for value, under Euclidean and geodesic distance.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::gustafson_daw {

Study paper();

Experiment value_maps();
Experiment cell_fields();
Experiment barrier_fields();
Experiment hairpin_grids();
Experiment track_fields();
Experiment maze_survey();

std::vector<Claim> claims();

// The companion's toys: one place cell under both distances, and TD learning a step at a time.
std::unique_ptr<Toy> cell_by_a_wall();
std::unique_ptr<Toy> slow_td_update();

}  // namespace wayfield::gustafson_daw
