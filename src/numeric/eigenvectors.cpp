#include "numeric/eigenvectors.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

namespace wayfield {

std::vector<Eigenvector> symmetric_eigenvectors(std::span<const std::span<double>> rows) {
  const auto size = static_cast<Eigen::Index>(rows.size());
  Eigen::MatrixXd matrix(size, size);
  for (Eigen::Index i = 0; i < size; ++i) std::copy(rows[i].begin(), rows[i].end(), matrix.col(i).data());
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix);
  std::vector<Eigenvector> all;
  for (Eigen::Index i = size - 1; i >= 0 && solver.info() == Eigen::Success; --i) {
    const double* first = solver.eigenvectors().col(i).data();
    std::vector<double> entries(first, first + size);
    const double largest = *std::max_element(entries.begin(), entries.end(),
                                             [](double a, double b) { return std::abs(a) < std::abs(b); });
    for (double& entry : entries) entry = largest < 0 ? -entry : entry;
    all.push_back({solver.eigenvalues()[i], std::move(entries)});
  }
  return all;
}

}  // namespace wayfield
