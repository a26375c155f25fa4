// Spatial semantic pointers (Bartlett et al. 2022, equation 3). A pointer is kept in the Fourier domain, as
// (real coefficients, √2 cos and √2 sin of each phase) / √D, which has the inner products of its inverse
// transform.
#pragma once

#include <vector>

#include "numeric/random.hpp"

namespace wayfield {

class SemanticPointer {
 public:
  // Phases uniform on (−π, π] along each axis. `dimensions` is even.
  static SemanticPointer random(int axes, int dimensions, Random& random);
  // Modules of axes + 1 waves that point at a regular simplex's corners: each of `scales` lengths from 0.5
  // to 2, under each of `rotations` random rotations. In the plane a module makes a hexagonal grid.
  static SemanticPointer hexagonal(int axes, int scales, int rotations, Random& random);

  int dimensions() const { return static_cast<int>(real_axes_.size() + 2 * waves_.size()); }
  void encode(std::span<const double> point, float* pointer) const;

  // A unit encoder that listens to one module of a hexagonal pointer, around a random centre.
  void grid_cell_encoder(Random& random, float* encoder) const;

 private:
  explicit SemanticPointer(int axes) : axes_(axes) {}

  int axes_;
  std::vector<unsigned>
      real_axes_;  // a real coefficient is the product of cos(π u) over the axes in its mask
  std::vector<std::vector<double>> waves_;
};

}  // namespace wayfield
