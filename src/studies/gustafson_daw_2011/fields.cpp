#include "studies/gustafson_daw_2011/fields.hpp"

#include <numbers>

#include "base/input_error.hpp"
#include "cells/basis.hpp"

namespace wayfield::gustafson_daw {

std::vector<Parameter> place_field_parameters(const std::string& x, const std::string& y) {
  return {{.name = "place_x",
           .label = "Field centres, x",
           .meaning = "Where each place cell shown has its centre, from the left.",
           .default_text = x,
           .unit = "maze widths",
           .is_list = true,
           .is_prominent = true},
          {.name = "place_y",
           .label = "Field centres, y",
           .meaning = "Where each place cell shown has its centre, from the top. One value serves every x.",
           .default_text = y,
           .unit = "maze widths",
           .is_list = true,
           .is_prominent = true},
          {.name = "place_width",
           .label = "Field width",
           .meaning = "The standard deviation of a place field. The default is the paper's finest.",
           .default_text = "0.075",
           .source = Source::paper,
           .low = 0.01,
           .high = 0.5,
           .unit = "maze widths",
           .is_prominent = true}};
}

std::vector<Parameter> grid_cell_parameters() {
  return {{.name = "grid_spacing",
           .label = "Grid spacing",
           .meaning = "Between the fields of the grid cell shown. The default is the paper's finest.",
           .default_text = "0.333",
           .source = Source::paper,
           .low = 0.02,
           .high = 2,
           .unit = "maze widths"},
          {.name = "grid_orientation",
           .label = "Grid orientation",
           .meaning = "How far the grid cell shown is turned.",
           .default_text = "0",
           .high = 60,
           .unit = "degrees"}};
}

GridCell shown_grid_cell(const Document& document, Point peak) {
  return GridCell::peaking_at(peak, document.number("grid_spacing"),
                              document.number("grid_orientation") * std::numbers::pi / 180);
}

std::vector<Point> field_centres(const Document& document) {
  const std::vector<double> x = document.numbers("place_x");
  const std::vector<double> y = document.numbers("place_y");
  if (x.size() != y.size() && x.size() > 1 && y.size() > 1) {
    throw InputError(
        "place_x and place_y must list the same number of values, or one of them a single value.");
  }
  std::vector<Point> centres;
  for (size_t i = 0; i < std::max(x.size(), y.size()); ++i)
    centres.push_back({x[i % x.size()], y[i % y.size()]});
  return centres;
}

std::vector<Point> geodesic_points(const GridMaze& maze, const Document& document) {
  return shared_embedding(document.text("walls") == "seen" ? maze : maze.without_walls())->points;
}

std::vector<double> grid_map(const GridCell& cell, std::span<const Point> points) {
  std::vector<double> rates = rates_at(cell, points);
  for (double& rate : rates) rate = (rate + 1.5) / 4.5;
  return rates;
}

}  // namespace wayfield::gustafson_daw
