// The companion's toy: three plane waves, whose sum peaks on a hexagonal lattice when they are 60° apart.
#pragma once

#include "experiment/toy.hpp"

namespace wayfield::bartlett {

std::unique_ptr<Toy> three_waves();

}  // namespace wayfield::bartlett
