// The companion's toy: one boundary-vector cell, and a robot to drag about its arena.
#pragma once

#include "experiment/toy.hpp"

namespace wayfield::alabi {

std::unique_ptr<Toy> boundary_cell_toy();

}  // namespace wayfield::alabi
