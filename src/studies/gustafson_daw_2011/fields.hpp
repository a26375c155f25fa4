// What the experiments on firing fields share.
#pragma once

#include "cells/spatial_cells.hpp"
#include "maze_experiments/learner_options.hpp"

namespace wayfield::gustafson_daw {

// The place cells that an experiment shows.
struct ShownPlaceCells {
  std::vector<double> x;
  std::vector<double> y;
  double width = 0;

  void declare(Binder& bind, const std::string& default_place);
  // Throws InputError unless the two lists pair up.
  std::vector<Point> centres() const;
};

// The grid cell that an experiment shows.
struct ShownGridCell {
  double spacing = 0;
  double degrees = 0;

  void declare(Binder& bind);
  GridCell peaking_at(Point peak) const;
};

// The maze's embedding, or as a control that of its floor without the thin walls.
std::vector<Point> geodesic_points(const GridMaze& maze, bool sees_walls);

template <class Cell>
std::vector<double> rates_at(const Cell& cell, std::span<const Point> points) {
  std::vector<double> rates;
  for (const Point point : points) rates.push_back(cell.rate(point));
  return rates;
}

// Returns the cell's rate at each point, scaled to lie from 0 to 1.
std::vector<double> grid_map(const GridCell& cell, std::span<const Point> points);

}  // namespace wayfield::gustafson_daw
