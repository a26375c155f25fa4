// Dear ImGui's build settings (IMGUI_USER_CONFIG).
#pragma once

#define IMGUI_DISABLE_OBSOLETE_FUNCTIONS
#define IMGUI_DISABLE_DEMO_WINDOWS
#define IMGUI_DISABLE_DEBUG_TOOLS
#define IMGUI_DISABLE_FILE_FUNCTIONS
// A large maze has over 65,536 vertices, and OpenGL ES 3.0 cannot offset indices.
#define ImDrawIdx unsigned int
#define ImTextureID size_t
