// The first robot of a condition, live. The reader can steer it and try goals.
#pragma once

#include "studies/alabi_2022/protocol.hpp"

namespace wayfield::alabi {

// One run's path, titled and annotated.
Panel visit_panel(const Setup& setup, const Visit& visit, size_t index, const Style& style);

Lab robot_lab(const Setup& setup);
Packet robot_scene(const Setup& setup);
std::unique_ptr<LiveRun> live_robot(const std::shared_ptr<const Setup>& setup, const LiveStart& start);

}  // namespace wayfield::alabi
