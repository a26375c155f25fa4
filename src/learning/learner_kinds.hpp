// Makes each family of maze learner. Use make_learner, in maze_learner.hpp.
#pragma once

#include "learning/maze_learner.hpp"

namespace wayfield {

std::unique_ptr<MazeLearner> make_cell_learner(const LearnerRule& rule, const LearningRates& rates,
                                               const Basis& basis, bool cells_can_change);
std::unique_ptr<MazeLearner> make_q_learner(const LearnerRule& rule, const LearningRates& rates, int squares,
                                            Random replays);
std::unique_ptr<MazeLearner> make_successor_learner(const LearnerRule& rule, const LearningRates& rates,
                                                    int squares);
std::unique_ptr<MazeLearner> make_planner(const LearnerRule& rule, const LearningRates& rates,
                                          const GridMaze& shape);
std::unique_ptr<MazeLearner> make_task_planner(const LearningRates& rates, const GridMaze& shape);

// γ to the power of each square's moves to a goal, or 0 where there is no path.
std::vector<double> best_values(const GridMaze& maze, double discount);

// Sparse eligibility traces for one trial: each visited index with its decaying weight.
class ShortTraces {
 public:
  void clear() { marks_.clear(); }
  const std::vector<std::pair<int, double>>& visit(int index, double decay) {
    constexpr double kFaded = 1e-7;
    for (auto& mark : marks_) mark.second *= decay;
    std::erase_if(marks_, [](const std::pair<int, double>& mark) { return mark.second < kFaded; });
    for (auto& mark : marks_) {
      if (mark.first != index) continue;
      mark.second += 1;
      return marks_;
    }
    marks_.emplace_back(index, 1);
    return marks_;
  }

 private:
  std::vector<std::pair<int, double>> marks_;
};

}  // namespace wayfield
