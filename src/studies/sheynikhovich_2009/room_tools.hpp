// The tools that change a room on its plan. Each moves what it has grasped by as much as the pointer moves.
#pragma once

#include "world/textured_room.hpp"

namespace wayfield::sheynikhovich {

// Places are those of the plan, with north up, so a large room's walls are nearer than they really are.
class RoomTools {
 public:
  void stretch(Room& room, Point place, double explored_length);
  // Adds a landmark if none is near the first place.
  void move_landmark(Room& room, Point place);
  void release() { grasp_.reset(); }

 private:
  struct Grasp {
    double pointer = 0;  // where it was pressed: its x, or its place on the walls
    double value = 0;    // the room's length then, or the landmark's place
    double gain = 1;     // of that value, for a unit of the pointer's
    size_t landmark = 0;

    double value_at(double now) const { return value + gain * (now - pointer); }
  };

  std::optional<Grasp> grasp_;
};

}  // namespace wayfield::sheynikhovich
