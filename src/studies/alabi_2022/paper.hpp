// Alabi, Vanderelst & Minai: place fields from boundary cells, and one-shot navigation by replay and preplay.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::alabi {

Study paper();

Experiment replay_navigation();
Experiment boundary_place_fields();
Experiment new_goals();

std::vector<Claim> claims();

// The companion's toy: one boundary-vector cell, and a robot to drag about its arena.
std::unique_ptr<Toy> boundary_cell_toy();

}  // namespace wayfield::alabi
