// Opens an SDL window with an OpenGL ES 3 (WebGL2) context, and runs Dear ImGui's frames in it.
#pragma once

#include "app/ui/ui.hpp"

struct SDL_Window;
union SDL_Event;

namespace wayfield::app {

struct FrameSetup {
  Point size;  // in points
  double pixel_ratio = 1;
  Theme theme;
  bool scrolls = false;  // the page scrolls the canvas; the desktop scrolls within its window
  // Draws nothing if the content has another height. A canvas is then resized, which waits for earlier
  // drawing.
  bool must_fit = false;
};

class Window {
 public:
  // Throws std::runtime_error, with SDL's reason, where there is no display or no such context.
  Window(int width, int height);
  ~Window();
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  SDL_Window* handle() const { return window_; }
  Ui& ui() { return ui_; }

  static void handle_event(const SDL_Event& event);
  // Dear ImGui spreads a quick press and release over several frames.
  static bool has_queued_input();
  // `content` gets its corner and width, and returns its height. True if another frame should follow.
  bool draw(const FrameSetup& setup, const std::function<double(Point, double)>& content);
  // Call this after the GL context has been lost and restored.
  void reset_graphics();

 private:
  SDL_Window* window_ = nullptr;
  void* context_ = nullptr;
  unsigned plain_program_ = 0;
  Ui ui_;
};

}  // namespace wayfield::app
