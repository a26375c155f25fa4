#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield {

// Every paper that Wayfield implements.
const Catalogue& catalogue();

// What a first visit opens.
inline constexpr std::string_view kHomeExperiment = "maze-learning";

}  // namespace wayfield
