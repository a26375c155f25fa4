// Bartlett, Stewart & Orchard 2022: an actor-critic on one-hot, semantic-pointer and grid codes.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::bartlett {

Study paper();

Experiment minigrid();
Experiment minigrid_table();
Experiment minigrid_survey();
Experiment pointer_fields();
Experiment mountain_car();
Experiment cart_pole();

std::vector<Claim> claims();

// The companion's toy: three plane waves, whose sum peaks on a hexagonal lattice when they are 60° apart.
std::unique_ptr<Toy> three_waves();

}  // namespace wayfield::bartlett
