// Declares the files that the front-end needs: its fonts and shaders. The build generates the definitions.
#pragma once

#include "base/assets.hpp"

namespace wayfield {

// On the web these come from the page, to keep the module small.
std::span<const Asset> font_assets();
std::span<const Asset> shader_assets();

}  // namespace wayfield
