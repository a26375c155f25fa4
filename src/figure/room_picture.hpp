// A rat's room in perspective, as data, with the point from which it is seen.
#pragma once

#include "figure/canvas.hpp"
#include "figure/figure.hpp"
#include "world/textured_room.hpp"

namespace wayfield {

// Between a room's coordinates and a map's, either way.
inline Point flipped(Point point) { return {point.x, -point.y}; }

struct RoomPicture {
  Room room;  // as the eye sees it
  // The north-east corner and the height of the walls as they are drawn, which may be nearer than they are.
  Point corner;
  double wall_height = 0;
  double wall_share = 1;  // of their own height, where they are cut off
  Point extent;           // the north-east corner of all that must stay in view
  double rat_length = 0;  // in metres, without its tail
  std::optional<Pose> rat;
  std::optional<Pose> ghost;  // the pose that it believes it has
  double steps = 0;           // taken so far, which moves its feet and tail
  std::string ghost_tag;      // written over the ghost
  std::string note;
  // What colours the floor, in a map's coordinates. Without a scale, it is the strength of a glow from 0
  // to 1.
  Heat heat;
  // Dots, curves and lines on the floor, in a map's coordinates, with the heat's scale. It gives the legend.
  Panel marks{.is_map = true};
};

// East, north and up.
using Vector3 = std::array<double, 3>;

// Looks down into the room from the south, and fits it to an area.
class Viewpoint {
 public:
  // `turn` carries it anticlockwise round the room, in radians.
  Viewpoint(const RoomPicture& picture, double turn, Rect bounds);

  // The part of the bounds that the room fills.
  const Rect& area() const { return area_; }
  Point to_pixels(Point place, double height = 0) const;
  // The ray through a pixel is forward + x · right + y · up, for these x and y.
  Point slopes_at(Point pixel) const { return flipped((1 / focal_length_) * (pixel - centre_)); }
  Point floor_at(Point pixel) const;

  Vector3 eye;
  Vector3 right;
  Vector3 up;
  Vector3 forward;

 private:
  double focal_length_ = 1;  // in pixels
  Point centre_;
  Rect area_;
};

void paint_floor_marks(Canvas& canvas, const Panel& marks, const Viewpoint& viewpoint);

}  // namespace wayfield
