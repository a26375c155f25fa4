// Cells whose rate is a function of a point of the unit square (Gustafson & Daw 2011, "Basis functions").
// A population's rates are a matrix with one row a point and one column a cell.
#pragma once

#include <array>

#include "numeric/float_matrix.hpp"
#include "numeric/point.hpp"

namespace wayfield {

// An isotropic Gaussian with peak 1.
struct PlaceCell {
  Point centre;
  double width = 0;  // standard deviation

  double rate(Point point) const;
};

// Equation 4 without its constant: three plane waves, so the rate lies in −1.5 … 3.
class GridCell {
 public:
  GridCell(double spacing, double orientation, double first_phase, double second_phase);
  // The cell with a peak at the given point.
  static GridCell peaking_at(Point peak, double spacing, double orientation);

  double spacing() const { return spacing_; }
  double orientation() const { return orientation_; }
  double rate(Point point) const;

 private:
  double spacing_;
  double orientation_;
  std::array<Point, 3> waves_;
  std::array<double, 3> phases_;
};

// The paper's 399 place cells and 400 grid cells, coarsest first. `scale` multiplies widths and spacings.
std::vector<PlaceCell> paper_place_cells(double scale = 1);
std::vector<GridCell> paper_grid_cells(double scale = 1);

FloatMatrix place_rates(std::span<const PlaceCell> cells, std::span<const Point> points);
// Each cell is raised by the size of its minimum over the points.
FloatMatrix grid_rates(std::span<const GridCell> cells, std::span<const Point> points);

// Overlapping square tiles: eight tilings, displaced in steps of (1, 3) eighths of a tile.
FloatMatrix tile_rates(double tile_width, std::span<const Point> points);

// cos(π i x) · cos(π j y) for the `count` pairs (i, j) of lowest frequency, the constant first.
FloatMatrix fourier_rates(int count, std::span<const Point> points);

}  // namespace wayfield
