#include "studies/sheynikhovich_2009/room_tools.hpp"

#include <algorithm>

#include "studies/sheynikhovich_2009/panels.hpp"

namespace wayfield::sheynikhovich {

void RoomTools::stretch(Room& room, Point place, double explored_length) {
  if (!grasp_) grasp_ = {place.x, room.length, (place.x < 0 ? -2 : 2) * room.length / pictured(room).length};
  const double longest = std::max(2.5 * explored_length, grasp_->value);
  room.length = std::clamp(grasp_->value_at(place.x), std::max(0.3, room.arena_size + 0.1), longest);
}

void RoomTools::move_landmark(Room& room, Point place) {
  const double at = pictured(room).place_near(place);
  if (!grasp_) {
    const auto gap = [&](const Landmark& mark) {
      return length(room.wall_point(mark.place) - room.wall_point(at));
    };
    const auto nearest =
        std::min_element(room.landmarks.begin(), room.landmarks.end(),
                         [&](const Landmark& a, const Landmark& b) { return gap(a) < gap(b); });
    const bool is_near =
        nearest != room.landmarks.end() && gap(*nearest) < nearest->half_width + 0.1 * room.width;
    const size_t index =
        is_near ? static_cast<size_t>(nearest - room.landmarks.begin()) : room.landmarks.size();
    if (!is_near) room.landmarks.push_back({.place = at});
    grasp_ = {at, room.landmarks[index].place, 1, index};
  }
  const double moved = grasp_->value_at(at);
  room.landmarks[grasp_->landmark].place = moved - 4 * std::floor(moved / 4);
}

}  // namespace wayfield::sheynikhovich
