#pragma once

#include <vector>

#include "numeric/float_matrix.hpp"

namespace wayfield {

// Orthogonal unit vectors along which the samples are roughly the largest, the first most of all. `samples`
// has a row for each coordinate. Where they span too few dimensions, the last axes are zero.
std::vector<std::vector<double>> principal_axes(const FloatMatrix& samples, int count);

}  // namespace wayfield
