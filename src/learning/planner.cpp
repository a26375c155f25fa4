// Learns a map, and plans on it. What it has not seen it believes to be open floor.
#include "learning/believed_maze.hpp"
#include "learning/learner_kinds.hpp"

namespace wayfield {
namespace {

class MapPlanner final : public MazeLearner {
 public:
  MapPlanner(const LearnerRule& rule, const LearningRates& rates, const GridMaze& shape)
      : discount_(rates.discount),
        counts_extra_step_(rule.has_authors_values),
        believed_(shape.width(), shape.height()),
        values_(shape.area()),
        is_visited_(shape.area()) {}

  void pretrain() override {
    believed_ = world().maze;
    plan();
  }

  void look(int square) override {
    const Square here = believed_.square_at(square);
    const bool was_goal = believes_goal(square) && !world().is_goal(square);
    if (was_goal) believed_.set(here, GridMaze::Mark::goal, false);
    is_visited_[square] = true;
    if (correct_map(believed_, world().maze, here) || was_goal) plan();
  }

  MoveValues preferences(int square) const override {
    MoveValues found{};
    for (size_t move = 0; move < found.size(); ++move) {
      const int next = world().moves[square][move];
      found[move] = counts_extra_step_ && !believes_goal(next) ? discount_ * values_[next] : values_[next];
    }
    return found;
  }

  void learn(const Transition& step) override {
    const int next = step.next;
    if (!step.ends || believes_goal(next)) return;
    believed_.set(believed_.square_at(next), GridMaze::Mark::goal);
    is_visited_[next] = true;
    plan();
  }

  double value(int square) const override { return values_[square]; }

  InnerWork inner_work(int square) const override {
    InnerWork work{.believed = believed_, .is_visited = is_visited_, .route = {square}};
    const std::vector<int> distances = moves_to_goal(believed_);
    for (int left = distances[square]; left > 0; --left) {
      const Square here = believed_.square_at(work.route.back());
      for (const Direction side : kDirections) {
        if (!believed_.can_move(here, side) ||
            distances[believed_.index_of(step_from(here, side))] != left - 1)
          continue;
        work.route.push_back(believed_.index_of(step_from(here, side)));
        break;
      }
    }
    return work;
  }

 private:
  bool believes_goal(int square) const {
    return believed_.has(believed_.square_at(square), GridMaze::Mark::goal);
  }
  void plan() { values_ = best_values(believed_, discount_); }

  double discount_;
  bool counts_extra_step_;
  GridMaze believed_;
  std::vector<double> values_;
  std::vector<bool> is_visited_;
};

}  // namespace

std::unique_ptr<MazeLearner> make_planner(const LearnerRule& rule, const LearningRates& rates,
                                          const GridMaze& shape) {
  return std::make_unique<MapPlanner>(rule, rates, shape);
}

}  // namespace wayfield
