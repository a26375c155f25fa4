#include "studies/sheynikhovich_2009/rooms.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kBoxWidth = 0.86;
constexpr std::array kShrunkLengths{1.72, 1.42, 1.12, 0.82, 0.52};
constexpr std::array kStretchedLengths{0.52, 0.66, 0.82, 0.96, 1.12};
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

Parameter room_measure(std::string name, std::string label, std::string meaning, double low, double high) {
  return {std::move(name),
          std::move(label),
          std::move(meaning),
          Kind::real,
          "room",
          Source::paper,
          low,
          high,
          "m",
          {{"room", "Room's"}}};
}

}  // namespace

const std::vector<Word>& room_words() {
  static const std::vector<Word> words = [] {
    std::vector<Word> made{{"n-i", "N-I (many cues)", series_ink(2)}};
    for (const char* series : {"N-II", "N-III"}) {
      for (const char* letter : {"a", "b", "c", "d", "e"})
        made.push_back({lower_case(series) + letter, concat({series, letter}), series_ink(0)});
    }
    made.insert(made.end(), {{"b-i", "B-I (pool)", series_ink(1)},
                             {"b-ii", "B-II (corners)", series_ink(3)},
                             {"b-ii-mid-wall", "B-II (mid-wall)", series_ink(4)}});
    return made;
  }();
  return words;
}

std::string room_label(std::string_view name) { return room_parameter("").find_word(name)->label; }

Room named_room(std::string_view name) {
  if (name == "n-i") return {5, 5, 2.5, 0.5, 1, scattered_shapes(5), Room::Floor::square, 1};
  if (name == "b-i") return {2, 2, 1.5, 0.7F, 1, barred_panels(), Room::Floor::pool, 1.2, 0.2};
  if (name == "b-ii") return {.length = 1.2, .width = 0.6, .landmarks = landmarks_at({0, 1, 2, 3})};
  if (name == "b-ii-mid-wall") {
    Room room = named_room("b-ii");
    room.landmarks.push_back({Landmark::Form::stripes, 2.5, 0.2});
    return room;
  }
  const auto& lengths = name.starts_with("n-iii") ? kStretchedLengths : kShrunkLengths;
  return {.length = lengths.at(name.back() - 'a'), .width = kBoxWidth};
}

Parameter room_parameter(std::string default_room) {
  Parameter room =
      choice_parameter("room", "Room",
                       "One of the paper's rooms. N-II and N-III are plain grey boxes of five lengths "
                       "each. Sizes are the paper's, but for N-I's; the cues and landmarks are ours.",
                       Source::reconstructed, room_words());
  room.is_prominent = true;
  return room.with_default(std::move(default_room));
}

Parameter room_list_parameter(std::string default_rooms) {
  Parameter rooms = room_parameter("").as_list(std::move(default_rooms));
  rooms.label = "Rooms";
  return rooms;
}

std::vector<Parameter> room_edit_parameters() {
  Parameter pool_cues =
      choice_parameter("pool_cues", "Cues round the pool",
                       "Panels of bars, with another slant on each wall; or scattered shapes, among which "
                       "equation A10 often errs.",
                       Source::calibrated, {{"bars", "Barred panels"}, {"scattered", "Scattered shapes"}})
          .with_format_1_default("scattered");
  pool_cues.needs = {"room", "b-i"};
  return {
      room_measure("length", "Room length", "From west to east.", 0.3, 10),
      room_measure("width", "Room width", "From south to north.", 0.3, 10),
      room_measure("wall_height", "Wall height", "Of the room's own walls.", 0.1, 5),
      {"landmarks",
       "Landmark places",
       "Black shapes in place of the room's own, counted in walls anticlockwise from the south-west corner: "
       "0 is that corner, 2.5 the middle of the north wall.",
       Kind::real,
       "room",
       Source::reconstructed,
       0,
       4,
       "",
       {{"room", "Room's"}, {"none", "None"}},
       true},
      {"landmark_size",
       "Landmark reach",
       "How far each landmark reaches along the wall either side of its place. The room's own is 0.09 in "
       "B-II.",
       Kind::real,
       "room",
       Source::calibrated,
       0.005,
       1,
       "m",
       {{"room", "Room's"}}},
      choice_parameter("landmark_shapes", "Landmark shapes",
                       "The room's own; bars of four slants, which differ most to the filters; or, as a "
                       "control, rectangles alone.",
                       Source::paper, {{"room", "Room's"}, {"bars", "Bars"}, {"alike", "Alike"}}),
      {.name = "north_wall_shade",
       .label = "North wall's shade",
       .meaning = "From black, 0, to the floor's white, 1. The boxes' walls are 0.5.",
       .default_text = "room",
       .source = Source::paper,
       .words = {{"room", "Room's"}}},
      pool_cues,
      choice_parameter(
          "vertical_field", "The eye's vertical field",
          "A departure from the paper, whose twelve rows of filters would span about 23° either side of the "
          "horizon. Ours, from 22° below to 58° above, shows the tops of the boxes' walls.",
          Source::calibrated, {{"tall", "Tall (ours)"}, {"printed", "±23° (paper)"}})};
}

void check_room(const Room& room) {
  const double needed = room.arena_size + 0.1;
  if (std::min(room.length, room.width) < needed) {
    throw InputError(concat({"This room must be at least ", rounded_text(needed),
                             " m each way, to hold the arena in its middle."}));
  }
}

Room edited_room(std::string_view name, const Document& document) {
  Room room = named_room(name);
  if (name == "b-i" && document.text("pool_cues") == "scattered")
    room.landmarks = scattered_shapes(room.length);
  room.length = parse_number(document.text("length")).value_or(room.length);
  room.width = parse_number(document.text("width")).value_or(room.width);
  room.wall_height = parse_number(document.text("wall_height")).value_or(room.wall_height);
  const std::vector<std::string> places = document.items("landmarks");
  const bool has_word =
      std::any_of(places.begin(), places.end(), [](const auto& item) { return !parse_number(item); });
  if (has_word && places.size() > 1)
    throw InputError("landmarks is room, none or a list of places, not a mixture.");
  if (places.front() != "room")
    room.landmarks = landmarks_at(has_word ? std::vector<double>{} : document.numbers("landmarks"));
  const std::string& shapes = document.text("landmark_shapes");
  for (Landmark& landmark : room.landmarks) {
    landmark.half_width = parse_number(document.text("landmark_size")).value_or(landmark.half_width);
    if (shapes == "alike") landmark.form = Landmark::Form::rectangle;
    if (shapes == "bars") landmark.form = kBarForms[(&landmark - room.landmarks.data()) % kBarForms.size()];
  }
  if (const auto shade = parse_number(document.text("north_wall_shade")))
    room.north_wall_shade = static_cast<float>(*shade);
  if (document.text("vertical_field") == "printed") room.seen_slopes = {-0.424, 0.424};
  check_room(room);
  return room;
}

}  // namespace wayfield::sheynikhovich
