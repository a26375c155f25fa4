#pragma once

#include "studies/bartlett_2022/trainer.hpp"

namespace wayfield::bartlett {

// Run 0's kernel, and the rates of a few of its neurons.
Packet room_scene(const Trainer& trainer, const Setting& setting);

std::unique_ptr<Replay> room_replay(const Trainer& trainer, const Setting& setting, const Packet& scene);

}  // namespace wayfield::bartlett
