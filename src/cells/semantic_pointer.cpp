#include "cells/semantic_pointer.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace wayfield {
namespace {

using Vector = std::vector<double>;
using std::numbers::pi;
using std::numbers::sqrt2;

double inner(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// Unit vectors to a regular simplex's corners, uniformly rotated: the columns of `axes` random orthonormal
// rows that are all at right angles to (1, …, 1).
std::vector<Vector> random_simplex(int axes, Random& random) {
  const int corners = axes + 1;
  std::vector<Vector> rows{Vector(corners, 1 / std::sqrt(corners))};
  while (static_cast<int>(rows.size()) < corners) {
    Vector row(corners);
    for (double& entry : row) entry = random.normal_pair()[0];
    for (const Vector& earlier : rows) {
      const double overlap = inner(row, earlier);
      for (int i = 0; i < corners; ++i) row[i] -= overlap * earlier[i];
    }
    const double size = std::sqrt(inner(row, row));
    for (double& entry : row) entry /= size;
    rows.push_back(row);
  }
  std::vector<Vector> simplex(corners, Vector(axes));
  for (int corner = 0; corner < corners; ++corner) {
    for (int axis = 0; axis < axes; ++axis)
      simplex[corner][axis] = rows[axis + 1][corner] * std::sqrt(1.0 + 1.0 / axes);
  }
  return simplex;
}

}  // namespace

SemanticPointer SemanticPointer::random(int axes, int dimensions, Random& random) {
  SemanticPointer pointer(axes);
  for (int real = 0; real < 2; ++real)
    pointer.real_axes_.push_back(random.below(1 << axes));  // zero frequency and Nyquist
  pointer.waves_.assign(dimensions / 2 - 1, Vector(axes));
  for (Vector& wave : pointer.waves_) {
    for (double& phase : wave) phase = random.uniform(-pi, pi);
  }
  return pointer;
}

SemanticPointer SemanticPointer::hexagonal(int axes, int scales, int rotations, Random& random) {
  SemanticPointer pointer(axes);
  pointer.real_axes_ = {0};
  for (int rotation = 0; rotation < rotations; ++rotation) {
    const std::vector<Vector> simplex = random_simplex(axes, random);
    for (int scale = 0; scale < scales; ++scale) {
      for (Vector wave : simplex) {
        for (double& entry : wave) entry *= 0.5 + 1.5 * scale / (scales - 1);
        pointer.waves_.push_back(std::move(wave));
      }
    }
  }
  return pointer;
}

void SemanticPointer::encode(std::span<const double> point, float* pointer) const {
  const double scale = 1 / std::sqrt(dimensions());
  for (const unsigned mask : real_axes_) {
    double product = scale;
    for (int axis = 0; axis < axes_; ++axis)
      product *= ((mask >> axis) & 1U) != 0 ? portable::cos(pi * point[axis]) : 1;
    *pointer++ = static_cast<float>(product);
  }
  for (const Vector& wave : waves_) {
    const double phase = inner(wave, point);
    *pointer++ = static_cast<float>(sqrt2 * scale * portable::cos(phase));
    *pointer++ = static_cast<float>(sqrt2 * scale * portable::sin(phase));
  }
}

void SemanticPointer::grid_cell_encoder(Random& random, float* encoder) const {
  const int per_module = axes_ + 1;
  const int modules = static_cast<int>(waves_.size()) / per_module;
  const int first = random.below(modules) * per_module;
  Vector centre(axes_);
  for (double& coordinate : centre) coordinate = random.uniform(-10, 10);
  const double constant = 1.0 / modules;
  const double scale = 1 / std::sqrt(constant * constant + 2 * per_module);
  std::fill_n(encoder, dimensions(), 0.0F);
  encoder[0] = static_cast<float>(constant * scale);
  for (int wave = first; wave < first + per_module; ++wave) {
    const double phase = inner(waves_[wave], centre);
    encoder[1 + 2 * wave] = static_cast<float>(sqrt2 * scale * portable::cos(phase));
    encoder[2 + 2 * wave] = static_cast<float>(sqrt2 * scale * portable::sin(phase));
  }
}

}  // namespace wayfield
