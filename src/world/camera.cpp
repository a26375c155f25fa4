#include "world/camera.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/angles.hpp"
#include "numeric/float4.hpp"
#include "numeric/selection.hpp"
#include "numeric/vectors.hpp"
#include "world/strips.hpp"

namespace wayfield {
namespace {

constexpr int kStride = Image::kStride;
static_assert(Image::slot(Image::kColumns) == Image::kColumns, "the columns fill the first slots");
constexpr float kWhite = 1;
constexpr float kPoolWallShade = 0.5;

// The first ray of every column, or the second, in the order in which the image stores its columns.
const EachColumn<Point>& ray_directions(int within) {
  static const auto rays = [] {
    std::array<EachColumn<Point>, kRaysPerColumn> made;
    for (EachColumn<Point>& each : made) each.fill({1, 0});
    for (int ray = 0; ray < Image::kColumns * kRaysPerColumn; ++ray) {
      made[ray % kRaysPerColumn][Image::slot(ray / kRaysPerColumn)] =
          direction_at(((ray + 0.5) / kRaysPerColumn - Image::kColumns / 2.0) * Image::kPixelAngle);
    }
    return made;
  }();
  return rays[within];
}

// The rays that meet panels of bars.
class Bars {
 public:
  // `along` is in metres from the panel's middle.
  void set(int i, const Room& room, const Landmark& panel, double along, float wall_shade) {
    const double slope = panel.form == Landmark::Form::level_bars    ? 0
                         : panel.form == Landmark::Form::rising_bars ? 1
                                                                     : -1;
    rises_[i] = slope * along;
    bottoms_[i] = room.wall_height * panel.bottom;
    tops_[i] = room.wall_height * panel.top;
    even_shades_[i] = panel.shade;
    wall_shades_[i] = wall_shade;
  }

  // A ray with no bar left repeats its last edge, which adds nothing.
  void paint(Strips& strips) const {
    const double pitch = hoisted(kBarPitch);
    const int size = strips.size() / Strips::kAtOnce * Strips::kAtOnce;
    EachColumn<double> firsts;
    EachColumn<float> counts{};
    std::array<EachColumn<float>, 2> in_turn;
    for (int i = 0; i < size; ++i) {
      const double first = firsts[i] = std::floor((bottoms_[i] - rises_[i]) / pitch);
      // The division may round the other way from the edges' own sums.
      const double near = std::floor((tops_[i] - rises_[i]) / pitch + 0.5);
      counts[i] = static_cast<float>(near - first + (near * pitch + rises_[i] < tops_[i] ? 1 : 0));
      const auto is_odd = static_cast<float>(first - 2 * std::floor(first / 2));
      const float even = even_shades_[i];
      const float odd = kWhite - even;
      in_turn[0][i] = is_odd > 0 ? odd : even;
      in_turn[1][i] = is_odd > 0 ? even : odd;
    }
    const auto most = static_cast<int>(greatest_of({counts.data(), static_cast<size_t>(size)}));
    for (int bar = 0; bar <= most; ++bar) {
      EachColumn<double> heights;
      EachColumn<float> shades;
      for (int i = 0; i < size; ++i) {
        const double edge = (firsts[i] + bar) * pitch + rises_[i];
        const double within = edge < bottoms_[i] ? bottoms_[i] : edge;
        heights[i] = tops_[i] < within ? tops_[i] : within;
      }
      for (int i = 0; i < size; i += 4) {
        const Int4 is_bar = splat(static_cast<float>(bar)) < load4(&counts[i]);
        store(&shades[i], is_bar ? load4(&in_turn[bar % 2][i]) : load4(&wall_shades_[i]));
      }
      strips.paint(heights, shades);
    }
  }

 private:
  alignas(64) EachColumn<double> rises_;
  EachColumn<double> bottoms_;
  EachColumn<double> tops_;
  EachColumn<float> even_shades_;
  EachColumn<float> wall_shades_;
};

// The rays that meet any other landmark.
class Shapes {
 public:
  void set(int i, const Room& room, const Landmark& landmark, double along, float wall_shade) {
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
    bottoms_[i] = room.wall_height * (landmark.bottom + low * span);
    tops_[i] = room.wall_height * (landmark.bottom + high * span);
    shades_[i] = shade;
    wall_shades_[i] = wall_shade;
  }

  void paint(Strips& strips) const {
    strips.paint(bottoms_, shades_);
    strips.paint(tops_, wall_shades_);
  }

 private:
  alignas(64) EachColumn<double> bottoms_;
  EachColumn<double> tops_;
  EachColumn<float> shades_;
  EachColumn<float> wall_shades_;
};

// What each ray meets.
struct RayHits {
  EachColumn<double> wall_scale;
  EachColumn<double> pool_scale;
  EachColumn<double> place;      // on the walls, as a landmark's is
  EachColumn<int64_t> landmark;  // the index of the first that it meets, or −1
  EachColumn<double> along;      // in metres from that landmark's middle
};

// `round_the_walls` is in metres from the south-west corner.
template <size_t kBytes>
inline void find_landmarks(const Room& room, const EachColumn<double>& round_the_walls, RayHits& hits) {
  using Doubles = Simd<double, kBytes>;
  using Wholes = Simd<int64_t, kBytes>;
  constexpr int kRaysAtOnce = 8;
  constexpr double kSlack = 1e-9;  // metres, for rounding
  const double perimeter = 2 * (room.length + room.width);
  // The middle and half the length of the stretch of wall that each group of rays meets.
  std::array<std::pair<double, double>, kStride / kRaysAtOnce> spans;
  for (size_t group = 0; group < spans.size(); ++group) {
    double least = round_the_walls[group * kRaysAtOnce];
    double most = least;
    for (int i = 1; i < kRaysAtOnce; ++i) {
      least = std::min(least, round_the_walls[group * kRaysAtOnce + i]);
      most = std::max(most, round_the_walls[group * kRaysAtOnce + i]);
    }
    spans[group] = {(least + most) / 2, (most - least) / 2 + kSlack};
  }
  hits.landmark.fill(-1);
  hits.along.fill(0);
  const int64_t sign_bit = hoisted(std::numeric_limits<int64_t>::min());
  for (int i = static_cast<int>(room.landmarks.size()) - 1; i >= 0; --i) {
    const double centre = room.perimeter_at(room.landmarks[i].place);
    const double half_width = room.landmarks[i].half_width;
    for (int group = 0; group < std::ssize(spans); ++group) {
      const double from_middle = std::abs(spans[group].first - centre);
      if (std::min(from_middle, perimeter - from_middle) > half_width + spans[group].second) continue;
      for (int ray = group * kRaysAtOnce; ray < (group + 1) * kRaysAtOnce; ray += kBytes / sizeof(double)) {
        const Doubles apart = vector_at<double, kBytes>(&round_the_walls[ray]) - centre;
        const Wholes sign = reinterpret_cast<Wholes>(apart) & sign_bit;
        const auto one_way = reinterpret_cast<Doubles>(reinterpret_cast<Wholes>(apart) ^ sign);
        const Doubles other_way = perimeter - one_way;
        const Doubles unsigned_along = one_way <= other_way ? one_way : one_way - perimeter;
        const auto size = reinterpret_cast<Doubles>(reinterpret_cast<Wholes>(unsigned_along) & ~sign_bit);
        const Wholes along = reinterpret_cast<Wholes>(unsigned_along) ^ sign;
        store(&hits.landmark[ray],
              size < half_width ? Wholes{} + i : vector_at<int64_t, kBytes>(&hits.landmark[ray]));
        store(&hits.along[ray], size < half_width ? along : vector_at<int64_t, kBytes>(&hits.along[ray]));
      }
    }
  }
}

template <size_t kBytes>
[[gnu::always_inline]] inline void cast_rays(const Room& given, const Pose pose, const Point* offsets,
                                             double rows_per_slope, RayHits& __restrict hits) {
  const Room room{.length = given.length, .width = given.width};  // a copy, which no store here can change
  const Point facing = direction_at(pose.heading);
  const double radius = given.arena_size / 2;
  EachColumn<double> distances;
  for (int ray = 0; ray < kStride; ++ray) {
    distances[ray] = room.range(pose.position, rotated(offsets[ray], facing));
    hits.wall_scale[ray] = rows_per_slope / distances[ray];
  }
  if (given.floor == Room::Floor::pool) {
    for (int ray = 0; ray < kStride; ++ray) {
      const double along = dot(pose.position, rotated(offsets[ray], facing));
      hits.pool_scale[ray] =
          rows_per_slope /
          (std::sqrt(along * along + radius * radius - dot(pose.position, pose.position)) - along);
    }
  }
  if (given.landmarks.empty() && !given.north_wall_shade) return;
  EachColumn<double> round_the_walls;
  for (int ray = 0; ray < kStride; ++ray) {
    hits.place[ray] = room.place_near(pose.position + distances[ray] * rotated(offsets[ray], facing));
    round_the_walls[ray] = room.perimeter_at(hits.place[ray]);
  }
  find_landmarks<kBytes>(given, round_the_walls, hits);
}

// Paints the landmarks that are of one kind, Bars or Shapes.
template <class Kind>
inline void paint_landmarks(const Room& room, const RayHits& hits, const EachColumn<float>& wall_shade,
                            const Strips& all, Strips own) {
  Kind kind;
  const Landmark* landmark = nullptr;
  for (int slot = 0; slot < Image::kColumns; ++slot) {
    if (hits.landmark[slot] < 0) continue;
    const Landmark& met = room.landmarks[hits.landmark[slot]];
    if ((met.form >= Landmark::Form::level_bars) != std::is_same_v<Kind, Bars>) continue;
    landmark = &met;
    kind.set(own.size(), room, met, hits.along[slot], wall_shade[slot]);
    own.borrow(all, slot);
  }
  if (landmark == nullptr) return;
  // The slot after the last column is never seen, so it fills out the last vector.
  while (own.size() % Strips::kAtOnce != 0) {
    kind.set(own.size(), room, *landmark, 0, room.wall_shade);
    own.borrow(all, Image::kColumns);
  }
  kind.paint(own);
}

template <size_t kBytes>
inline void paint_rays(const Room& room, const Pose& pose, int within, Image& image) {
  const bool has_pool = room.floor == Room::Floor::pool;
  const double rows_per_slope = Image::kRows / (room.seen_slopes[1] - room.seen_slopes[0]);
  const double lowest_row = room.seen_slopes[0] * rows_per_slope;
  RayHits hits;
  cast_rays<kBytes>(room, pose, ray_directions(within).data(), rows_per_slope, hits);
  Strips strips(image, lowest_row);
  const auto paint_all = [&](double height, float shade) {
    strips.paint(in_every_column(height), in_every_column(shade));
  };
  strips.start(has_pool ? kWhite : room.floor_shade);
  if (has_pool) {
    strips.look_at(hits.pool_scale);
    paint_all(0, kPoolWallShade);
    paint_all(room.pool_wall_height, room.floor_shade);
  }
  EachColumn<float> wall_shade = in_every_column(room.wall_shade);
  for (int slot = 0; room.north_wall_shade && slot < kStride; ++slot) {
    if (std::floor(hits.place[slot]) == 2) wall_shade[slot] = *room.north_wall_shade;
  }
  strips.look_at(hits.wall_scale);
  strips.paint(in_every_column(0.0), wall_shade);
  if (!room.landmarks.empty()) {
    paint_landmarks<Bars>(room, hits, wall_shade, strips, {image, lowest_row});
    paint_landmarks<Shapes>(room, hits, wall_shade, strips, {image, lowest_row});
  }
  paint_all(room.wall_height, kWhite);
}

}  // namespace

void render(const Room& room, const Pose& pose, Image& image) {
  std::fill_n(image.pixels[0], image.pixels.rows() * kStride, 0.0F);
  if (!room.is_lit) return;
  on_vector_path([&](auto bytes) {
    for (int within = 0; within < kRaysPerColumn; ++within) paint_rays<bytes>(room, pose, within, image);
    float* pixels = image.pixels[0];
    for (int i = kStride; i < Image::kRows * kStride; ++i) pixels[i] += pixels[i - kStride];
  });
}

}  // namespace wayfield
