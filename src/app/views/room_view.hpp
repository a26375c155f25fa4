// A room in perspective, which the reader can turn by dragging it.
#pragma once

#include "app/ui/ui.hpp"

namespace wayfield::app {

class RoomView {
 public:
  struct Drawn {
    Rect area;
    std::optional<Point> clicked;  // a place on the floor, in a map's coordinates
  };

  Drawn draw(Ui& ui, const RoomPicture& picture, Rect bounds, const Name& name);

 private:
  double turn_ = 0;  // in radians
  double turn_when_pressed_ = 0;
  double pressed_x_ = 0;
};

}  // namespace wayfield::app
