#include "studies/sheynikhovich_2009/rooms.hpp"

#include <algorithm>

#include "base/input_error.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kBoxWidth = 0.86;
constexpr std::array kBoxLengths{1.72, 1.42, 1.12, 0.82, 0.52,
                                 0.52, 0.66, 0.82, 0.96, 1.12};  // N-II, then N-III
constexpr const char* kRoomsOwn = "room";
constexpr std::array kBarForms{Landmark::Form::level_bars, Landmark::Form::rising_bars,
                               Landmark::Form::stripes, Landmark::Form::falling_bars};
constexpr double kLandmarkReach = 0.09;

// The paper shows its cues only in a picture. Ours are five a wall, drawn once from a fixed stream.
std::vector<Landmark> scattered_shapes(double side) {
  constexpr int kPerWall = 5;
  Random random(0, 0, Purpose::layout);
  std::vector<Landmark> shapes;
  for (int slot = 0; slot < 4 * kPerWall; ++slot) {
    Landmark& shape = shapes.emplace_back();
    shape.form = static_cast<Landmark::Form>(random.below(5));
    const double share = random.uniform(0.5, 0.95);  // of its slot
    shape.half_width = share * side / kPerWall / 2;
    shape.place = (slot + 0.5 + (1 - share) * random.uniform(-0.5, 0.5)) / kPerWall;
    shape.bottom = random.uniform(0.05, 0.55);
    shape.top = shape.bottom + random.uniform(0.2, 0.4);
    shape.shade = static_cast<float>(random.below(2));
  }
  return shapes;
}

// Each wall has bars of its own slant, so that equation A10 can tell the walls apart from anywhere in the
// pool.
std::vector<Landmark> barred_panels() {
  std::vector<Landmark> panels;
  for (int wall = 0; wall < 4; ++wall) {
    const Landmark::Form form = kBarForms[wall];
    const int count = form == Landmark::Form::stripes ? 4 : 2;  // so that all bars are about as wide
    for (int i = 0; i < count; ++i)
      panels.push_back({form, wall + (i + 0.5) / count, 0.9 / count, 0.17, 0.93});
  }
  return panels;
}

std::vector<Landmark> landmarks_at(const std::vector<double>& places) {
  std::vector<Landmark> landmarks;
  for (const double place : places)
    landmarks.push_back({static_cast<Landmark::Form>(landmarks.size() % 4), place, kLandmarkReach});
  return landmarks;
}

}  // namespace

const Choices<RoomName>& room_choices() {
  using enum RoomName;
  const Ink plain = series_ink(0);
  static const Choices<RoomName> all{{n_i, "n-i", "Many cues", series_ink(2)},
                                     {n_iia, "n-iia", "Plain box, 1.72 m", plain},
                                     {n_iib, "n-iib", "Plain box, 1.42 m", plain},
                                     {n_iic, "n-iic", "Plain box, 1.12 m", plain},
                                     {n_iid, "n-iid", "Plain box, 0.82 m", plain},
                                     {n_iie, "n-iie", "Plain box, 0.52 m", plain},
                                     {n_iiia, "n-iiia", "Small box, 0.52 m", plain},
                                     {n_iiib, "n-iiib", "Small box, to 0.66 m", plain},
                                     {n_iiic, "n-iiic", "Small box, to 0.82 m", plain},
                                     {n_iiid, "n-iiid", "Small box, to 0.96 m", plain},
                                     {n_iiie, "n-iiie", "Small box, to 1.12 m", plain},
                                     {b_i, "b-i", "Pool", series_ink(1)},
                                     {b_ii, "b-ii", "Marked corners", series_ink(3)},
                                     {b_ii_mid_wall, "b-ii-mid-wall", "Mid-wall mark", series_ink(4)}};
  return all;
}

Room named_room(RoomName name) {
  if (name == RoomName::n_i) return {5, 5, 2.5, 0.5, 1, scattered_shapes(5), Room::Floor::square, 1};
  if (name == RoomName::b_i) return {2, 2, 1.5, 0.7F, 1, barred_panels(), Room::Floor::pool, 1.2, 0.2};
  if (name < RoomName::b_i)
    return {.length = kBoxLengths.at(static_cast<int>(name) - static_cast<int>(RoomName::n_iia)),
            .width = kBoxWidth};
  Room room{.length = 1.2, .width = 0.6, .landmarks = landmarks_at({0, 1, 2, 3})};
  if (name == RoomName::b_ii_mid_wall) room.landmarks.push_back({Landmark::Form::stripes, 2.5, 0.2});
  return room;
}

void RoomEdits::declare(Binder& bind, bool is_in_format_1) {
  const auto own_or = [](double low, double high, const char* unit = "m", Source source = Source::paper) {
    return Parameter{.default_text = kRoomsOwn,
                     .source = source,
                     .low = low,
                     .high = high,
                     .unit = unit,
                     .words = {{kRoomsOwn, "Room's"}}};
  };
  bind(length, "length", "Room length", "From west to east.", own_or(0.3, 10));
  bind(width, "width", "Room width", "From south to north.", own_or(0.3, 10));
  bind(wall_height, "wall_height", "Wall height", "Of the room's own walls.", own_or(0.1, 5));
  Parameter places = own_or(0, 4, "", Source::reconstructed);
  places.words.push_back({"none", "None"});
  places.is_list = true;
  bind(landmarks, "landmarks", "Landmark places",
       "Black shapes in place of the room's own, counted in walls anticlockwise from the south-west corner: "
       "0 is that corner, 2.5 the middle of the north wall.",
       places);
  bind(landmark_size, "landmark_size", "Landmark reach",
       "How far each landmark reaches along the wall either side of its place. The room's own is 0.09 in "
       "B-II.",
       own_or(0.005, 1, "m", Source::calibrated));
  bind.choice(
      shapes, "landmark_shapes", "Landmark shapes",
      "The room's own; bars of four slants, which differ most to the filters; or, as a control, rectangles "
      "alone.",
      {{Shapes::own, kRoomsOwn, "Room's"}, {Shapes::bars, "bars", "Bars"}, {Shapes::alike, "alike", "Alike"}},
      {.source = Source::paper});
  bind(north_wall_shade, "north_wall_shade", "North wall's shade",
       "From black, 0, to the floor's white, 1. The boxes' walls are 0.5.", own_or(0, 1, ""));
  bind.choice(has_scattered_pool_cues, "pool_cues", "Cues round the pool",
              "Panels of bars, with another slant on each wall; or scattered shapes, among which equation "
              "A10 often errs.",
              {{false, "bars", "Barred panels"}, {true, "scattered", "Scattered shapes"}},
              {.source = Source::calibrated,
               .needs = {"room", "b-i"},
               .format_1_default = is_in_format_1 ? "scattered" : ""});
  declare_field(bind);
}

void RoomEdits::declare_field(Binder& bind) {
  bind.choice(has_printed_field, "vertical_field", "The eye's vertical field",
              "A departure from the paper, whose twelve rows of filters would span about 23° either side of "
              "the horizon. Ours, from 22° below to 58° above, shows the tops of the boxes' walls.",
              {{false, "tall", "Tall (ours)"}, {true, "printed", "±23° (paper)"}},
              {.source = Source::calibrated, .printed_default = "printed"});
}

void RoomEdits::apply_field(Room& room) const {
  if (has_printed_field) room.seen_slopes = {-0.424, 0.424};
}

bool RoomEdits::moves_landmarks() const {
  return landmarks.front() != kRoomsOwn && landmarks.front() != "none";
}

Room RoomEdits::applied_to(RoomName name) const {
  Room room = named_room(name);
  if (name == RoomName::b_i && has_scattered_pool_cues) room.landmarks = scattered_shapes(room.length);
  room.length = length.value_or(room.length);
  room.width = width.value_or(room.width);
  room.wall_height = wall_height.value_or(room.wall_height);
  std::vector<double> places;
  for (const std::string& item : landmarks) {
    if (const std::optional<double> place = parse_number(item)) places.push_back(*place);
  }
  if (landmarks.size() > 1 && places.size() < landmarks.size())
    throw InputError("landmarks is room, none or a list of places, not a mixture.");
  if (landmarks.front() != kRoomsOwn) room.landmarks = landmarks_at(places);
  for (Landmark& landmark : room.landmarks) {
    landmark.half_width = landmark_size.value_or(landmark.half_width);
    if (shapes == Shapes::alike) landmark.form = Landmark::Form::rectangle;
    if (shapes == Shapes::bars)
      landmark.form = kBarForms[(&landmark - room.landmarks.data()) % kBarForms.size()];
  }
  if (north_wall_shade) room.north_wall_shade = static_cast<float>(*north_wall_shade);
  apply_field(room);
  const double needed = room.arena_size + 0.1;
  if (std::min(room.length, room.width) < needed) {
    throw InputError(concat({"This room must be at least ", rounded_text(needed),
                             " m each way, to hold the arena in its middle."}));
  }
  return room;
}

}  // namespace wayfield::sheynikhovich
