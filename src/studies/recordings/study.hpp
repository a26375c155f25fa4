// Not a paper: the analyses that users run on recordings of their own, or on simulated cells.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::recordings {

Study study();

Experiment cell_analysis();
Experiment cell_activity();

}  // namespace wayfield::recordings
