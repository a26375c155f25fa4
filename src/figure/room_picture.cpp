#include "figure/room_picture.hpp"

#include "figure/panel_painter.hpp"
#include "numeric/angles.hpp"

namespace wayfield {
namespace {

constexpr double kElevation = 43 * kDegree;
constexpr double kViewingDistance = 2.9;  // in half diagonals of the floor; this near, three walls are seen
constexpr double kRimShare = 1.07;        // leaves space for the walls' thickness and their shadow

void paint_floor_dots(Canvas& canvas, const Dots& dots, const Viewpoint& viewpoint) {
  // There may be thousands of the smallest.
  const int sides = dots.radius < 0.005 ? 4 : dots.radius < 0.02 ? 10 : 24;
  std::vector<Point> offsets;
  for (int side = 0; side < sides; ++side)
    offsets.push_back(dots.radius * direction_at(kTurn * side / sides));
  std::vector<Point> outline;
  for (const Point centre : dots.points) {
    outline.clear();
    for (const Point offset : offsets) outline.push_back(viewpoint.to_pixels(flipped(centre) + offset));
    if (dots.shape == Shape::ring) {
      outline.push_back(outline.front());
      paint_stroke(canvas, outline, dots.style);
    } else {
      canvas.fill(outline, canvas.theme[dots.style.ink].faded(dots.style.opacity));
    }
  }
}

}  // namespace

Viewpoint::Viewpoint(const RoomPicture& picture, double turn, Rect bounds) {
  const Point east = direction_at(turn);
  const Point tilt = direction_at(kElevation);
  right = {east.x, east.y, 0};
  up = {-east.y * tilt.y, east.x * tilt.y, tilt.x};
  forward = {-east.y * tilt.x, east.x * tilt.x, -tilt.y};
  const double distance = kViewingDistance * std::max(length(picture.extent), picture.wall_height);
  eye = {-distance * forward[0], -distance * forward[1], 0.3 * picture.wall_height - distance * forward[2]};

  std::vector<Point> corners;
  for (const Point corner : rectangle(-kRimShare * picture.extent, kRimShare * picture.extent))
    corners.push_back(to_pixels(corner, -0.04 * length(picture.corner)));
  for (const Point corner : rectangle(-kRimShare * picture.corner, kRimShare * picture.corner))
    corners.push_back(to_pixels(corner, picture.wall_height));
  const auto [least, most] = bounds_of(corners);
  focal_length_ = std::min(bounds.width / (most.x - least.x), bounds.height / (most.y - least.y));
  centre_ = bounds.centre() - focal_length_ * blend(least, most, 0.5);
  const Point first = centre_ + focal_length_ * least;
  const Point size = focal_length_ * (most - least);
  area_ = {first.x, first.y, size.x, size.y};
}

Point Viewpoint::to_pixels(Point place, double height) const {
  const auto along = [&](const Vector3& axis) {
    return (place.x - eye[0]) * axis[0] + (place.y - eye[1]) * axis[1] + (height - eye[2]) * axis[2];
  };
  return centre_ + focal_length_ / along(forward) * Point{along(right), -along(up)};
}

Point Viewpoint::floor_at(Point pixel) const {
  const Point slopes = slopes_at(pixel);
  const auto ray = [&](size_t axis) { return forward[axis] + slopes.x * right[axis] + slopes.y * up[axis]; };
  return Point{eye[0], eye[1]} - eye[2] / ray(2) * Point{ray(0), ray(1)};
}

void paint_floor_marks(Canvas& canvas, const Panel& marks, const Viewpoint& viewpoint) {
  const auto paint_path = [&](std::vector<Point> points, const Style& style) {
    for (Point& point : points) point = viewpoint.to_pixels(flipped(point));
    paint_stroke(canvas, points, style);
  };
  for (const Layer& layer : marks.layers) {
    if (const auto* dots = std::get_if<Dots>(&layer)) paint_floor_dots(canvas, *dots, viewpoint);
    if (const auto* curve = std::get_if<Curve>(&layer)) paint_path(curve->points, curve->style);
    const auto* lines = std::get_if<Lines>(&layer);
    if (lines == nullptr) continue;
    for (const auto& [from, to] : lines->segments) {
      paint_path({from, to}, lines->style);
      if (!lines->are_arrows || from == to) continue;
      const Point back = 0.035 * unit_along(from - to);
      paint_path({to + rotated(back, {1, 0.45}), to, to + rotated(back, {1, -0.45})}, lines->style);
    }
  }
}

}  // namespace wayfield
