// Learns where it tends to go (the successor representation of Dayan 1993) apart from where the reward is.
#include <algorithm>

#include "learning/learner_kinds.hpp"

namespace wayfield {
namespace {

class SuccessorLearner final : public MazeLearner {
 public:
  SuccessorLearner(const LearnerRule& rule, const LearningRates& rates, int squares)
      : rates_(rates),
        trace_decay_(rule.table_trace_decay),
        reward_rate_(rule.is_in_task ? rates.learning_rate : 1),
        successors_(squares, squares),
        errors_(successors_.stride()) {
    for (int square = 0; square < squares; ++square) successors_[square][square] = 1;
  }

  // Each square is taken to lead to its nearest goal by a shortest path.
  void pretrain() override {
    const std::vector<int> distances = moves_to_goal(world().maze);
    for (int distance = 0; std::count(distances.begin(), distances.end(), distance) > 0; ++distance) {
      for (int square = 0; square < successors_.rows(); ++square) {
        if (distances[square] != distance) continue;
        if (distance == 0) rewards_.emplace_back(square, 1);
        const std::array<int, 4>& moves = world().moves[square];
        const auto is_nearer = [&](int next) { return distances[next] == distance - 1; };
        const auto share = static_cast<float>(rates_.discount /
                                              static_cast<double>(std::max<ptrdiff_t>(
                                                  1, std::count_if(moves.begin(), moves.end(), is_nearer))));
        for (const int next : moves) {
          for (int i = 0; i < successors_.columns() && is_nearer(next); ++i)
            successors_[square][i] += share * successors_[next][i];
        }
      }
    }
  }

  void begin_trial(int /*square*/) override { traces_.clear(); }

  MoveValues preferences(int square) const override {
    const std::array<int, 4>& moves = world().moves[square];
    return {value(moves[0]), value(moves[1]), value(moves[2]), value(moves[3])};
  }

  // M(s) ← M(s) + α (1ₛ + γ M(s′) − M(s)). Nothing follows an ending.
  void learn(const Transition& step) override {
    const int square = step.square;
    const int next = step.landed;
    learn_reward(next, step.reward);
    if (step.ends) {
      std::fill_n(successors_[next], successors_.columns(), 0);
      successors_[next][next] = 1;
      if (next == square) return;
    } else if (step.next != next) {
      // A square that sends it on has the future of the one that it is sent to.
      std::copy_n(successors_[step.next], successors_.columns(), successors_[next]);
      successors_[next][step.next] -= 1;
      successors_[next][next] += 1;
    }
    const auto discount = static_cast<float>(rates_.discount);
    const int length = successors_.stride();
    const float* here = successors_[square];
    const float* there = successors_[next];
    float* errors = errors_.data();
    for (int i = 0; i < length; ++i) errors[i] = discount * there[i] - here[i];
    errors[square] += 1;
    for (const auto& [marked, weight] : traces_.visit(square, rates_.discount * trace_decay_)) {
      const auto rate = static_cast<float>(weight * rates_.learning_rate);
      float* row = successors_[marked];
      for (int i = 0; i < length; ++i) {
        const float entry = row[i] + rate * errors[i];
        row[i] = std::abs(entry) < 1e-20F ? 0 : entry;  // denormal numbers are slow
      }
    }
    has_diverged_ = has_diverged_ || !(std::abs(here[square]) < 1e6F);
  }

  double value(int square) const override {
    double total = 0;
    for (const auto& [place, reward] : rewards_) total += reward * successors_[square][place];
    return total;
  }

  bool has_diverged() const override { return has_diverged_; }

  InnerWork inner_work(int square) const override {
    return {.successors = {successors_[square], successors_[square] + successors_.columns()}};
  }

 private:
  void learn_reward(int square, double paid) {
    const auto known = std::find_if(rewards_.begin(), rewards_.end(),
                                    [&](const auto& each) { return each.first == square; });
    const double before = known != rewards_.end() ? known->second : 0;
    if (known != rewards_.end()) rewards_.erase(known);
    if (const double reward = before + reward_rate_ * (paid - before); reward != 0)
      rewards_.emplace_back(square, reward);
  }

  LearningRates rates_;
  double trace_decay_;
  double reward_rate_;
  FloatMatrix successors_;
  FloatVector errors_;
  std::vector<std::pair<int, double>> rewards_;  // what squares pay, where that is not 0
  ShortTraces traces_;
  bool has_diverged_ = false;
};

}  // namespace

std::unique_ptr<MazeLearner> make_successor_learner(const LearnerRule& rule, const LearningRates& rates,
                                                    int squares) {
  return std::make_unique<SuccessorLearner>(rule, rates, squares);
}

}  // namespace wayfield
