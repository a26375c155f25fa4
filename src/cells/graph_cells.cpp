#include "cells/graph_cells.hpp"

#include <Spectra/SymEigsSolver.h>

#include <Eigen/Eigenvalues>
#include <Eigen/SparseCholesky>
#include <algorithm>

#include "base/input_error.hpp"
#include "world/embedding.hpp"

namespace wayfield {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

// degree + shift on the diagonal, −coupling between neighbours.
SparseMatrix graph_matrix(const StateGraph& graph, double coupling, double shift) {
  std::vector<Eigen::Triplet<double>> entries;
  for (int state = 0; state < graph.size(); ++state) {
    entries.emplace_back(state, state, shift);
    for (const int next : graph.moves(state)) {
      if (next == state) continue;
      entries.emplace_back(state, state, 1);
      entries.emplace_back(state, next, -coupling);
    }
  }
  SparseMatrix matrix(graph.size(), graph.size());
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

// The entry of largest size becomes +1, which also settles an eigenvector's sign.
void store_with_peak_one(const Eigen::VectorXd& values, int cell, FloatMatrix& rates) {
  Eigen::Index peak = 0;
  values.cwiseAbs().maxCoeff(&peak);
  for (int state = 0; state < rates.rows(); ++state)
    rates[state][cell] = static_cast<float>(values[state] / values[peak]);
}

// (L + shift)⁻¹ as an operator for Spectra: its largest eigenvalues are the Laplacian's smallest.
class InverseLaplacian {
 public:
  using Scalar = double;

  explicit InverseLaplacian(const StateGraph& graph) : solver_(graph_matrix(graph, 1, 1.0 / graph.size())) {}

  Eigen::Index rows() const { return solver_.rows(); }
  Eigen::Index cols() const { return solver_.cols(); }

  void perform_op(const double* in, double* out) const {
    Eigen::Map<Eigen::VectorXd>(out, rows()) = solver_.solve(Eigen::Map<const Eigen::VectorXd>(in, rows()));
  }

 private:
  Eigen::SimplicialLDLT<SparseMatrix> solver_;
};

Eigen::MatrixXd smoothest_eigenvectors(const StateGraph& graph, int count) {
  const int krylov_size = 2 * count + 20;
  if (graph.size() <= 2 * krylov_size) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> dense(graph_matrix(graph, 1, 0).toDense());
    return dense.eigenvectors().leftCols(count);
  }
  InverseLaplacian inverse(graph);
  Spectra::SymEigsSolver<InverseLaplacian> lanczos(inverse, count, krylov_size);
  lanczos.init();
  lanczos.compute(Spectra::SortRule::LargestAlge);
  if (lanczos.info() != Spectra::CompInfo::Successful)
    throw InputError("The Laplacian eigenfunctions of this maze did not converge. Try fewer of them.");
  return lanczos.eigenvectors();
}

}  // namespace

FloatMatrix path_place_rates(std::span<const PlaceCell> cells, const StateGraph& graph) {
  constexpr double kCityBlockWidening = 1.25;  // moves average 4/π of the straight line
  const UnitFrame frame(graph.centres());
  FloatMatrix rates(graph.size(), static_cast<int>(cells.size()));
  for (int cell = 0; cell < rates.columns(); ++cell) {
    const std::vector<int> moves =
        graph.distances_from(graph.nearest_state(frame.from_unit(cells[cell].centre)));
    const PlaceCell field{{0, 0}, kCityBlockWidening * cells[cell].width * frame.side()};
    for (int state = 0; state < graph.size(); ++state) {
      if (moves[state] == kUnreachable) continue;
      rates[state][cell] = static_cast<float>(field.rate({static_cast<double>(moves[state]), 0}));
    }
  }
  return rates;
}

FloatMatrix successor_rates(const StateGraph& graph, double discount, int max_cells) {
  // With P = D⁻¹A, a column of (I − γP)⁻¹ is proportional to that of the symmetric (D − γA)⁻¹.
  // The shift keeps a walled-in square, of degree 0, from making it singular.
  const Eigen::SimplicialLDLT<SparseMatrix> solver(graph_matrix(graph, discount, 1e-12));
  const std::vector<int> targets = graph.spread_states(max_cells);
  FloatMatrix rates(graph.size(), static_cast<int>(targets.size()));
  for (int cell = 0; cell < rates.columns(); ++cell) {
    const Eigen::VectorXd visit = Eigen::VectorXd::Unit(graph.size(), targets[cell]);
    store_with_peak_one(solver.solve(visit), cell, rates);
  }
  return rates;
}

FloatMatrix laplacian_rates(const StateGraph& graph, int count) {
  FloatMatrix rates(graph.size(), std::min(count, graph.size()));
  const Eigen::MatrixXd vectors = smoothest_eigenvectors(graph, rates.columns());
  for (int cell = 0; cell < rates.columns(); ++cell) store_with_peak_one(vectors.col(cell), cell, rates);
  return rates;
}

}  // namespace wayfield
