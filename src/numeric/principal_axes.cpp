#include "numeric/principal_axes.hpp"

#include <cmath>
#include <numeric>

#include "numeric/kernels.hpp"
#include "numeric/random.hpp"

namespace wayfield {

std::vector<std::vector<double>> principal_axes(const FloatMatrix& samples, int count) {
  constexpr int kPowerSteps = 12;
  const FloatMatrix scatter = gram_matrix(samples);
  const int size = scatter.rows();
  const auto inner = [](const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  Random random(0, 0, Purpose::embedding);
  std::vector<std::vector<double>> axes;
  FloatVector guess(scatter.stride());
  FloatVector product(size);
  while (std::ssize(axes) < count) {
    for (int i = 0; i < size; ++i) guess[i] = static_cast<float>(random.uniform(-1, 1));
    std::vector<double> axis;
    for (int step = 0; step < kPowerSteps; ++step) {
      multiply(scatter, guess.data(), product.data(), size);
      axis.assign(product.begin(), product.end());
      const double before = std::sqrt(inner(axis, axis));
      for (const std::vector<double>& earlier : axes) {
        const double along = inner(axis, earlier);
        for (int i = 0; i < size; ++i) axis[i] -= along * earlier[i];
      }
      const double after = std::sqrt(inner(axis, axis));
      for (int i = 0; i < size; ++i)
        guess[i] = static_cast<float>(axis[i] = after > 1e-6 * before ? axis[i] / after : 0);
    }
    axes.push_back(axis);
  }
  return axes;
}

}  // namespace wayfield
