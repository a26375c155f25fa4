#pragma once

#include "studies/alabi_2022/protocol.hpp"

namespace wayfield::alabi {

// One run's path, titled and annotated.
Panel visit_panel(const Setup& setup, const Visit& visit, size_t index, const Style& style);

// The first robot of a variant, live. The reader can steer it and try goals.
std::unique_ptr<Replay> robot_replay(const std::shared_ptr<const Setup>& setup, size_t variant);

}  // namespace wayfield::alabi
