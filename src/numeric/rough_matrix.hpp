// A matrix in 16 bits, whose products are quick upper bounds on those of the floats.
#pragma once

#include <span>

#include "numeric/float_matrix.hpp"

namespace wayfield {

// The length of a vector of whole lanes, rounded up by more than any sum's error.
float length_bound(const float* numbers, int count);

class RoughMatrix {
 public:
  RoughMatrix(int rows, int columns);

  // `numbers` are padded to whole lanes.
  void set_row(int row, const float* numbers);
  // Bounds on the rows' lengths, padded with zeros to selection_length.
  const FloatVector& lengths() const { return lengths_; }
  // Writes a bound for each of these rows, at its own index in `bounds`.
  void bound_products(std::span<const int> rows, const float* vector, float* bounds) const;

 private:
  using Words = std::vector<int16_t, CacheLineAllocator<int16_t>>;

  int columns_;
  size_t stride_;
  Words rows_;  // each scaled to the same length
  FloatVector lengths_;
};

}  // namespace wayfield
