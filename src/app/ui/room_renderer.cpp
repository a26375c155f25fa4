#include "app/ui/room_renderer.hpp"

#include <GLES3/gl3.h>

#include "app/ui/imgui_canvas.hpp"
#include "app/ui/renderer.hpp"

namespace wayfield::app {
namespace {

constexpr double kGhostSize = 1.12;  // so that it shows round the rat when the two agree
constexpr double kSightReach = 1.5;  // in lengths of the rat

std::array<double, 4> channels(Colour colour, double fourth = 1) {
  return {colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0, fourth};
}

// Each row of the texture runs up the wall at one place.
void upload_walls(unsigned& name, const Room& room) {
  constexpr int kPlaces = 4096;
  constexpr int kHeights = 512;
  std::vector<uint8_t> shades(size_t{kPlaces} * kHeights);
  for (ptrdiff_t row = 0; row < kPlaces; ++row) {
    const auto first = shades.begin() + row * kHeights;
    for (const auto& [bottom, shade] : room.bands_at(4 * (static_cast<double>(row) + 0.5) / kPlaces))
      std::fill(first + static_cast<int>(kHeights * std::min(1.0, bottom / room.wall_height)),
                first + kHeights, static_cast<uint8_t>(255 * shade));
  }
  name = upload_texture(name, 0, 0, nullptr, true);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, kHeights, kPlaces, 0, GL_RED, GL_UNSIGNED_BYTE, shades.data());
  glGenerateMipmap(GL_TEXTURE_2D);
}

void upload_heat(unsigned& name, const Theme& theme, const RoomPicture& picture) {
  const std::optional<ColourScale>& scale = picture.marks.scale;
  std::vector<Colour> pixels;
  for (const double given : picture.heat.values) {
    const double value = std::isnan(given) ? 0 : given;
    pixels.push_back(scale ? theme.mapped(scale->map, (value - scale->low) / (scale->high - scale->low))
                           : theme[Ink::accent].faded(0.6 * value));
  }
  name = upload_texture(name, picture.heat.columns, picture.heat.rows(), pixels.data(), true);
}

}  // namespace

void RoomRenderer::begin_frame() {
  rooms_drawn_ = 0;
  passes_.clear();
}

void RoomRenderer::draw(Canvas& canvas, const RoomPicture& picture, const Viewpoint& viewpoint) {
  if (room_program_ == 0) {
    room_program_ = make_program("shaders/room.frag");
    rat_program_ = make_program("shaders/rat.frag");
  }
  // An unlit room is dark on a light page too, and needs the inks that show on a dark one.
  const Theme page = canvas.theme;
  canvas.theme.is_dark = page.is_dark || !picture.room.is_lit;
  draw_room(canvas.theme, page, picture, viewpoint);
  paint_floor_marks(canvas, picture.marks, viewpoint);
  for (const bool is_ghost : {true, false}) draw_rat(canvas.theme, picture, viewpoint, is_ghost);
  canvas.theme = page;
}

void RoomRenderer::draw_room(const Theme& theme, const Theme& page, const RoomPicture& picture,
                             const Viewpoint& viewpoint) {
  if (rooms_drawn_ == textures_.size()) textures_.emplace_back();
  Textures& textures = textures_[rooms_drawn_++];
  const Room& room = picture.room;
  if (textures.walls == 0 || textures.painted != room) upload_walls(textures.walls, textures.painted = room);
  upload_heat(textures.heat, picture.marks.scale ? page : theme, picture);  // as its colour bar is
  const Heat& heat = picture.heat;
  const Pose rat = picture.rat.value_or(Pose{});
  const double arena = room.reach().x + picture.rat_length / 2;
  add_pass(
      {room_program_,
       textures.heat,
       {{"room", {picture.corner.x, picture.corner.y, picture.wall_height, room.is_lit ? 1.0 : 0}},
        {"arena",
         {room.floor == Room::Floor::square ? arena : 0, room.floor == Room::Floor::pool ? arena : 0,
          room.pool_wall_height, picture.wall_share}},
        {"heat_area",
         {heat.origin.x, -heat.origin.y, heat.columns * heat.cell_size.x, heat.rows() * heat.cell_size.y}},
        {"sight",
         {rat.position.x, rat.position.y, rat.heading,
          picture.rat && room.is_lit ? kSightReach * picture.rat_length : 0}},
        {"floor_colour", channels(theme.is_dark ? Colour{46, 53, 66} : Colour{253, 252, 249})},
        {"cut_colour", theme.is_dark ? channels({84, 94, 112}, 0.95) : channels({226, 224, 217}, 1.08)},
        {"sight_colour", channels(theme[Ink::agent])}}},
      textures.walls, viewpoint, viewpoint.area());
}

void RoomRenderer::draw_rat(const Theme& theme, const RoomPicture& picture, const Viewpoint& viewpoint,
                            bool is_ghost) {
  const std::optional<Pose>& pose = is_ghost ? picture.ghost : picture.rat;
  if (!pose) return;
  const double size = picture.rat_length * (is_ghost ? kGhostSize : 1);
  const Point reach{1.1 * size, 1.1 * size};  // to the tip of its tail
  std::vector<Point> corners = rectangle(pose->position - reach, pose->position + reach);
  for (Point& corner : corners) corner = viewpoint.to_pixels(corner);
  const auto [least, most] = bounds_of(corners);
  add_pass({rat_program_,
            0,
            {{"pose", {pose->position.x, pose->position.y, pose->heading, size}},
             {"gait", {1.3 * picture.steps, is_ghost ? 1.0 : 0}},
             {"fur", channels(theme[is_ghost ? Ink::accent : Ink::agent])}}},
           0, viewpoint, {least.x, least.y, most.x - least.x, most.y - least.y});
}

void RoomRenderer::add_pass(Pass pass, unsigned texture, const Viewpoint& viewpoint, Rect area) {
  const auto add = [&](const char* name, const Vector3& v) {
    pass.uniforms.push_back({name, {v[0], v[1], v[2]}});
  };
  add("eye", viewpoint.eye);
  add("right", viewpoint.right);
  add("up", viewpoint.up);
  add("forward", viewpoint.forward);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddCallback(
      [](const ImDrawList* /*list*/, const ImDrawCmd* command) {
        static_cast<const Pass*>(command->UserCallbackData)->begin();
      },
      &passes_.emplace_back(std::move(pass)));
  const Point last{area.right(), area.bottom()};
  list.AddImage(texture, to_imgui(area.corner()), to_imgui(last),
                to_imgui(viewpoint.slopes_at(area.corner())), to_imgui(viewpoint.slopes_at(last)));
  list.AddCallback(ImDrawCallback_ResetRenderState, nullptr);  // NOLINT(performance-no-int-to-ptr)
}

void RoomRenderer::Pass::begin() const {
  glUseProgram(program);
  for (const auto& [name, value] : uniforms)
    glUniform4f(glGetUniformLocation(program, name), static_cast<float>(value[0]),
                static_cast<float>(value[1]), static_cast<float>(value[2]), static_cast<float>(value[3]));
  if (heat == 0) return;
  glUniform1i(glGetUniformLocation(program, "heat"), 1);
  glActiveTexture(GL_TEXTURE1);
  glBindTexture(GL_TEXTURE_2D, heat);
  glActiveTexture(GL_TEXTURE0);
}

}  // namespace wayfield::app
