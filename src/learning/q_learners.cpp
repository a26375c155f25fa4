// SARSA, Q-learning, Expected SARSA, Dyna-Q, Dyna-Q+ and prioritised sweeping (Sutton & Barto 2018,
// sections 6.4 to 6.6 and 8.2 to 8.4).
#include <algorithm>
#include <set>

#include "learning/learner_kinds.hpp"

namespace wayfield {
namespace {

constexpr double kLeastPriority = 1e-4;  // θ: smaller errors are not queued
constexpr size_t kReplaysShown = 60;

// A step is numbered 4 · square + move.
class QLearner final : public MazeLearner {
 public:
  QLearner(const LearnerRule& rule, const LearningRates& rates, int squares, Random replays)
      : rule_(rule),
        rates_(rates),
        replays_(replays),
        q_(size_t{4} * squares),
        model_(q_.size()),
        priorities_(q_.size()),
        tried_(squares),
        steps_into_(rule.kind == LearnerKind::prioritised_sweeping ? squares : 0) {}

  void pretrain() override {
    const std::vector<double> best = best_values(world().maze, rates_.discount);
    for (int step = 0; step < std::ssize(q_); ++step) {
      const int next = world().moves[step / 4][step % 4];
      if (next == step / 4 || world().is_goal(step / 4)) continue;
      const bool is_paid = world().is_goal(next);
      q_[step] = rule_.has_authors_values && !is_paid ? rates_.discount * best[next] : best[next];
      remember(step, {next, is_paid, is_paid ? 1.0 : 0.0});
    }
  }

  void begin_trial(int /*square*/) override { traces_.clear(); }

  // A move that is seen to be shut is worth nothing.
  void look(int square) override {
    if (rule_.bumps || rule_.has_authors_values) return;
    for (int step = 4 * square; step < 4 * square + 4; ++step) {
      if (world().moves[square][step % 4] != square || model_[step].next < 0) continue;
      model_[step].next = kShut;
      q_[step] = 0;
      queue_steps_into(square);
    }
  }

  MoveValues preferences(int square) const override {
    MoveValues found{};
    for (int move = 0; move < 4; ++move)
      found[move] = rule_.has_authors_values ? value(world().moves[square][move]) : q_[4 * square + move];
    return found;
  }

  bool wants_next_move() const override { return rule_.kind == LearnerKind::sarsa; }

  void learn(const Transition& made) override {
    const int step = 4 * made.square + made.move;
    if (rule_.kind == LearnerKind::dyna_q_plus) imagine_untried(made.square);
    remember(step, {made.next, made.ends, made.reward, ++time_});
    const double error = made.reward + (made.ends ? 0 : rates_.discount * onward_value(made)) - q_[step];
    const double change = rates_.learning_rate * error;
    if (replays() || rule_.table_trace_decay == 0) {
      q_[step] += change;
    } else {
      for (const auto& [marked, weight] : traces_.visit(step, rates_.discount * rule_.table_trace_decay))
        q_[marked] += weight * change;
    }
    has_diverged_ = has_diverged_ || !(std::abs(q_[step]) < diverged_value(rule_));
    if (rule_.kind == LearnerKind::prioritised_sweeping) queue_around(step);
    if (replays()) rest(rule_.planning_steps);
  }

  void rest(int steps) override {
    if (rule_.kind == LearnerKind::prioritised_sweeping) return sweep(steps);
    if (replays() && !seen_.empty()) replay_at_random(steps);
  }

  double value(int square) const override {
    const double* own = &q_[size_t{4} * square];
    if (rule_.bumps || !rule_.is_in_task) return *std::max_element(own, own + 4);
    // A move that is never offered stays at 0, which may be above the others.
    std::optional<double> best;
    for (int move = 0; move < 4; ++move) {
      if (world().moves[square][move] != square) best = std::max(best.value_or(own[move]), own[move]);
    }
    return best.value_or(0);
  }
  bool has_diverged() const override { return has_diverged_; }

  InnerWork inner_work(int /*square*/) const override {
    InnerWork work;
    for (size_t i = replayed_ - std::min(replayed_, kReplaysShown); i < replayed_; ++i)
      work.replayed.emplace_back(latest_[i % kReplaysShown] / 4, latest_[i % kReplaysShown] % 4);
    return work;
  }

 private:
  static constexpr int kUntried = -1;
  static constexpr int kShut = -2;

  // What a step led to, the last time that it was taken.
  struct Memory {
    int next = kUntried;
    bool ends = false;
    double reward = 0;
    int64_t time = 0;
  };

  bool replays() const { return replays_steps(rule_.kind); }

  // Where a recorded path stops short, SARSA has no next move, and takes the best.
  double onward_value(const Transition& made) const {
    if (made.next_move >= 0) return q_[4 * made.next + made.next_move];
    if (rule_.kind != LearnerKind::expected_sarsa) return value(made.next);
    const MoveValues chances =
        move_chances(preferences(made.next), offered_moves(rule_, world(), made.next), rule_.policy);
    double total = 0;
    for (int move = 0; move < 4; ++move) total += chances[move] * q_[4 * made.next + move];
    return total;
  }

  // Dyna-Q+ also replays moves that it has never made, as if they led nowhere and paid nothing.
  void imagine_untried(int square) {
    const std::array<bool, 4> is_offered = offered_moves(rule_, world(), square);
    for (int move = 0; move < 4; ++move) {
      if (is_offered[move] && model_[4 * square + move].next < 0) remember(4 * square + move, {square});
    }
  }

  void remember(int step, Memory memory) {
    if (model_[step].next == kUntried) {
      if (tried_[step / 4].empty()) seen_.push_back(step / 4);
      tried_[step / 4].push_back(step);
    }
    if (!steps_into_.empty() && model_[step].next != memory.next) steps_into_[memory.next].insert(step);
    model_[step] = memory;
  }

  double error_of(int step) const {
    const Memory& memory = model_[step];
    if (memory.next < 0) return 0;
    const double target = memory.reward + (memory.ends ? 0 : rates_.discount * value(memory.next));
    if (rule_.kind != LearnerKind::dyna_q_plus) return target - q_[step];
    return target + rule_.bonus * std::sqrt(static_cast<double>(time_ - memory.time)) - q_[step];
  }

  void replay(int step) {
    const double error = error_of(step);
    q_[step] += rates_.learning_rate * error;
    if (std::abs(error) > kLeastPriority) latest_[replayed_++ % kReplaysShown] = step;
  }

  // A square among those seen, and then a move among those tried there.
  void replay_at_random(int count) {
    for (int i = 0; i < count; ++i) {
      const std::vector<int>& steps = tried_[seen_[replays_.below(static_cast<int>(seen_.size()))]];
      replay(steps[replays_.below(static_cast<int>(steps.size()))]);
    }
  }

  void queue(int step) {
    const double priority = std::abs(error_of(step));
    if (priority <= std::max(kLeastPriority, priorities_[step])) return;
    queue_.erase({priorities_[step], step});
    queue_.emplace(priorities_[step] = priority, step);
  }

  void queue_steps_into(int square) {
    if (rule_.kind != LearnerKind::prioritised_sweeping) return;
    for (const int step : steps_into_[square]) {
      if (model_[step].next == square) queue(step);
    }
  }

  void queue_around(int step) {
    queue(step);
    queue_steps_into(step / 4);
  }

  // The largest errors are replayed first. A step whose error remains goes back in the queue.
  void sweep(int count) {
    for (int i = 0; i < count && !queue_.empty(); ++i) {
      const int step = queue_.extract(std::prev(queue_.end())).value().second;
      priorities_[step] = 0;
      replay(step);
      queue_around(step);
    }
  }

  LearnerRule rule_;
  LearningRates rates_;
  Random replays_;
  std::vector<double> q_;
  std::vector<Memory> model_;
  std::vector<double> priorities_;         // of the steps in the queue, and otherwise 0
  std::vector<std::vector<int>> tried_;    // the steps from each square
  std::vector<std::set<int>> steps_into_;  // each square, now or once; only for sweeping
  std::vector<int> seen_;
  int64_t time_ = 0;  // in real steps
  std::set<std::pair<double, int>> queue_;
  ShortTraces traces_;
  std::array<int, kReplaysShown> latest_{};
  size_t replayed_ = 0;
  bool has_diverged_ = false;
};

}  // namespace

std::unique_ptr<MazeLearner> make_q_learner(const LearnerRule& rule, const LearningRates& rates, int squares,
                                            Random replays) {
  return std::make_unique<QLearner>(rule, rates, squares, replays);
}

}  // namespace wayfield
