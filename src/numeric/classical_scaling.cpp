#include "numeric/classical_scaling.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "numeric/kernels.hpp"
#include "numeric/random.hpp"

namespace wayfield {
namespace {

// Subspace iteration, not Lanczos: a square room's two leading eigenvalues are equal. The spare vectors
// absorb large negative eigenvalues, which distances along paths produce.
constexpr int kBlock = 6;
constexpr int kIterations = 20;

using Block = Eigen::Matrix<double, Eigen::Dynamic, kBlock>;

// −½ J D² J · block, where J subtracts the mean.
Block centred_product(const FloatMatrix& squared, const Block& block) {
  const int count = squared.rows();
  Block product(count, kBlock);
  FloatVector column(squared.stride());
  Eigen::VectorXf result(count);
  for (int k = 0; k < kBlock; ++k) {
    const double mean = block.col(k).mean();
    for (int i = 0; i < count; ++i) column[i] = static_cast<float>(block(i, k) - mean);
    multiply(squared, column.data(), result.data(), count);
    product.col(k) = -0.5 * result.cast<double>();
    product.col(k).array() -= product.col(k).mean();
  }
  return product;
}

// Gram–Schmidt. A column that adds no new direction becomes zero.
void orthonormalise(Block& block) {
  for (int k = 0; k < kBlock; ++k) {
    const double before = block.col(k).norm();
    for (int j = 0; j < k; ++j) block.col(k) -= block.col(j).dot(block.col(k)) * block.col(j);
    const double after = block.col(k).norm();
    block.col(k) *= after > 1e-6 * before ? 1 / after : 0;
  }
}

}  // namespace

std::vector<Point> classical_scaling(const FloatMatrix& distances) {
  const int count = distances.rows();
  FloatMatrix squared(count, count);
  Random random(0, 1, Purpose::embedding);
  Block block(count, kBlock);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) squared[i][j] = distances[i][j] * distances[i][j];
    for (int k = 0; k < kBlock; ++k) block(i, k) = random.uniform();
  }
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    block = centred_product(squared, block);
    orthonormalise(block);
  }
  using Small = Eigen::Matrix<double, kBlock, kBlock>;
  const Small projected = block.transpose().lazyProduct(centred_product(squared, block));
  const Eigen::SelfAdjointEigenSolver<Small> solver(projected);
  const auto axis = [&](int k) -> Eigen::VectorXd {
    return std::sqrt(std::max(solver.eigenvalues()[k], 0.0)) *
           block.lazyProduct(solver.eigenvectors().col(k));
  };
  const Eigen::VectorXd x = axis(kBlock - 1);
  const Eigen::VectorXd y = axis(kBlock - 2);
  std::vector<Point> points(count);
  for (int i = 0; i < count; ++i) points[i] = {x[i], y[i]};
  return points;
}

}  // namespace wayfield
