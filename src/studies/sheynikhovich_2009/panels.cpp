#include "studies/sheynikhovich_2009/panels.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "numeric/angles.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kPictureMargin = 1.14;  // of a large room's walls, over the arena's reach

std::vector<Point> floor_outline(const Room& room) {
  if (room.floor != Room::Floor::pool) return rectangle(-1 * room.reach(), room.reach());
  std::vector<Point> circle;
  for (int i = 0; i < 64; ++i) circle.push_back(room.reach().x * direction_at(kTurn * i / 64));
  return circle;
}

Curve closed(const Style& style, std::vector<Point> points) {
  points.push_back(points.front());
  return {.style = style, .points = std::move(points), .is_outline = true};
}

// Draws the landmark in short pieces, so that it can bend round a corner.
void add_landmark(Lines& lines, const Room& room, const Landmark& landmark) {
  constexpr int kPieces = 4;
  for (const double way : {-1.0, 1.0}) {
    double place = landmark.place;
    for (int piece = 0; piece < kPieces; ++piece) {
      const int wall = static_cast<int>(place + 4 + way * 1e-6) % 4;
      const double next =
          place + way * landmark.half_width / kPieces / (wall % 2 == 0 ? room.length : room.width);
      lines.segments.push_back({flipped(room.wall_point(place + 8)), flipped(room.wall_point(next + 8))});
      place = next;
    }
  }
}

// Convex pieces within the square from −1 to 1.
std::vector<std::vector<Point>> landmark_pieces(Landmark::Form form) {
  using enum Landmark::Form;
  if (form == triangle) return {{{-1, 1}, {1, 1}, {0, -1}}};
  if (form == cross)
    return {wayfield::rectangle({-1, -0.33}, {1, 0.33}), wayfield::rectangle({-0.33, -1}, {0.33, 1})};
  if (form == rectangle) return {wayfield::rectangle({-0.85, -0.85}, {0.85, 0.85})};
  std::vector<std::vector<Point>> pieces(form == ellipse ? 1 : 3);
  for (int i = 0; i < 24 && form == ellipse; ++i) pieces.front().push_back(direction_at(kTurn * i / 24));
  const double slant = form == stripes ? 0 : form == level_bars ? 0.25 : form == rising_bars ? 0.125 : -0.125;
  for (int bar = 0; bar < 3 && form != ellipse; ++bar) {
    for (const Point corner : wayfield::rectangle({0.6 * bar - 0.75, -0.75}, {0.6 * bar - 0.45, 0.75}))
      pieces[bar].push_back(rotated(corner, direction_at(kTurn * slant)));
  }
  return pieces;
}

Panel picture(int columns, std::vector<double> values, Point size, const ColourScale& scale) {
  Heat heat{columns, std::move(values)};
  heat.cell_size = {size.x / columns, size.y / heat.rows()};
  return {.x = {"x", 0, size.x}, .y = {"y", 0, size.y}, .is_map = true, .scale = scale, .layers = {heat}};
}

}  // namespace

FloorMap::FloorMap(const Room& room, int columns, int rows)
    : room_(room),
      columns_(columns),
      rows_(rows),
      sums_(static_cast<size_t>(columns) * rows),
      counts_(sums_.size()) {}

FloorMap::FloorMap(const Room& room, double bin)
    : FloorMap(room, static_cast<int>(std::ceil(2 * room.reach().x / bin - 1e-9)),
               static_cast<int>(std::ceil(2 * room.reach().y / bin - 1e-9))) {}

Point FloorMap::centre(size_t bin) const {
  const int row = static_cast<int>(bin) / columns_;
  const int column = static_cast<int>(bin) % columns_;
  return {((2.0 * column + 1) / columns_ - 1) * room_.reach().x,
          (1 - (2.0 * row + 1) / rows_) * room_.reach().y};
}

void FloorMap::add(Point place, double value) {
  const auto index = [](double along, int count) {
    return std::clamp(static_cast<int>((along + 1) / 2 * count), 0, count - 1);
  };
  const int bin =
      index(-place.y / room_.reach().y, rows_) * columns_ + index(place.x / room_.reach().x, columns_);
  sums_[bin] += value;
  ++counts_[bin];
}

std::vector<double> FloorMap::means() const {
  std::vector<double> values(size());
  for (size_t bin = 0; bin < size(); ++bin) values[bin] = counts_[bin] > 0 ? sums_[bin] / counts_[bin] : -1;
  return values;
}

Panel FloorMap::panel(std::span<const double> means, const ColourScale& scale) const {
  const Point reach = room_.reach();
  Heat heat{
      columns_, {means.begin(), means.end()}, -1 * reach, {2 * reach.x / columns_, 2 * reach.y / rows_}};
  std::replace(heat.values.begin(), heat.values.end(), -1.0, kNoValue);
  Panel map = room_panel(room_, {heat});
  map.scale = scale;
  return map;
}

Room pictured(const Room& room) {
  if (room.floor == Room::Floor::whole) return room;
  Room small = room;
  const double factor = kPictureMargin * room.arena_size / std::min(room.length, room.width);
  small.length *= factor;
  small.width *= factor;
  for (Landmark& landmark : small.landmarks) landmark.half_width *= factor;
  return small;
}

Panel room_panel(const Room& room, std::vector<Layer> under) {
  const Room walls = pictured(room);
  const Point corner{walls.length / 2, walls.width / 2};
  Panel panel{.x = {"x", -corner.x, corner.x},
              .y = {"y", -corner.y, corner.y},
              .is_map = true,
              .layers = std::move(under)};
  if (room.floor != Room::Floor::whole)
    panel.layers.emplace_back(closed({.ink = Ink::muted, .width = 1.5}, floor_outline(room)));
  panel.layers.emplace_back(closed({.ink = Ink::muted, .width = 1.5}, rectangle(-1 * corner, corner)));
  Lines dark{{.ink = Ink::text, .width = 5}};
  Lines light{{.ink = Ink::solid, .width = 5}};
  for (const Landmark& landmark : walls.landmarks)
    add_landmark(landmark.shade == 0 ? dark : light, walls, landmark);
  panel.layers.insert(panel.layers.end(), {light, dark});
  return panel;
}

void add_landmark_shapes(Panel& panel, const Room& room) {
  if (room.floor != Room::Floor::whole || room.landmarks.empty()) return;
  const double size = 0.03 * std::max(room.length, room.width);
  const Point corner{room.length / 2, room.width / 2};
  Patches shapes;
  for (const Landmark& landmark : room.landmarks) {
    const Point at = flipped(room.wall_point(landmark.place + 4));
    const auto outwards = [](double along, double wall) {
      return std::abs(along) > wall - 1e-6 ? along / wall : 0;
    };
    const Point centre = at + 1.7 * size * Point{outwards(at.x, corner.x), outwards(at.y, corner.y)};
    for (std::vector<Point> piece : landmark_pieces(landmark.form)) {
      for (Point& point : piece) point = centre + size * point;
      shapes.polygons.push_back(piece);
    }
  }
  panel.layers.emplace_back(shapes);
  panel.x = {"x", -corner.x - 3 * size, corner.x + 3 * size};
  panel.y = {"y", -corner.y - 3 * size, corner.y + 3 * size};
}

Panel image_panel(const Image& image) {
  std::vector<double> values;
  for (int row = Image::kRows - 2; row >= 0; row -= 2) {
    for (int column = Image::kColumns - 2; column >= 0; column -= 2) {
      values.push_back((image.at(row, column) + image.at(row + 1, column) + image.at(row, column + 1) +
                        image.at(row + 1, column + 1)) /
                       4);
    }
  }
  Panel panel = picture(Image::kColumns / 2, values, {300, 62}, {"Light", ColourMap::grey, 0, 1});
  panel.layers.emplace_back(closed({.ink = Ink::muted, .width = 1}, rectangle({0, 0}, {300, 62})));
  return panel;
}

Panel filter_panel(const Snapshot& snapshot) {
  std::vector<double> values;
  for (int row = Snapshot::kRows - 1; row >= 0; --row) {
    for (int column = Snapshot::kColumns - 1; column >= 0; --column) {
      float strongest = 0;
      for (int m = 0; m < Snapshot::kOrientations; ++m)
        strongest = std::max(strongest, snapshot.at(row, m, column));
      values.push_back(strongest);
    }
  }
  return picture(Snapshot::kColumns, values, {300, 62}, {"Filter", ColourMap::rate, 0, 0.1});
}

Panel sheet_panel(const std::vector<double>& rates) {
  Dots cells{.radius = 0.6 / kSheetSide, .values = rates};
  for (int cell = 0; cell < kSheetCells; ++cell) {
    // Each row wraps round, so the rhombus can be cut and shown as a rectangle.
    const Point phase = phase_of_cell(cell) + Point{0.5, 0.5};
    const Point at{phase.x + phase.y / 2, phase.y};
    cells.points.push_back({wrapped_phase({at.x - (phase.y >= 1 ? 0.5 : 0), 0}).x,
                            -wrapped_phase({0, at.y - 0.5}).y * std::numbers::sqrt3 / 2});
  }
  return {.x = {"x", -0.52, 0.52},
          .y = {"y", -0.45, 0.45},
          .is_map = true,
          .scale = kRateScale,
          .layers = {cells}};
}

std::string example_name(size_t example, const GridSpacings& spacings) {
  return example == 0 ? "Place cell"
                      : concat({"Grid, ", fixed_text(100 * spacings.of(example == 1 ? 1 : 3), 0), " cm"});
}

std::array<double, kExampleCells> example_rates(const CognitiveMap& map, int place_cell,
                                                const GridPhases& phases) {
  const Point preferred{0.2, 0.32};  // off centre, so that a rotation shows
  return {map.place_cells.rate(place_cell, phases), bump_rate(phases[1] - preferred),
          bump_rate(phases[3] - preferred)};
}

int place_cell_near(const CognitiveMap& map, Point place) {
  const std::vector<Point>& centres = map.place_centres;
  const auto nearer = [&](Point a, Point b) { return length(a - place) < length(b - place); };
  return static_cast<int>(std::min_element(centres.begin(), centres.end(), nearer) - centres.begin());
}

}  // namespace wayfield::sheynikhovich
