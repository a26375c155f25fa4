#include "world/camera.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

constexpr int kRaysPerColumn = 2;
constexpr float kWhite = 1;
constexpr float kPoolWallShade = 0.5;

const std::vector<Point>& ray_directions() {
  static const std::vector<Point> rays = [] {
    std::vector<Point> made;
    made.reserve(size_t{Image::kColumns} * kRaysPerColumn);
    for (int ray = 0; ray < Image::kColumns * kRaysPerColumn; ++ray)
      made.push_back(
          direction_at(((ray + 0.5) / kRaysPerColumn - Image::kColumns / 2.0) * Image::kPixelAngle));
    return made;
  }();
  return rays;
}

// One ray's column, painted from the bottom up as the differences between each pixel and the one below.
class Strip {
 public:
  Strip(Image& image, int column, double lowest_slope, double rows_per_slope)
      : image_(image),
        slot_(Image::slot(column)),
        rows_per_slope_(rows_per_slope),
        lowest_row_(lowest_slope * rows_per_slope) {}

  void look_at(double distance) {
    rows_per_metre_ = rows_per_slope_ / distance;
    hidden_below_ = last_row_;
  }

  // From this height upwards, on the surface last looked at.
  void paint(double height, float shade) {
    const double row = (height - kEyeHeight) * rows_per_metre_ - lowest_row_;
    last_row_ = std::max(row, hidden_below_);
    if (last_row_ >= Image::kRows) return;
    const int whole = static_cast<int>(last_row_);
    const auto part = static_cast<float>(last_row_ - whole);
    const float change = (shade - shade_) / kRaysPerColumn;
    image_.pixels[whole][slot_] += change * (1 - part);
    image_.pixels[whole + 1][slot_] += change * part;
    shade_ = shade;
  }

  void start(float shade) {
    image_.pixels[0][slot_] += shade / kRaysPerColumn;
    shade_ = shade;
  }

 private:
  Image& image_;
  int slot_;
  double rows_per_slope_;
  double lowest_row_;  // counted from the horizon
  float shade_ = 0;
  double rows_per_metre_ = 0;
  double last_row_ = 0;
  double hidden_below_ = 0;
};

// `along` is in metres from the panel's middle.
void paint_bars(Strip& strip, const Room& room, const Landmark& panel, double along, float wall_shade) {
  constexpr double kBar = 0.12;  // metres from one edge to the next above it
  const double slope = panel.form == Landmark::Form::level_bars    ? 0
                       : panel.form == Landmark::Form::rising_bars ? 1
                                                                   : -1;
  const double bottom = room.wall_height * panel.bottom;
  const double top = room.wall_height * panel.top;
  for (int bar = static_cast<int>(std::floor((bottom - slope * along) / kBar));
       bar * kBar + slope * along < top; ++bar)
    strip.paint(std::max(bottom, bar * kBar + slope * along),
                bar % 2 == 0 ? panel.shade : kWhite - panel.shade);
  strip.paint(top, wall_shade);
}

// `along` is in metres from the landmark's middle.
void paint_landmark(Strip& strip, const Room& room, const Landmark& landmark, double along,
                    float wall_shade) {
  if (landmark.form >= Landmark::Form::level_bars)
    return paint_bars(strip, room, landmark, along, wall_shade);
  const double across = std::abs(along) / landmark.half_width;
  double low = 0;
  double high = 1;
  float shade = landmark.shade;
  if (landmark.form == Landmark::Form::ellipse) {
    low = 0.5 - 0.5 * std::sqrt(1 - across * across);
    high = 1 - low;
  } else if (landmark.form == Landmark::Form::triangle) {
    high = 1 - across;
  } else if (landmark.form == Landmark::Form::cross && across > 1.0 / 3) {
    low = 1.0 / 3;
    high = 2.0 / 3;
  } else if (landmark.form == Landmark::Form::stripes && static_cast<int>(2.5 * (across + 1)) % 2 == 1) {
    shade = kWhite - shade;
  }
  const double span = landmark.top - landmark.bottom;
  strip.paint(room.wall_height * (landmark.bottom + low * span), shade);
  strip.paint(room.wall_height * (landmark.bottom + high * span), wall_shade);
}

void paint_pool(Strip& strip, const Room& room, Point from, Point direction) {
  const double along = dot(from, direction);
  const double radius = room.arena_size / 2;
  strip.look_at(std::sqrt(along * along + radius * radius - dot(from, from)) - along);
  strip.paint(0, kPoolWallShade);
  strip.paint(room.pool_wall_height, room.floor_shade);
}

}  // namespace

void render(const Room& room, const Pose& pose, Image& image) {
  const int stride = image.pixels.stride();
  std::fill_n(image.pixels[0], image.pixels.rows() * stride, 0.0F);
  if (!room.is_lit) return;

  const double perimeter = 2 * (room.length + room.width);
  std::vector<double> centres;
  centres.reserve(room.landmarks.size());
  for (const Landmark& landmark : room.landmarks) centres.push_back(room.perimeter_at(landmark.place));
  const Point facing = direction_at(pose.heading);
  const bool has_pool = room.floor == Room::Floor::pool;
  const bool needs_place = !centres.empty() || room.north_wall_shade;
  const double rows_per_slope = Image::kRows / (room.seen_slopes[1] - room.seen_slopes[0]);
  int ray = 0;
  for (const Point offset : ray_directions()) {
    const Point direction = rotated(offset, facing);
    Strip strip(image, ray++ / kRaysPerColumn, room.seen_slopes[0], rows_per_slope);
    strip.start(has_pool ? kWhite : room.floor_shade);
    if (has_pool) paint_pool(strip, room, pose.position, direction);
    const double distance = room.range(pose.position, direction);
    strip.look_at(distance);
    const double place = needs_place ? room.place_near(pose.position + distance * direction) : 0;
    const float shade =
        place >= 2 && place < 3 ? room.north_wall_shade.value_or(room.wall_shade) : room.wall_shade;
    strip.paint(0, shade);
    const double hit = centres.empty() ? 0 : room.perimeter_at(place);
    for (size_t i = 0; i < centres.size(); ++i) {
      const double apart = hit - centres[i];
      const double along =
          std::abs(apart) <= perimeter - std::abs(apart) ? apart : apart - std::copysign(perimeter, apart);
      if (std::abs(along) >= room.landmarks[i].half_width) continue;
      paint_landmark(strip, room, room.landmarks[i], along, shade);
      break;
    }
    strip.paint(room.wall_height, kWhite);
  }
  for (int row = 1; row < Image::kRows; ++row) {
    const float* below = image.pixels[row - 1];
    float* pixels = image.pixels[row];
    for (int i = 0; i < stride; ++i) pixels[i] += below[i];
  }
}

}  // namespace wayfield
