// The eigenvectors of a symmetric matrix, with the same bits on every machine.
#pragma once

#include <span>
#include <vector>

namespace wayfield {

struct Eigenvector {
  double value = 0;
  std::vector<double> entries;  // of length 1, and the first of the largest is positive
};

// The greatest value comes first. Empty if the method does not converge.
std::vector<Eigenvector> symmetric_eigenvectors(std::span<const std::span<double>> rows);

}  // namespace wayfield
