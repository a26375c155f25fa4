#include <SDL.h>

#include <iostream>

#include "app/desktop/desktop_host.hpp"
#include "app/desktop/desktop_page.hpp"
#include "app/model/dropped_files.hpp"
#include "app/ui/renderer.hpp"
#include "app/ui/window.hpp"
#include "disk/files.hpp"
#include "disk/loading.hpp"

namespace wayfield::app {
namespace {

class DesktopApp {
 public:
  explicit DesktopApp(const std::string& argument) : window_(1400, 900), session_(host_, "") {
    SDL_SetWindowMinimumSize(window_.handle(), 420, 400);
    SDL_GL_SetSwapInterval(1);
    window_.ui().has_graphics_card = !is_drawn_in_software();
    if (argument.empty()) return;
    if (file_exists(argument)) {
      open_path(argument);
    } else {
      session_.visit([&] { return open_document(argument); });
    }
  }

  void run() {
    // Tooltips and menus appear a moment after the input that asks for them.
    constexpr Uint64 kLingerMilliseconds = 700;
    Uint64 last_input = SDL_GetTicks64();
    for (bool wants_frame = true; !is_closing_; wants_frame = draw()) {
      const bool is_idle = !wants_frame && SDL_GetTicks64() - last_input > kLingerMilliseconds;
      SDL_Event event;
      // The short wait also paces a display that ignores the swap interval.
      for (int got = is_idle ? SDL_WaitEvent(&event) : SDL_WaitEventTimeout(&event, 8); got != 0;
           got = SDL_PollEvent(&event)) {
        if (event.type != SDL_USEREVENT) last_input = SDL_GetTicks64();
        handle(event);
      }
      for (const auto& [ticket, reply] : host_.take_replies()) session_.receive(ticket, reply);
    }
  }

 private:
  void handle(const SDL_Event& event) {
    Window::handle_event(event);
    if (event.type == SDL_QUIT) is_closing_ = true;
    if (event.type == SDL_KEYDOWN && !ImGui::GetIO().WantTextInput) press(event.key.keysym);
    if (event.type != SDL_DROPFILE) return;
    const std::string path = event.drop.file;
    SDL_free(event.drop.file);
    open_path(path);
  }

  void open_path(const std::string& path) {
    try {
      open_files(session_, {{path, read_file(path)}}, files_beside(path));
    } catch (const InputError& error) {
      session_.tell({error.what(), true});
    }
  }

  void press(const SDL_Keysym& key) {
    if ((key.mod & KMOD_ALT) != 0 && key.sym == SDLK_LEFT) session_.follow(host_.go_back());
    if ((key.mod & (KMOD_CTRL | KMOD_GUI)) == 0) return;
    if (key.sym == SDLK_z) (key.mod & KMOD_SHIFT) != 0 ? session_.redo() : session_.undo();
    if (key.sym == SDLK_y) session_.redo();
    if (key.sym == SDLK_c) session_.copy_link();
    if (key.sym == SDLK_v) paste_link(session_);
    if (key.sym == SDLK_q) is_closing_ = true;
  }

  bool draw() {
    int width = 0;
    int height = 0;
    int pixel_width = 0;
    SDL_GetWindowSize(window_.handle(), &width, &height);
    SDL_GL_GetDrawableSize(window_.handle(), &pixel_width, nullptr);
    const FrameSetup setup{{static_cast<double>(width), static_cast<double>(height)},
                           std::max(1.0, static_cast<double>(pixel_width) / std::max(width, 1)),
                           page_.theme,
                           true};
    const bool wants_frame = window_.draw(setup, [this](Point corner, double room) {
      return page_.draw(window_.ui(), session_, corner, room);
    });
    const Job& job = session_.work.job();
    const std::string title = concat(
        {"Wayfield: ", page_.page().title, job.is_done() ? concat({" (digest ", job.digest(), ")"}) : ""});
    if (title != SDL_GetWindowTitle(window_.handle())) SDL_SetWindowTitle(window_.handle(), title.c_str());
    return wants_frame;
  }

  Window window_;
  DesktopHost host_;
  Session session_;
  DesktopPage page_;
  bool is_closing_ = false;
};

}  // namespace
}  // namespace wayfield::app

int main(int argc, char** argv) {
  if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
    std::cout << "Usage: wayfield-desktop [EXPERIMENT|PRESET|FILE|LINK]\n";
    return argc == 2 && (std::string_view(argv[1]) == "--help" || std::string_view(argv[1]) == "-h") ? 0 : 2;
  }
  try {
    wayfield::app::DesktopApp(argc == 2 ? argv[1] : "").run();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "wayfield-desktop: " << error.what()
              << "\nIt needs a display with OpenGL ES 3. The command line, wayfield, needs neither.\n";
    return 1;
  }
}
