// The companion's toys: one place cell under both distances, and TD learning a step at a time.
#pragma once

#include "experiment/toy.hpp"

namespace wayfield::gustafson_daw {

std::unique_ptr<Toy> cell_by_a_wall();
std::unique_ptr<Toy> slow_td_update();

}  // namespace wayfield::gustafson_daw
