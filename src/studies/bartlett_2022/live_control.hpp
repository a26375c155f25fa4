// The first run of MountainCar or CartPole, live, with its values and features over the state space.
#pragma once

#include "experiment/simulation.hpp"
#include "learning/control_actor_critic.hpp"

namespace wayfield::bartlett {

Lab control_lab(bool is_car, int runs, std::vector<std::pair<std::string, Style>> codes);
std::unique_ptr<LiveRun> live_control(const ControlDefinition& definition, int trials);

}  // namespace wayfield::bartlett
