// The build generates the definitions.
#pragma once

#include "base/assets.hpp"

namespace wayfield {

std::span<const Asset> font_assets();
std::span<const Asset> shader_assets();

}  // namespace wayfield
