// What the experiments on firing fields share.
#pragma once

#include <span>
#include <vector>

#include "cells/spatial_cells.hpp"
#include "experiment/document.hpp"

namespace wayfield::gustafson_daw {

// x and y of the cells shown, and the width of a place field.
std::vector<Parameter> place_field_parameters(const std::string& x, const std::string& y);

// The spacing and orientation of the grid cell shown.
std::vector<Parameter> grid_cell_parameters();
GridCell shown_grid_cell(const Document& document, Point peak);

// The document's pairs of place_x and place_y.
std::vector<Point> field_centres(const Document& document);

// The embedding, which the `walls` control may make blind to thin walls.
std::vector<Point> geodesic_points(const GridMaze& maze, const Document& document);

template <class Cell>
std::vector<double> rates_at(const Cell& cell, std::span<const Point> points) {
  std::vector<double> rates;
  for (const Point point : points) rates.push_back(cell.rate(point));
  return rates;
}

// From 0 to 1.
std::vector<double> grid_map(const GridCell& cell, std::span<const Point> points);

}  // namespace wayfield::gustafson_daw
