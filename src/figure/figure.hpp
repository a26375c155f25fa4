// Figures as data. Coordinates are the panel's own; widths and sizes are in pixels unless said otherwise.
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
};

struct Lines {
  Style style;
  std::vector<Segment> segments;
  bool are_arrows = false;
};

enum class Shape { disc, ring, square, star };

// Dots with `values` are coloured by the panel's scale. On a map the radius is in the map's units.
struct Dots {
  Style style;
  std::vector<Point> points;
  Shape shape = Shape::disc;
  double radius = 3;
  std::vector<double> values;
};

// Filled convex polygons, such as obstacles or bars. With `values`, they are coloured by the panel's scale.
struct Patches {
  Style style;
  std::vector<std::vector<Point>> polygons;
  std::vector<double> values;
};

// The 5th, 25th, 50th, 75th and 95th percentiles, at one x.
struct Box {
  Style style;
  double x = 0;
  std::array<double, 5> percentiles{};
  double width = 0.5;  // along x
};

using Labels = std::vector<std::pair<Point, std::string>>;

using Layer = std::variant<Heat, Curve, Lines, Dots, Patches, Box, Labels>;

struct Axis {
  std::string label;
  double low = 0;
  double high = 1;
  bool is_logarithmic = false;
  std::vector<std::string> categories;  // if any, they name the positions 0, 1, …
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
  std::string note;  // under a map
};

struct Figure {
  std::string name;  // for its files
  std::string title;
  std::string caption;
  int columns = 1;  // at full width
  std::vector<Panel> panels;
};

inline std::vector<Point> rectangle(Point corner, Point opposite) {
  return {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}};
}

}  // namespace wayfield
