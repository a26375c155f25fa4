// The first run of a MiniGrid condition, live, with its values, its policy and its neurons.
#pragma once

#include "studies/bartlett_2022/trainer.hpp"

namespace wayfield::bartlett {

Lab room_lab(const Trainer& trainer, std::span<const Setting> settings);
// The scene holds the room's embedding, run 0's kernel, and the rates of some of its neurons.
Packet room_scene(const Trainer& trainer, const Setting& setting);
std::unique_ptr<LiveRun> live_room(const Trainer& trainer, const Setting& setting, const Packet& scene);

}  // namespace wayfield::bartlett
