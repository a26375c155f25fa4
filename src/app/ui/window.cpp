#include "app/ui/window.hpp"

#include <SDL.h>
#include <imgui_impl_sdl2.h>
#include <imgui_internal.h>

#include <stdexcept>

#include "app/ui/renderer.hpp"

namespace wayfield::app {

Window::Window(int width, int height) {
  if (SDL_Init(SDL_INIT_VIDEO) != 0) throw std::runtime_error(SDL_GetError());
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
  SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
  window_ = SDL_CreateWindow("Wayfield", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                             SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  if (window_ != nullptr) context_ = SDL_GL_CreateContext(window_);
  if (context_ == nullptr) throw std::runtime_error(SDL_GetError());
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui_ImplSDL2_InitForOpenGL(window_, context_);
  plain_program_ = prepare_rendering();
}

Window::~Window() {
  ImGui_ImplSDL2_Shutdown();
  ImGui::DestroyContext();
  SDL_GL_DeleteContext(context_);
  SDL_DestroyWindow(window_);
  SDL_Quit();
}

void Window::handle_event(const SDL_Event& event) { ImGui_ImplSDL2_ProcessEvent(&event); }

bool Window::draw(const FrameSetup& setup, const std::function<double(Point, double)>& content) {
  ui_.canvas.prepare(setup.pixel_ratio, setup.theme);
  ImGui_ImplSDL2_NewFrame();
  ImGuiIO& io = ImGui::GetIO();
  const auto ratio = static_cast<float>(setup.pixel_ratio);
  io.DisplaySize = to_imgui(setup.size);
  io.DisplayFramebufferScale = {ratio, ratio};
  ImGui::NewFrame();

  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(io.DisplaySize);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  ImGui::Begin("Wayfield", nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBackground |
                   (setup.scrolls ? ImGuiWindowFlags_AlwaysVerticalScrollbar : ImGuiWindowFlags_NoScrollbar));
  ImGui::PopStyleVar();
  ImGui::GetWindowDrawList()->_FringeScale = 1 / ratio;  // edges are smoothed over a pixel, not a point
  ui_.begin_frame();
  const Point corner = from_imgui(ImGui::GetCursorScreenPos());
  const double height = content(corner, ImGui::GetContentRegionAvail().x);
  ui_.end_frame();
  ImGui::SetCursorScreenPos(to_imgui(corner));
  ImGui::Dummy({1, static_cast<float>(height)});
  ImGui::End();
  ImGui::Render();

  if (!setup.must_fit || height <= 0 || std::ceil(height) == setup.size.y) {
    render(*ImGui::GetDrawData(), plain_program_, setup.theme[Ink::page]);
    SDL_GL_SwapWindow(window_);
  }
  return ui_.wants_frame || has_queued_input();
}

bool Window::has_queued_input() { return !ImGui::GetCurrentContext()->InputEventsQueue.empty(); }

void Window::reset_graphics() {
  ui_.canvas.forget_textures();
  ui_.rooms = {};
  plain_program_ = prepare_rendering();
}

}  // namespace wayfield::app
