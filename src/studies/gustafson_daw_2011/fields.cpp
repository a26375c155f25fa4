#include "studies/gustafson_daw_2011/fields.hpp"

#include <numbers>

#include "base/input_error.hpp"
#include "cells/basis.hpp"

namespace wayfield::gustafson_daw {

void ShownPlaceCells::declare(Binder& bind, const std::string& default_place) {
  const Parameter place{.default_text = default_place, .unit = "maze widths", .is_prominent = true};
  bind(x, "place_x", "Field centres, x", "Where each place cell shown has its centre, from the left.", place);
  bind(y, "place_y", "Field centres, y",
       "Where each place cell shown has its centre, from the top. One value serves every x.", place);
  bind(width, "place_width", "Field width",
       "The standard deviation of a place field. The default is the paper's finest.",
       {.default_text = "0.075",
        .source = Source::paper,
        .low = 0.01,
        .high = 0.5,
        .unit = "maze widths",
        .is_prominent = true});
}

void ShownGridCell::declare(Binder& bind) {
  bind(spacing, "grid_spacing", "Grid spacing",
       "Between the fields of the grid cell shown. The default is the paper's finest.",
       {.default_text = "0.333", .source = Source::paper, .low = 0.02, .high = 2, .unit = "maze widths"});
  bind(degrees, "grid_orientation", "Grid orientation", "How far the grid cell shown is turned.",
       {.default_text = "0", .high = 60, .unit = "degrees"});
}

GridCell ShownGridCell::peaking_at(Point peak) const {
  return GridCell::peaking_at(peak, spacing, degrees * std::numbers::pi / 180);
}

std::vector<Point> ShownPlaceCells::centres() const {
  if (x.size() != y.size() && x.size() > 1 && y.size() > 1) {
    throw InputError(
        "place_x and place_y must list the same number of values, or one of them a single value.");
  }
  std::vector<Point> centres;
  for (size_t i = 0; i < std::max(x.size(), y.size()); ++i)
    centres.push_back({x[i % x.size()], y[i % y.size()]});
  return centres;
}

std::vector<Point> geodesic_points(const GridMaze& maze, bool sees_walls) {
  return shared_embedding(sees_walls ? maze : maze.without_walls())->points;
}

std::vector<double> grid_map(const GridCell& cell, std::span<const Point> points) {
  std::vector<double> rates = rates_at(cell, points);
  for (double& rate : rates) rate = (rate + 1.5) / 4.5;
  return rates;
}

}  // namespace wayfield::gustafson_daw
