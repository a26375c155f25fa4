// TD(λ) (Gustafson & Daw 2011) and the actor-critic (Bartlett et al. 2022), on any cells.
#include <algorithm>

#include "learning/learner_kinds.hpp"
#include "numeric/kernels.hpp"

namespace wayfield {
namespace {

// Several linear functions of the cells, each with its eligibility trace. Where the cells never change, it
// keeps the functions' values at every state instead of their weights, which is the same rule through the
// Gram matrix.
class LinearOutputs {
 public:
  LinearOutputs(int outputs, const Basis& basis, bool cells_can_change)
      : keeps_values_(basis.is_table() || (!cells_can_change && !basis.gram.empty())),
        numbers_(outputs, keeps_values_ ? basis.states : basis.features.columns()),
        traces_(numbers_),
        silence_(numbers_.stride()) {}

  std::array<float, kDotRows> at_rows(const Basis& basis, int output,
                                      const std::array<int, kDotRows>& rows) const {
    const float* own = numbers_[output];
    if (keeps_values_) return {own[rows[0]], own[rows[1]], own[rows[2]], own[rows[3]], own[rows[4]]};
    const FloatMatrix& phi = basis.features;
    return dot_products({phi[rows[0]], phi[rows[1]], phi[rows[2]], phi[rows[3]], phi[rows[4]]}, own,
                        phi.stride());
  }

  float at(const Basis& basis, int output, int row) const {
    if (keeps_values_) return numbers_[output][row];
    return at_rows(basis, output, {row, row, row, row, row})[0];
  }

  // e ← decay · e + φ(row), or without φ if the row is −1; w ← w + step · e.
  void learn(const Basis& basis, int output, int row, double decay, double step) {
    const bool is_entry = row >= 0 && basis.is_table();
    if (is_entry) silence_[row] = 1;
    const float* added = row < 0 || is_entry ? silence_.data()
                         : keeps_values_     ? basis.gram[row]
                                             : basis.features[row];
    float* trace = traces_[output];
    apply_update({added, static_cast<float>(decay), static_cast<float>(step)}, trace, numbers_[output],
                 numbers_.stride());
    if (is_entry) silence_[row] = 0;
  }

  // Idle traces would decay into denormal numbers, which are slow on many processors.
  void drop_faded_traces() {
    for (int output = 0; output < traces_.rows(); ++output) {
      float* trace = traces_[output];
      for (int i = 0; i < traces_.stride(); ++i) trace[i] = std::abs(trace[i]) < 1e-12F ? 0 : trace[i];
    }
  }

 private:
  bool keeps_values_;
  FloatMatrix numbers_;
  FloatMatrix traces_;
  FloatVector silence_;
};

class CellLearner final : public MazeLearner {
 public:
  CellLearner(const LearnerRule& rule, const LearningRates& rates, const Basis& basis, bool cells_can_change)
      : rates_(rates),
        actor_rate_(rule.actor_rate),
        has_actor_(rule.kind == LearnerKind::actor_critic),
        diverged_value_(diverged_value(rule)),
        outputs_(has_actor_ ? 1 + 4 : 1, basis, cells_can_change) {}

  // By sweeps of the delta rule, which leave a smooth fit where the cells cannot give an exact one.
  void pretrain() override {
    constexpr int kSweeps = 20;
    const std::vector<double> best = best_values(world().maze, rates_.discount);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      for (int square = 0; square < world().maze.area(); ++square) {
        const int row = world().rows[square];
        for (int output = 0; output <= (has_actor_ ? 4 : 0); ++output) {
          const double target = best[output == kCritic ? square : world().moves[square][output - 1]];
          outputs_.learn(cells(), output, row, 0, target - outputs_.at(cells(), output, row));
        }
      }
    }
  }

  void begin_trial(int /*square*/) override { steps_ = 0; }

  MoveValues preferences(int square) const override {
    MoveValues found{};
    if (has_actor_) {
      for (int move = 0; move < 4; ++move) found[move] = outputs_.at(cells(), 1 + move, world().rows[square]);
    } else {
      std::copy_n(around(square).begin(), 4, found.begin());
    }
    return found;
  }

  // The actor-critic is paid for a step. For TD(λ), which chooses by the values of its neighbours, a reward
  // belongs to the square that gave it, and is part of that square's value.
  void learn(const Transition& step) override {
    const std::array<float, kDotRows> values = around(step.square);
    const int aimed = world().moves[step.square][step.move];
    const int judged = has_actor_ ? step.next : step.landed;
    const float there = judged == aimed ? values[step.move] : static_cast<float>(value(judged));
    has_diverged_ = has_diverged_ || !(std::max(std::abs(values[4]), std::abs(there)) < diverged_value_);
    if (has_diverged_) return;
    double decay = steps_++ == 0 ? 0 : rates_.discount * rates_.trace_decay;
    paid_.resize(world().moves.size());
    const double reward = has_actor_ ? step.reward : paid_[step.square];
    const double error = reward + (has_actor_ && step.ends ? 0 : rates_.discount * there) - values[4];
    const int row = world().rows[step.square];
    const bool is_placed = step.ends && step.landed == step.square;
    if (has_actor_ || !is_placed) outputs_.learn(cells(), kCritic, row, decay, rates_.learning_rate * error);
    for (int other = 0; other < 4 && has_actor_; ++other)
      outputs_.learn(cells(), 1 + other, other == step.move ? row : -1, decay, actor_rate_ * error);
    paid_[step.landed] = step.ends ? 0 : step.reward;
    if (!has_actor_ && (step.ends || step.next != step.landed)) {
      const double onward = step.ends ? 0 : value(step.next) - paid_[step.next];
      decay = is_placed ? 0 : rates_.discount * rates_.trace_decay;
      outputs_.learn(cells(), kCritic, world().rows[step.landed], decay,
                     rates_.learning_rate * (step.reward + onward - value(step.landed)));
    }
    if (steps_ % 16 == 0) outputs_.drop_faded_traces();
  }

  double value(int square) const override { return outputs_.at(cells(), kCritic, world().rows[square]); }
  bool has_diverged() const override { return has_diverged_; }

 private:
  static constexpr int kCritic = 0;  // the actor has one output for each move after it

  const Basis& cells() const { return *world().basis; }
  // The values of the four neighbours, and then of the square itself.
  std::array<float, kDotRows> around(int square) const {
    const std::vector<int>& rows = world().rows;
    const std::array<int, 4>& moves = world().moves[square];
    return outputs_.at_rows(cells(), kCritic,
                            {rows[moves[0]], rows[moves[1]], rows[moves[2]], rows[moves[3]], rows[square]});
  }

  LearningRates rates_;
  double actor_rate_;
  bool has_actor_;
  float diverged_value_;
  LinearOutputs outputs_;
  std::vector<double> paid_;  // by each square, when it was last landed on and the trial went on
  int steps_ = 0;
  bool has_diverged_ = false;
};

}  // namespace

std::unique_ptr<MazeLearner> make_cell_learner(const LearnerRule& rule, const LearningRates& rates,
                                               const Basis& basis, bool cells_can_change) {
  return std::make_unique<CellLearner>(rule, rates, basis, cells_can_change);
}

}  // namespace wayfield
