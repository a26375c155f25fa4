// The paper's claims, a file for each of its three simulations. It gives few numbers, so most
// criteria are our reading of its words. Each is scored on the printed rat, and takes departures only
// where that fails.
#pragma once

#include "studies/sheynikhovich_2009/measures.hpp"

namespace wayfield::sheynikhovich {

std::vector<Claim> cell_claims();
std::vector<Claim> water_maze_claims();
std::vector<Claim> geometry_claims();

// By default the full check has the paper's ten rats and 3,000 views, and the quick one has 1,000 views.
Evidence rats(const std::string& preset, Settings both, int quick_rats, Settings quick, Settings full = {});

// The departures that claims of more than one simulation take.
Departure tracked_heading();
Departure tall_eye();

Estimator mean_of(const std::string& condition, const std::string& measure);
// Reads the measure in the first condition, so that a control may change which condition that is.
Estimator mean_of(const std::string& measure);

}  // namespace wayfield::sheynikhovich
