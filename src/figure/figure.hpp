// Figures as data. Coordinates are the panel's own; widths and sizes are in pixels unless said otherwise.
// A figure's table is made from its layers, so they hold true values. Only painters clip or scatter them.
#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <variant>

#include "figure/colour.hpp"
#include "numeric/point.hpp"

namespace wayfield {

// A heat map's value where there is nothing to show.
inline constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

// What all layers share. A layer with a label appears in the legend.
struct Style {
  std::string label;
  Ink ink = Ink::text;
  double width = 2;
  int dashes = 0;  // 0 is solid; 1, 2, … are patterns
  double opacity = 1;
  std::string unlisted_name;  // names a layer in its figure's table, where the legend does not

  const std::string& name() const { return label.empty() ? unlisted_name : label; }
};

// Coloured by the panel's scale. Row by row, from the corner at `origin`.
struct Heat {
  int columns = 0;
  std::vector<double> values;
  Point origin{0, 0};
  Point cell_size{1, 1};

  int rows() const { return static_cast<int>(values.size()) / columns; }
};

// A curve or a path, with an optional band from `low` to `high`.
struct Curve {
  Style style;
  std::vector<Point> points;
  std::vector<double> low;
  std::vector<double> high;
  bool has_dots = false;
  bool is_outline = false;  // of a room or a picture, and so no data
};

struct Lines {
  Style style;
  std::vector<Segment> segments;
  bool are_arrows = false;
};

// Either end may be infinite.
struct Interval {
  double low = 0;
  double high = 0;
};

enum class Shape { disc, ring, square, star };

// Dots with `values` are coloured by the panel's scale. On a map the radius is in the map's units.
struct Dots {
  Style style;
  std::vector<Point> points;
  Shape shape = Shape::disc;
  double radius = 3;
  std::vector<double> values;
  std::vector<Interval> intervals;  // along y, or along x if y has categories
};

struct Bar {
  double x = 0;
  double width = 0.5;
  double height = 0;  // below 0, it hangs down
  double base = 0;    // the top of the bar that it is stacked on
  std::optional<Interval> interval;
};

struct Bars {
  Style style;
  std::vector<Bar> bars;
};

// Filled convex polygons, such as obstacles. With `values`, they are coloured by the panel's scale.
struct Patches {
  Style style;
  std::vector<std::vector<Point>> polygons;
  std::vector<double> values;
};

// Some values at one x, with their 5th, 25th, 50th, 75th and 95th percentiles.
struct Box {
  Style style;
  double x = 0;
  std::array<double, 5> percentiles{};
  double width = 0.5;  // along x
  std::vector<double> values;
};

using Labels = std::vector<std::pair<Point, std::string>>;

using Layer = std::variant<Heat, Curve, Lines, Dots, Bars, Patches, Box, Labels>;

struct Axis {
  std::string label;
  double low = 0;
  double high = 1;
  bool is_logarithmic = false;
  std::vector<std::string> categories;  // if any, they name the positions 0, 1, …
  bool holds_outliers = false;          // dots and boxes beyond it are drawn at its ends
};

struct ColourScale {
  std::string label;
  ColourMap map = ColourMap::value;
  double low = 0;
  double high = 1;

  bool operator==(const ColourScale&) const = default;
};

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  bool is_map = false;  // equal units both ways, y downwards, no axes
  std::optional<ColourScale> scale;
  std::vector<Layer> layers;
  std::string note;         // under a map
  bool is_flipped = false;  // its y is the negative of the data's, which are drawn upwards
};

struct Figure {
  std::string name;  // for its files
  std::string title;
  std::string caption;
  int columns = 1;  // at full width
  std::vector<Panel> panels;
  // What it is made from, such as "One simulated rat." If a report leaves this empty, its job gives the
  // number of runs.
  std::string sample;
  bool keeps_rows = false;  // however narrow it is

  std::string full_caption() const {
    return caption + (caption.empty() || sample.empty() ? "" : " ") + sample;
  }
};

// The sample of a figure that is worked out from a model's cells, with no runs to count.
inline constexpr const char* kSimulatedCells = "The cells are simulated.";

// Of a figure that shows the first run alone.
inline std::string one_simulated(const char* noun) { return std::string("One simulated ") + noun + "."; }

inline std::vector<Point> rectangle(Point corner, Point opposite) {
  return {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}};
}

}  // namespace wayfield
