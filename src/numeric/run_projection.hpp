// Shortens a vector that begins with eight smooth runs of equal length, by giving each run's coordinates on a
// few orthonormal axes. What follows the runs is kept as it is.
#pragma once

#include "numeric/float_matrix.hpp"

namespace wayfield {

class RunProjection {
 public:
  static constexpr int kRuns = 8;

  // Keeps the whole vector.
  RunProjection() = default;
  // Finds axes for half of each run. `samples` has a column for each typical run.
  explicit RunProjection(const FloatMatrix& samples);

  // Both lengths are in whole lanes.
  int projected_length(int length) const { return length - kRuns * (axes_.rows() - kept_); }
  // Returns a bound on the length of what is left out, with room for any product's rounding.
  float project(const float* vector, int length, float* projected) const;

 private:
  int kept_ = 0;
  FloatMatrix axes_;  // a column each, and zeros up to the widest vector
};

}  // namespace wayfield
