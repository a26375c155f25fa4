#include "numeric/run_projection.hpp"

#include <algorithm>

#include "numeric/float4.hpp"
#include "numeric/kernels.hpp"
#include "numeric/principal_axes.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {

RunProjection::RunProjection(const FloatMatrix& samples)
    : kept_(padded_length(samples.rows()) / 2), axes_(samples.rows(), (kept_ + 15) / 16 * 16) {
  const std::vector<std::vector<double>> axes = principal_axes(samples, kept_);
  for (int i = 0; i < axes_.rows(); ++i) {
    for (int axis = 0; axis < kept_; ++axis) axes_[i][axis] = static_cast<float>(axes[axis][i]);
  }
}

float RunProjection::project(const float* vector, int length, float* projected) const {
  constexpr float kRoundedShare = 2e-5F;  // of a squared length
  const int run = axes_.rows();
  float* next = projected;
  on_vector_path([&, run, kept = kept_](auto bytes) {
    constexpr int kWidth = bytes / sizeof(float);
    for (int first = 0; first < kept; first += kWidth) {
      Simd<float, bytes> sums[kRuns] = {};
      for (int i = 0; i < run; ++i) {
        const Simd<float, bytes> weights = vector_at<float, bytes>(axes_[i] + first);
        for (int k = 0; k < kRuns; ++k) sums[k] += weights * vector[k * run + i];
      }
      for (int part = 0; part < kWidth && first + part < kept; part += 4) {
        for (int k = 0; k < kRuns; ++k, next += 4)
          store(next, load4(reinterpret_cast<const float*>(&sums[k]) + part));
      }
    }
  });
  std::copy(vector + static_cast<ptrdiff_t>(kRuns) * run, vector + length, next);
  const float whole = squared_length(vector, length);
  const float kept = squared_length(projected, projected_length(length));
  return std::sqrt(std::max(0.0F, whole - kept) + kRoundedShare * whole);
}

}  // namespace wayfield
