// Alabi, Vanderelst & Minai: place fields from boundary cells, and one-shot navigation by replay and preplay.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::alabi {

Study paper();

Experiment replay_navigation();
Experiment boundary_place_fields();
Experiment new_goals();

std::vector<Claim> claims();

}  // namespace wayfield::alabi
