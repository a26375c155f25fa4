#include "numeric/kernels.hpp"

#include <algorithm>

#include "numeric/float4.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

// Updates the entries from `first` on, in whole vectors, and returns where it stopped.
template <size_t kBytes, int kCount>
[[gnu::always_inline]] inline int update_loop(const TraceUpdate* given, float* trace, float* values,
                                              int first, int length) {
  using Vector = Simd<float, kBytes>;
  constexpr int kWidth = kBytes / sizeof(float);
  std::array<TraceUpdate, kCount> updates;  // a copy, which the stores below cannot alias
  for (int k = 0; k < kCount; ++k) updates[k] = {given[k].row, given[k].decay, given[k].step};
  int i = first;
  for (; i + kWidth <= length; i += kWidth) {
    Vector z = vector_at<float, kBytes>(trace + i);
    Vector v = vector_at<float, kBytes>(values + i);
    for (const TraceUpdate& update : updates) {
      z = update.decay * z + vector_at<float, kBytes>(update.row + i);
      v = v + update.step * z;
    }
    store(trace + i, z);
    store(values + i, v);
  }
  return i;
}

template <int kCount>
void update_widely(const TraceUpdate* updates, float* trace, float* values, int length) {
  on_vector_path([=](auto bytes) {
    const int done = update_loop<bytes, kCount>(updates, trace, values, 0, length);
    if constexpr (bytes > kLanes * sizeof(float))
      update_loop<bytes / 2, kCount>(updates, trace, values, done, length);
  });
}

// A sum has kLanes parts, so no wider vector can help it.
template <size_t kPathBytes>
using SumVector = Simd<float, std::min(kPathBytes, kLanes * sizeof(float))>;

template <class Vector>
[[gnu::always_inline]] inline float sum_of_parts(const Vector* parts) {
  constexpr int kWidth = sizeof(Vector) / sizeof(float);
  const auto lane = [&](int index) { return parts[index / kWidth][index % kWidth]; };
  return lane_sum(Float4{lane(0), lane(1), lane(2), lane(3)} + Float4{lane(4), lane(5), lane(6), lane(7)});
}

template <size_t kPathBytes, size_t kRows>
[[gnu::always_inline]] inline std::array<float, kRows> dot_loop(const std::array<const float*, kRows>& rows,
                                                                const float* vector, int length) {
  using Vector = SumVector<kPathBytes>;
  constexpr int kWidth = sizeof(Vector) / sizeof(float);
  constexpr int kParts = kLanes / kWidth;
  Vector sums[kRows][kParts] = {};
  for (int i = 0; i < length; i += kLanes) {
    for (int part = 0; part < kParts; ++part) {
      const int offset = i + part * kWidth;
      const Vector x = vector_at<float, sizeof(Vector)>(vector + offset);
      for (size_t r = 0; r < kRows; ++r)
        sums[r][part] += vector_at<float, sizeof(Vector)>(rows[r] + offset) * x;
    }
  }
  std::array<float, kRows> products{};
  for (size_t r = 0; r < kRows; ++r) products[r] = sum_of_parts(sums[r]);
  return products;
}

// `row_at(i)` is the index of the i-th of `count` rows.
template <class RowAt>
void multiply_in_groups(const FloatMatrix& matrix, int count, RowAt row_at, const float* vector,
                        float* products) {
  on_vector_path([&](auto bytes) {
    constexpr int kGroup = bytes > 16 ? 8 : 4;  // eight sums in flight hide the time of an addition
    for (int first = 0; first < count; first += kGroup) {
      std::array<const float*, kGroup> group;
      for (int r = 0; r < kGroup; ++r) group[r] = matrix[row_at(std::min(first + r, count - 1))];
      const auto found = dot_loop<bytes>(group, vector, matrix.stride());
      for (int r = 0; r < kGroup; ++r) products[row_at(std::min(first + r, count - 1))] = found[r];
    }
  });
}

}  // namespace

void apply_update(const TraceUpdate& update, float* trace, float* values, int length) {
  update_widely<1>(&update, trace, values, length);
}

void apply_updates(const FusedUpdates& updates, float* trace, float* values, int length) {
  update_widely<kFusedUpdates>(updates.data(), trace, values, length);
}

float squared_length(const float* numbers, int count) {
  std::array<Float4, 4> squares{};
  for (int j = 0; j < count; j += kLanes) {
    squares = {squares[2], squares[3], squares[0] + load4(numbers + j) * load4(numbers + j),
               squares[1] + load4(numbers + j + 4) * load4(numbers + j + 4)};
  }
  return lane_sum((squares[0] + squares[1]) + (squares[2] + squares[3]));
}

std::array<float, kDotRows> dot_products(const DotRows& rows, const float* vector, int length) {
  return on_vector_path([&](auto bytes) { return dot_loop<bytes>(rows, vector, length); });
}

void multiply_rows(const FloatMatrix& matrix, std::span<const int> rows, const float* vector,
                   float* products) {
  multiply_in_groups(
      matrix, static_cast<int>(rows.size()), [=](int i) { return rows[i]; }, vector, products);
}

float update_and_multiply(const RowUpdate& update, const float* target, float* row, const float* vector,
                          int length) {
  return on_vector_path([=, gain = update.gain, loss = update.loss, offset = update.offset](auto bytes) {
    SumVector<bytes> sums[sizeof(Float4) * 2 / sizeof(SumVector<bytes>)] = {};
    constexpr int kStep = std::max<int>(kLanes, bytes / sizeof(float));
    const auto step = [&](int first, auto step_bytes, int count) {
      constexpr int kWidth = step_bytes / sizeof(float);
      for (int part = 0; part * kWidth < count; ++part) {
        const int i = first + part * kWidth;
        Simd<float, step_bytes> own = vector_at<float, step_bytes>(row + i);
        own += gain * vector_at<float, step_bytes>(target + i) - loss * (own + offset);
        store(row + i, own);
        own *= vector_at<float, step_bytes>(vector + i);
        if constexpr (kWidth > kLanes) {
          sums[0] += __builtin_shufflevector(own, own, 0, 1, 2, 3, 4, 5, 6, 7);
          sums[0] += __builtin_shufflevector(own, own, 8, 9, 10, 11, 12, 13, 14, 15);
        } else {
          sums[part] += own;
        }
      }
    };
    int first = 0;
    for (; first + kStep <= length; first += kStep) step(first, bytes, kStep);
    if (kStep > kLanes && first < length) step(first, VectorBytes<sizeof sums[0]>(), kLanes);
    return sum_of_parts(sums);
  });
}

void multiply(const FloatMatrix& matrix, const float* vector, float* product, int rows) {
  multiply_in_groups(
      matrix, rows, [](int i) { return i; }, vector, product);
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
