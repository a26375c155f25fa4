// Draws a room in perspective into the current Dear ImGui window, with shaders/room.frag and
// shaders/rat.frag.
#pragma once

#include <list>

#include "figure/room_picture.hpp"

namespace wayfield::app {

class RoomRenderer {
 public:
  void begin_frame();
  // The shaders are compiled when the first room is drawn, so that no other page waits for them.
  void draw(Canvas& canvas, const RoomPicture& picture, const Viewpoint& viewpoint);

 private:
  struct Uniform {
    const char* name;
    std::array<double, 4> value;
  };

  // What one shader needs, kept until the frame is rendered.
  struct Pass {
    unsigned program = 0;
    unsigned heat = 0;
    std::vector<Uniform> uniforms;

    void begin() const;
  };

  // The n-th room of a frame reuses the n-th textures. Its walls are painted again only if they changed.
  struct Textures {
    unsigned walls = 0;
    unsigned heat = 0;
    Room painted;
  };

  void draw_room(const Theme& theme, const Theme& page, const RoomPicture& picture,
                 const Viewpoint& viewpoint);
  void draw_rat(const Theme& theme, const RoomPicture& picture, const Viewpoint& viewpoint, bool is_ghost);
  void add_pass(Pass pass, unsigned texture, const Viewpoint& viewpoint, Rect area);

  unsigned room_program_ = 0;
  unsigned rat_program_ = 0;
  std::vector<Textures> textures_;
  size_t rooms_drawn_ = 0;
  std::list<Pass> passes_;  // the draw list points into it
};

}  // namespace wayfield::app
