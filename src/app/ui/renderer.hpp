// Draws Dear ImGui's triangles with OpenGL ES 3. The stock back end saves and restores GL state every frame,
// and in a browser each such query makes the page wait until the last frame has been drawn.
#pragma once

#include <imgui.h>

#include "figure/colour.hpp"

namespace wayfield::app {

// Call this once for each GL context. Nothing else draws, so the GL state stays as it is set.
void prepare_rendering();

void render(const ImDrawData& frame, Colour background);

// Fills the texture, which is made first if `name` is 0. Returns its name.
unsigned upload_texture(unsigned name, int width, int height, const void* rgba, bool is_smooth);

}  // namespace wayfield::app
