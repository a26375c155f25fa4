// Places points in the plane to match a square matrix of distances, by Torgerson's classical scaling.
#pragma once

#include "numeric/float_matrix.hpp"
#include "numeric/point.hpp"

namespace wayfield {

std::vector<Point> classical_scaling(const FloatMatrix& distances);

}  // namespace wayfield
