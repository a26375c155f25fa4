// SDL looks OpenGL functions up by name only to probe for extensions, and copes without them. Emscripten's
// own lookup would put every function of WebGL into the download.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void* eglGetProcAddress(const char* /*name*/) { return nullptr; }
