// A copy of a matrix, projected and in 16 bits, whose products are quick upper bounds on those of the floats.
#pragma once

#include <span>

#include "numeric/run_projection.hpp"

namespace wayfield {

// The length of a vector of whole lanes, rounded up by more than any sum's error.
float length_bound(const float* numbers, int count);

class RoughMatrix {
 public:
  // A vector as the rough rows see it.
  struct Projected {
    FloatVector numbers;
    float left_out = 0;  // the most that the rest of the vector adds to a row's product
  };

  RoughMatrix(const FloatMatrix& exact, RunProjection projection);

  // Copies a row that has changed.
  void renew_row(const FloatMatrix& exact, int row);
  // No projected row is longer than this.
  float longest() const { return longest_; }
  void project(const FloatVector& vector, Projected& projected) const;
  // Writes bounds on these rows' products with `vector.numbers`, in their order, with `offset` added.
  // `bounds` is padded to whole lanes.
  void bound_products(std::span<const int> rows, const Projected& vector, float offset, float* bounds) const;

 private:
  using Words = std::vector<int16_t, CacheLineAllocator<int16_t>>;

  // Projects a row into row_, and returns its length.
  float project_row(const FloatMatrix& exact, int row);
  void renew_all(const FloatMatrix& exact);

  RunProjection projection_;
  int columns_;  // once projected
  size_t stride_;
  Words rows_;  // all on the scale at which the longest fills a word
  float longest_ = 0;
  float longest_left_out_ = 0;
  FloatVector row_;
};

}  // namespace wayfield
