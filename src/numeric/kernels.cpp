#include "numeric/kernels.hpp"

#include <algorithm>

#include "numeric/float4.hpp"

namespace wayfield {
namespace {

// Always inlined, so that each caller compiles the loop for its own instruction set.
template <class Vector, int kCount>
[[gnu::always_inline]] inline void update_loop(const TraceUpdate* given, float* trace, float* values,
                                               int length) {
  constexpr int kWidth = sizeof(Vector) / sizeof(float);
  std::array<TraceUpdate, kCount> updates;  // a copy, which the stores below cannot alias
  for (int k = 0; k < kCount; ++k) updates[k] = {given[k].row, given[k].decay, given[k].step};
  for (int i = 0; i < length; i += kWidth) {
    Vector z;
    Vector v;
    std::memcpy(&z, trace + i, sizeof z);
    std::memcpy(&v, values + i, sizeof v);
    for (const TraceUpdate& update : updates) {
      Vector row;
      std::memcpy(&row, update.row + i, sizeof row);
      z = update.decay * z + row;
      v = v + update.step * z;
    }
    std::memcpy(trace + i, &z, sizeof z);
    std::memcpy(values + i, &v, sizeof v);
  }
}

template <class Vector>
[[gnu::always_inline]] inline std::array<float, kDotRows> dot_loop(const DotRows& rows, const float* vector,
                                                                   int length) {
  constexpr int kWidth = sizeof(Vector) / sizeof(float);
  constexpr int kParts = kLanes / kWidth;
  Vector sums[kDotRows][kParts] = {};
  for (int i = 0; i < length; i += kLanes) {
    for (int part = 0; part < kParts; ++part) {
      const int offset = i + part * kWidth;
      Vector x;
      std::memcpy(&x, vector + offset, sizeof x);
      for (int r = 0; r < kDotRows; ++r) {
        Vector row;
        std::memcpy(&row, rows[r] + offset, sizeof row);
        sums[r][part] += row * x;
      }
    }
  }
  std::array<float, kDotRows> products{};
  for (int r = 0; r < kDotRows; ++r) {
    const auto lane = [&](int index) { return sums[r][index / kWidth][index % kWidth]; };
    products[r] =
        lane_sum(Float4{lane(0), lane(1), lane(2), lane(3)} + Float4{lane(4), lane(5), lane(6), lane(7)});
  }
  return products;
}

struct Kernels {
  std::string_view name;
  void (*update_one)(const TraceUpdate*, float*, float*, int);
  void (*update_fused)(const TraceUpdate*, float*, float*, int);
  std::array<float, kDotRows> (*dots)(const DotRows&, const float*, int);
};

template <int kCount>
void update_baseline(const TraceUpdate* updates, float* trace, float* values, int length) {
  update_loop<Float4, kCount>(updates, trace, values, length);
}

std::array<float, kDotRows> dots_baseline(const DotRows& rows, const float* vector, int length) {
  return dot_loop<Float4>(rows, vector, length);
}

constexpr Kernels kBaseline{"baseline", update_baseline<1>, update_baseline<kFusedUpdates>, dots_baseline};

#if defined(__x86_64__)
using Float8 = float __attribute__((vector_size(32)));

template <int kCount>
[[gnu::target("avx2")]] void update_avx2(const TraceUpdate* updates, float* trace, float* values,
                                         int length) {
  update_loop<Float8, kCount>(updates, trace, values, length);
}

[[gnu::target("avx2")]] std::array<float, kDotRows> dots_avx2(const DotRows& rows, const float* vector,
                                                              int length) {
  return dot_loop<Float8>(rows, vector, length);
}

constexpr Kernels kAvx2{"avx2", update_avx2<1>, update_avx2<kFusedUpdates>, dots_avx2};
#endif

const Kernels* kernels_for([[maybe_unused]] VectorPath path) noexcept {
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (path == VectorPath::avx2 && __builtin_cpu_supports("avx2")) return &kAvx2;
#endif
  return &kBaseline;
}

const Kernels* active_kernels = kernels_for(VectorPath::avx2);

}  // namespace

VectorPath widest_vector_path() {
  return kernels_for(VectorPath::avx2) == &kBaseline ? VectorPath::baseline : VectorPath::avx2;
}

void use_vector_path(VectorPath path) { active_kernels = kernels_for(path); }

VectorPath active_vector_path() {
  return active_kernels == &kBaseline ? VectorPath::baseline : VectorPath::avx2;
}
std::string_view vector_path_name() { return active_kernels->name; }

void apply_update(const TraceUpdate& update, float* trace, float* values, int length) {
  active_kernels->update_one(&update, trace, values, length);
}

void apply_updates(const FusedUpdates& updates, float* trace, float* values, int length) {
  active_kernels->update_fused(updates.data(), trace, values, length);
}

std::array<float, kDotRows> dot_products(const DotRows& rows, const float* vector, int length) {
  return active_kernels->dots(rows, vector, length);
}

void multiply(const FloatMatrix& matrix, const float* vector, float* product, int rows) {
  for (int first = 0; first < rows; first += kDotRows) {
    DotRows group;
    for (int r = 0; r < kDotRows; ++r) group[r] = matrix[std::min(first + r, rows - 1)];
    const auto products = dot_products(group, vector, matrix.stride());
    std::copy_n(products.begin(), std::min(kDotRows, rows - first), product + first);
  }
}

FloatMatrix gram_matrix(const FloatMatrix& matrix) {
  FloatMatrix gram(matrix.rows(), matrix.rows());
  for (int i = 0; i < matrix.rows(); ++i) {
    multiply(matrix, matrix[i], gram[i], i + 1);
    for (int j = 0; j < i; ++j) gram[j][i] = gram[i][j];
  }
  return gram;
}

}  // namespace wayfield
