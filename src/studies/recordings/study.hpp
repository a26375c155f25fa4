// The analyses that users run on their recordings, or on simulated cells. This study is not a paper.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::recordings {

Study study();

Experiment cell_analysis();
Experiment cell_activity();

}  // namespace wayfield::recordings
