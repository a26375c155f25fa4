#include "cells/spatial_cells.hpp"

#include <algorithm>
#include <numbers>
#include <tuple>

#include "numeric/portable_math.hpp"

namespace wayfield {
namespace {

using std::numbers::pi;

template <class Cell>
FloatMatrix rates_of(std::span<const Cell> cells, std::span<const Point> points) {
  FloatMatrix rates(static_cast<int>(points.size()), static_cast<int>(cells.size()));
  for (int row = 0; row < rates.rows(); ++row) {
    for (int cell = 0; cell < rates.columns(); ++cell)
      rates[row][cell] = static_cast<float>(cells[cell].rate(points[row]));
  }
  return rates;
}

}  // namespace

double PlaceCell::rate(Point point) const {
  const Point offset = point - centre;
  return portable::exp(-dot(offset, offset) / (2 * width * width));
}

GridCell::GridCell(double spacing, double orientation, double first_phase, double second_phase)
    : spacing_(spacing),
      orientation_(orientation),
      phases_{first_phase, second_phase, first_phase + second_phase} {
  const double frequency = 4 * pi / (spacing * std::numbers::sqrt3);
  const std::array angles{orientation + pi / 2, orientation - pi / 6, orientation + pi / 6};
  for (size_t j = 0; j < waves_.size(); ++j)
    waves_[j] = frequency * Point{portable::cos(angles[j]), portable::sin(angles[j])};
}

GridCell GridCell::peaking_at(Point peak, double spacing, double orientation) {
  const GridCell at_origin(spacing, orientation, 0, 0);
  return {spacing, orientation, dot(peak, at_origin.waves_[0]), dot(peak, at_origin.waves_[1])};
}

double GridCell::rate(Point point) const {
  double rate = 0;
  for (size_t j = 0; j < waves_.size(); ++j) rate += portable::cos(dot(point, waves_[j]) - phases_[j]);
  return rate;
}

std::vector<PlaceCell> paper_place_cells(double scale) {
  constexpr std::array<std::pair<int, double>, 4> kLattices{{{5, 0.25}, {7, 0.15}, {10, 0.1}, {15, 0.075}}};
  std::vector<PlaceCell> cells;
  for (const auto& [side, width] : kLattices) {
    for (int row = 0; row < side; ++row) {
      for (int column = 0; column < side; ++column)
        cells.push_back({{(column + 0.5) / side, (row + 0.5) / side}, width * scale});
    }
  }
  return cells;
}

std::vector<GridCell> paper_grid_cells(double scale) {
  constexpr int kPhases = 5;
  std::vector<GridCell> cells;
  for (int n = 1; n <= 4; ++n) {
    for (int turn = 0; turn < 4; ++turn) {
      for (int first = 0; first < kPhases; ++first) {
        for (int second = 0; second < kPhases; ++second) {
          cells.emplace_back(scale * 4 / (3 * n), turn * pi / 12, 2 * pi * first / kPhases,
                             2 * pi * second / kPhases);
        }
      }
    }
  }
  return cells;
}

FloatMatrix place_rates(std::span<const PlaceCell> cells, std::span<const Point> points) {
  return rates_of(cells, points);
}

FloatMatrix grid_rates(std::span<const GridCell> cells, std::span<const Point> points) {
  FloatMatrix rates = rates_of(cells, points);
  std::vector<float> least(rates[0], rates[0] + rates.columns());
  for (int row = 0; row < rates.rows(); ++row) {
    for (int cell = 0; cell < rates.columns(); ++cell) least[cell] = std::min(least[cell], rates[row][cell]);
  }
  for (int row = 0; row < rates.rows(); ++row) {
    for (int cell = 0; cell < rates.columns(); ++cell) rates[row][cell] += std::abs(least[cell]);
  }
  return rates;
}

FloatMatrix tile_rates(double tile_width, std::span<const Point> points) {
  constexpr int kTilings = 8;
  const int side = static_cast<int>(1 / tile_width) + 2;
  FloatMatrix rates(static_cast<int>(points.size()), kTilings * side * side);
  for (int row = 0; row < rates.rows(); ++row) {
    for (int tiling = 0; tiling < kTilings; ++tiling) {
      const int x = static_cast<int>(points[row].x / tile_width + static_cast<double>(tiling) / kTilings);
      const int y = static_cast<int>(points[row].y / tile_width +
                                     static_cast<double>(3 * tiling % kTilings) / kTilings);
      rates[row][(tiling * side + y) * side + x] = 1;
    }
  }
  return rates;
}

FloatMatrix fourier_rates(int count, std::span<const Point> points) {
  std::vector<std::tuple<int, int, int>> waves;  // i² + j², j, i
  for (int j = 0; j * j <= 2 * count; ++j) {
    for (int i = 0; i * i <= 2 * count; ++i) waves.emplace_back(i * i + j * j, j, i);
  }
  std::sort(waves.begin(), waves.end());
  FloatMatrix rates(static_cast<int>(points.size()), count);
  for (int row = 0; row < rates.rows(); ++row) {
    for (int cell = 0; cell < count; ++cell) {
      const auto [frequency, j, i] = waves[cell];
      rates[row][cell] =
          static_cast<float>(portable::cos(pi * i * points[row].x) * portable::cos(pi * j * points[row].y));
    }
  }
  return rates;
}

}  // namespace wayfield
