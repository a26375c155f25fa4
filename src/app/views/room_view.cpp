#include "app/views/room_view.hpp"

namespace wayfield::app {
namespace {

constexpr double kRadiansAPixel = 0.01;
constexpr double kLongestClick = 4;  // in pixels

// The tag stands on the side of the ghost that is away from the rat, so that it hides neither.
void paint_ghost_tag(ImGuiCanvas& canvas, const RoomPicture& picture, const Viewpoint& viewpoint,
                     Rect bounds) {
  if (!picture.ghost || !picture.rat || picture.ghost_tag.empty()) return;
  const Point ghost = viewpoint.to_pixels(picture.ghost->position);
  const double gap = 6 + length(viewpoint.to_pixels(picture.ghost->position, picture.rat_length) - ghost);
  const bool is_above = ghost.y < viewpoint.to_pixels(picture.rat->position).y + gap / 2;
  const double width = canvas.text_width(picture.ghost_tag, Face::small) + 16;
  const Rect tag{std::max(bounds.x, std::min(ghost.x - width / 2, bounds.right() - width)),
                 std::min(is_above ? ghost.y - gap - 20 : ghost.y + gap - 8, bounds.bottom() - 20), width,
                 20};
  ImGuiCanvas::rounded(tag, canvas.theme[Ink::accent], 10);
  canvas.text(tag.centre(), picture.ghost_tag, {Face::small, Ink::surface, Align::centre});
}

}  // namespace

RoomView::Drawn RoomView::draw(Ui& ui, const RoomPicture& picture, Rect bounds, const Name& name) {
  const double note = picture.note.empty() ? 0 : 14;
  const Viewpoint viewpoint(picture, turn_, {bounds.x, bounds.y, bounds.width, bounds.height - note});
  Rect area = viewpoint.area();
  ui.canvas.push_clip(bounds);
  ui.rooms.draw(ui.canvas, picture, viewpoint);
  ui.canvas.pop_clip();
  paint_ghost_tag(ui.canvas, picture, viewpoint, bounds);
  ui.label({bounds.x, area.bottom(), bounds.width, note}, picture.note, {.align = Align::centre});
  area.height += note;

  const Pointer pointer = ui.surface(bounds, name);
  if (pointer.was_pressed) {
    pressed_x_ = pointer.at.x;
    turn_when_pressed_ = turn_;
  }
  const bool is_dragged = turn_ != turn_when_pressed_ || std::abs(pointer.at.x - pressed_x_) > kLongestClick;
  if (pointer.is_held && is_dragged) {
    turn_ = turn_when_pressed_ + kRadiansAPixel * (pressed_x_ - pointer.at.x);
    ui.request_frame();
  }
  if (!pointer.was_released || !pointer.is_over || is_dragged) return {area};
  return {area, flipped(viewpoint.floor_at(pointer.at))};
}

}  // namespace wayfield::app
