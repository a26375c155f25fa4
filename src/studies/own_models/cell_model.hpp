// The experiment cell-model, which runs a script that has no learner and no goal.
#pragma once

#include "experiment/options.hpp"
#include "learning/user_report.hpp"
#include "world/arena.hpp"

namespace wayfield::own_models {

Experiment cell_model();

// An animal that forages over the script's maps, and leaves spikes in proportion to the one on show.
std::unique_ptr<LiveRun> live_forager(const Arena& arena, std::vector<UserMap> maps, Random random);

}  // namespace wayfield::own_models
