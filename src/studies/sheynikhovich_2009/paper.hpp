// Sheynikhovich, Chavarriaga, Strösslin, Arleo & Gerstner: views drive grid cells, place cells and
// navigation.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::sheynikhovich {

Study paper();

Experiment seeing_rat();
Experiment room_deformation();
Experiment water_maze();
Experiment reorientation();
Experiment view_fields();
Experiment view_tuning();
Experiment lost_beliefs();
Experiment taxon_blocking();
Experiment locale_blocking();
Experiment reference_memory();
Experiment wall_height();
Experiment transparent_wall();
std::vector<Claim> claims();

}  // namespace wayfield::sheynikhovich
