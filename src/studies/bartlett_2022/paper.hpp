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

}  // namespace wayfield::bartlett
