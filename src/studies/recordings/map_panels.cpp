#include "studies/recordings/map_panels.hpp"

#include <algorithm>

#include "figure/axis.hpp"

namespace wayfield::recordings {

double top_of(std::span<const double> values) {
  return std::max(1e-9, *std::max_element(values.begin(), values.end()));
}

std::vector<Point> MapPanels::all_shown(std::span<const double> numbers, double scale) const {
  std::vector<Point> points = points_in(numbers);
  for (Point& point : points) point = shown(scale * point);
  return points;
}

Panel MapPanels::sheet(const std::string& title, Point origin, int columns, int rows,
                       std::span<const double> values) const {
  const double side = bins_.side;
  const Point far = origin + side * Point{1.0 * columns, 1.0 * rows};
  const double top = std::min(shown(origin).y, shown(far).y);
  Panel panel{title, {"x", origin.x, far.x}, {"y", top, top + side * rows}, true};
  panel.is_flipped = setup_.options.is_y_up;
  Heat heat{columns, {}, {origin.x, top}, {side, side}};
  for (int i = 0; i < std::ssize(values); ++i) {
    const double value =
        values[setup_.options.is_y_up ? (rows - 1 - i / columns) * columns + i % columns : i];
    heat.values.push_back(value == kAbsent ? kNoValue : value);
  }
  if (!values.empty()) panel.layers = {heat};
  return panel;
}

Panel MapPanels::map(const std::string& title, std::span<const double> values,
                     const std::optional<ColourScale>& scale) const {
  Panel panel = sheet(title, bins_.origin, bins_.maze.width(), bins_.maze.height(), values);
  panel.scale = scale;
  Lines walls{{.width = 1.8}, bins_.maze.wall_lines()};
  const auto placed = [&](Point corner) { return shown(bins_.origin + bins_.side * corner); };
  for (Segment& wall : walls.segments) wall = {placed(wall.from), placed(wall.to)};
  panel.layers.emplace_back(walls);
  return panel;
}

Panel MapPanels::with_scale_bar(Panel panel) const {
  const double longer = std::max(panel.x.high - panel.x.low, panel.y.high - panel.y.low);
  const double bar = round_up(std::min(longer / 6, (panel.x.high - panel.x.low) / 2));
  const Point middle{(panel.x.low + panel.x.high) / 2, panel.y.high + 0.045 * longer};
  panel.y.high += 0.05 * longer;
  // It goes under the last layer, which stays the walls.
  panel.layers.insert(panel.layers.end() - 1,
                      Lines{{.width = 3}, {{middle - Point{bar / 2, 0}, middle + Point{bar / 2, 0}}}});
  const std::string unit = setup_.maze_track.unit();
  panel.note = concat({rounded_text(bar), " ", unit.empty() ? "of the file's units" : unit});
  return panel;
}

Figure MapPanels::path_and_occupancy(const ObservedParts& parts) const {
  const double longer = bins_.side * std::max(bins_.maze.width(), bins_.maze.height());
  Panel path = map(parts[kSpikePlaces].empty() ? "Path" : "Path and spikes", {}, {});
  const std::vector<Point> places = all_shown(parts[kPath]);
  path.layers.insert(
      path.layers.begin(),
      {Curve{{.ink = Ink::muted, .width = 0.7, .opacity = 0.7, .unlisted_name = "Path"}, places},
       Dots{{.ink = Ink::agent, .unlisted_name = "Spike"},
            all_shown(parts[kSpikePlaces]),
            Shape::square,
            longer / 200}});
  // Walls that can be dragged need room, and the whole path must show beside them.
  if (setup_.maze_track.has_walls() && setup_.maze_track.file() != nullptr) {
    const auto [least, most] = bounds_of(places);
    path.x = {"x", std::min(path.x.low, least.x) - longer / 12, std::max(path.x.high, most.x) + longer / 12};
    path.y = {"y", std::min(path.y.low, least.y) - longer / 12, std::max(path.y.high, most.y) + longer / 12};
  }
  const std::span<const double> seconds = parts[kOccupancyMap];
  // A few places of rest would otherwise leave all the others blank.
  std::vector<double> visited(seconds.begin(), seconds.end());
  std::erase(visited, 0);
  const double most = visited.empty() ? 1 : quantile(visited, 0.98);
  return {"maps",
          "Maps",
          "The scale of time stops short of the fullest 2% of bins. A long path and its spikes are thinned "
          "for their picture.",
          2,
          {with_scale_bar(path),
           with_scale_bar(map("Occupancy", seconds, ColourScale{"Time (s)", ColourMap::value, 0, most}))}};
}

Panel MapPanels::correlogram(const CellNumbers& cell) const {
  const GridMaze& maze = bins_.maze;
  Panel panel = sheet("Autocorrelogram", bins_.side * Point{0.5 - maze.width(), 0.5 - maze.height()},
                      2 * maze.width() - 1, 2 * maze.height() - 1, cell.parts[kCorrelogram]);
  panel.scale = {"Correlation", ColourMap::diverging, -1, 1};
  if (cell.is_grid())
    panel.layers.emplace_back(Dots{{"Nearest peaks"},
                                   all_shown(cell.parts[kGridPeaks], bins_.side),
                                   Shape::ring,
                                   bins_.side * maze.width() / 20});
  return with_scale_bar(panel);
}

}  // namespace wayfield::recordings
