#include "studies/sheynikhovich_2009/perspective.hpp"

#include "base/text.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kRatLength = 0.17;  // metres; small for a rat, so that it does not hide its place cells
constexpr double kGlowRadius = 0.18;
constexpr double kTallestWall = 0.7;  // as drawn; a taller one would leave the floor little of the picture
constexpr int kGlowColumns = 64;
constexpr double kHalfGlow = 4;  // the summed rate at which the floor glows half as brightly as it can

}  // namespace

RoomPicture empty_room(const Room& room, const Room& explored) {
  // The model's rat is a point, which comes within 1 cm of a wall, so the walls stand back for its body.
  const Point body{kRatLength / 2, kRatLength / 2};
  RoomPicture picture{.room = room,
                      .corner = room.reach() + body,
                      .wall_height = room.wall_height,
                      .rat_length = kRatLength,
                      .heat = {1, {0}}};
  if (room.floor != Room::Floor::whole) {
    // Shrunk evenly, the walls look the same from the middle.
    const double scale = (room.arena_size + 1.6 * kRatLength) / std::min(room.length, room.width);
    picture.corner = scale / 2 * Point{room.length, room.width};
    picture.wall_height *= scale;
    if (scale < 1)
      picture.note = concat({"The walls, ", rounded_text(room.length), " m long, are drawn nearer"});
  }
  picture.wall_share = std::min(1.0, kTallestWall / picture.wall_height);
  picture.wall_height *= picture.wall_share;
  if (picture.wall_share < 1) picture.note += picture.note.empty() ? "The walls are cut low" : " and cut low";
  picture.extent = {std::max(picture.corner.x, explored.reach().x + body.x), picture.corner.y};
  if (explored.reach() != room.reach()) {
    Curve outline{{"The box that it explored", Ink::accent, 1.2, 1, 0.8},
                  rectangle(-1 * explored.reach(), explored.reach())};
    outline.points.push_back(outline.points.front());
    picture.marks.layers.emplace_back(outline);
  }
  return picture;
}

void add_glow(RoomPicture& picture, const CognitiveMap& map, const std::vector<PlaceRate>& rates,
              double way) {
  const Point square = 2.0 / kGlowColumns * picture.corner;
  Heat& glow = picture.heat = {kGlowColumns, std::vector<double>(size_t{kGlowColumns} * kGlowColumns),
                               -1 * picture.corner, square};
  for (const auto& [cell, rate] : rates) {
    const Point centre = flipped(way * map.place_centres[cell]) - glow.origin - 0.5 * square;
    for (int row = 0; row < kGlowColumns; ++row) {
      if (std::abs(row * square.y - centre.y) > kGlowRadius) continue;
      for (int column = 0; column < kGlowColumns; ++column) {
        const Point offset = Point{column * square.x, row * square.y} - centre;
        const double near = std::max(0.0, 1 - dot(offset, offset) / (kGlowRadius * kGlowRadius));
        glow.values[row * kGlowColumns + column] += rate * near * near * near;
      }
    }
  }
  for (double& value : glow.values) value /= value + kHalfGlow;
}

void add_rat(RoomPicture& picture, const Pose& rat, const std::optional<Pose>& ghost) {
  picture.rat = rat;
  picture.ghost = ghost;
  std::vector<Layer>& layers = picture.marks.layers;
  layers.emplace_back(Dots{{"Its belief", Ink::accent}});
  layers.emplace_back(Dots{{"Rat", Ink::agent}});
  layers.emplace_back(Patches{{.label = "Its 300° of sight", .ink = Ink::agent, .opacity = 0.25}});
  if (!ghost) return;
  const double error = std::abs(wrapped_angle(ghost->heading - rat.heading));
  const bool is_turned = outcome_of(error) != Reorienting::correct;
  if (!is_turned && length(ghost->position - rat.position) < kRatLength) return;
  layers.emplace_back(Curve{{"", Ink::accent, 1.6, 1}, {flipped(rat.position), flipped(ghost->position)}});
  picture.ghost_tag = "Where it thinks it is";
  // To the nearest 10°, so that the number holds still.
  if (is_turned)
    picture.ghost_tag += concat({", turned ", fixed_text(10 * std::round(error / kDegree / 10), 0), "°"});
}

Pose pose_between(const Pose& from, const Pose& to, double share) {
  if (length(to.position - from.position) > 4 * kStepLength) return to;
  return {blend(from.position, to.position, share),
          to.heading - (1 - share) * wrapped_angle(to.heading - from.heading)};
}

}  // namespace wayfield::sheynikhovich
