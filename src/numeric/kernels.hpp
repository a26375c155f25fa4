// The hot loops, compiled for each vector width and chosen at run time. Every path gives the same bits:
// a loop is either element-wise or sums into kLanes partial sums in a fixed order.
// Lengths are multiples of kLanes.
#pragma once

#include <array>
#include <string_view>

#include "numeric/float_matrix.hpp"

namespace wayfield {

enum class VectorPath { baseline, avx2 };

VectorPath widest_vector_path();
// Overrides the default, which is the widest path. Do not call this while other threads compute.
void use_vector_path(VectorPath path);
VectorPath active_vector_path();
std::string_view vector_path_name();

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

// The five rows are those of a state and its four neighbours.
inline constexpr int kDotRows = 5;
using DotRows = std::array<const float*, kDotRows>;

std::array<float, kDotRows> dot_products(const DotRows& rows, const float* vector, int length);

// The first `rows` entries of matrix · vector.
void multiply(const FloatMatrix& matrix, const float* vector, float* product, int rows);

// matrix · matrixᵀ
FloatMatrix gram_matrix(const FloatMatrix& matrix);

}  // namespace wayfield
