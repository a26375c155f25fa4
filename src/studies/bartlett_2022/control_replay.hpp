#pragma once

#include "experiment/simulation.hpp"
#include "learning/control_actor_critic.hpp"

namespace wayfield::bartlett {

std::unique_ptr<Replay> control_replay(const ControlDefinition& definition, int trials);

}  // namespace wayfield::bartlett
