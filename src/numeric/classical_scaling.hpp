#pragma once

#include "numeric/float_matrix.hpp"
#include "numeric/point.hpp"

namespace wayfield {

// Torgerson's scaling of a square matrix of distances into the plane.
std::vector<Point> classical_scaling(const FloatMatrix& distances);

}  // namespace wayfield
