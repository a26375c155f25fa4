// Hot loops of linear algebra, each on the widest vector path. Lengths are multiples of kLanes.
#pragma once

#include <array>
#include <span>

#include "numeric/float_matrix.hpp"
#include "numeric/vector_path.hpp"

namespace wayfield {

// One step of TD(λ) on a whole vector: trace ← decay · trace + row; values ← values + step · trace.
struct TraceUpdate {
  const float* row = nullptr;
  float decay = 0;
  float step = 0;
};

// Applying several updates in one pass gives the bits of applying them in turn, for a fraction of the stores.
inline constexpr int kFusedUpdates = 4;
using FusedUpdates = std::array<TraceUpdate, kFusedUpdates>;

void apply_update(const TraceUpdate& update, float* trace, float* values, int length);
void apply_updates(const FusedUpdates& updates, float* trace, float* values, int length);

float squared_length(const float* numbers, int count);

// The five rows are those of a state and its four neighbours.
inline constexpr int kDotRows = 5;
using DotRows = std::array<const float*, kDotRows>;

std::array<float, kDotRows> dot_products(const DotRows& rows, const float* vector, int length);

// The same products for any number of the matrix's rows, each written at its own index in `products`.
void multiply_rows(const FloatMatrix& matrix, std::span<const int> rows, const float* vector,
                   float* products);

// row ← row + (gain · target − loss · (row + offset))
struct RowUpdate {
  float gain = 0;
  float loss = 0;
  float offset = 0;
};

// Updates the row, and returns its new product with `vector`, as multiply_rows would.
float update_and_multiply(const RowUpdate& update, const float* target, float* row, const float* vector,
                          int length);

// The first `rows` entries of matrix · vector.
void multiply(const FloatMatrix& matrix, const float* vector, float* product, int rows);

// matrix · matrixᵀ
FloatMatrix gram_matrix(const FloatMatrix& matrix);

}  // namespace wayfield
