// Draws Dear ImGui's triangles with OpenGL ES 3. The stock back end saves and restores GL state every frame,
// and in a browser each such query makes the page wait until the last frame has been drawn.
#pragma once

#include <imgui.h>

#include <string_view>

#include "figure/colour.hpp"

namespace wayfield::app {

// Call this once for each GL context. Nothing else draws, so the GL state stays as it is set. Returns the
// program that draws plain triangles.
unsigned prepare_rendering();

// Makes a program that colours Dear ImGui's triangles with a shader from shaders/.
unsigned make_program(std::string_view fragment_shader);

// A draw list's callback may choose another program, until ImDrawCallback_ResetRenderState.
void render(const ImDrawData& frame, unsigned plain_program, Colour background);

// Whether there is no graphics card. A browser hides this from GL, so the page asks in its own way.
bool is_drawn_in_software();

// Fills the texture, which is made first if `name` is 0. Returns its name.
unsigned upload_texture(unsigned name, int width, int height, const void* rgba, bool is_smooth);

}  // namespace wayfield::app
