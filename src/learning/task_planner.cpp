// Learns a task's map, what each square pays, and where moves have led, and plans on them by value iteration.
// What it has not seen it believes to be open floor that pays nothing.
#include <algorithm>

#include "learning/believed_maze.hpp"
#include "learning/learner_kinds.hpp"

namespace wayfield {
namespace {

class TaskPlanner final : public MazeLearner {
 public:
  TaskPlanner(const LearningRates& rates, const GridMaze& shape)
      : discount_(rates.discount),
        believed_(shape.width(), shape.height()),
        moves_(moves_in(believed_)),
        arrivals_(shape.area()),
        values_(shape.area()),
        is_visited_(shape.area()) {
    for (int square = 0; square < shape.area(); ++square) arrivals_[square].next = square;
  }

  void pretrain() override {}

  void look(int square) override {
    is_visited_[square] = true;
    if (!correct_map(believed_, world().maze, believed_.square_at(square))) return;
    moves_ = moves_in(believed_);
    plan();
  }

  MoveValues preferences(int square) const override {
    return {worth(square, 0), worth(square, 1), worth(square, 2), worth(square, 3)};
  }

  void learn(const Transition& step) override {
    const Arrival arrival{step.next, step.reward, step.ends};
    const bool is_news = arrivals_[step.landed] != arrival || landing(step.square, step.move) != step.landed;
    if (!is_news) return;
    arrivals_[step.landed] = arrival;
    is_visited_[step.landed] = true;
    surprises_.erase(4 * step.square + step.move);
    if (moves_[step.square][step.move] != step.landed) surprises_[4 * step.square + step.move] = step.landed;
    plan();
  }

  double value(int square) const override { return values_[square]; }

  InnerWork inner_work(int square) const override {
    InnerWork work{.believed = believed_, .is_visited = is_visited_, .route = {square}};
    while (std::ssize(work.route) <= believed_.area()) {
      const MoveValues moves = preferences(square);
      const int landed =
          landing(square, static_cast<int>(std::max_element(moves.begin(), moves.end()) - moves.begin()));
      if (std::count(work.route.begin(), work.route.end(), landed) > 0) break;
      work.route.push_back(landed);
      if (arrivals_[landed].ends) return work;
      square = arrivals_[landed].next;
    }
    work.route.resize(1);
    return work;
  }

 private:
  // What happened when it last landed on a square.
  struct Arrival {
    int next = 0;
    double reward = 0;
    bool ends = false;

    bool operator==(const Arrival&) const = default;
  };

  int landing(int square, int move) const {
    const auto found = surprises_.find(4 * square + move);
    return found != surprises_.end() ? found->second : moves_[square][move];
  }

  double worth(int square, int move) const {
    const Arrival& arrival = arrivals_[landing(square, move)];
    return arrival.reward + (arrival.ends ? 0 : discount_ * values_[arrival.next]);
  }

  // It looks no further ahead than there are squares.
  void plan() {
    std::fill(values_.begin(), values_.end(), 0);
    std::vector<double> next = values_;
    for (int sweep = 0; sweep < believed_.area(); ++sweep) {
      for (int square = 0; square < believed_.area(); ++square) {
        const MoveValues moves = preferences(square);
        next[square] = *std::max_element(moves.begin(), moves.end());
      }
      if (next == values_) return;
      std::swap(next, values_);
    }
  }

  double discount_;
  GridMaze believed_;
  MoveTable moves_;
  std::map<int, int> surprises_;  // by 4 · square + move: where it landed, if not where the map says
  std::vector<Arrival> arrivals_;
  std::vector<double> values_;
  std::vector<bool> is_visited_;
};

}  // namespace

std::unique_ptr<MazeLearner> make_task_planner(const LearningRates& rates, const GridMaze& shape) {
  return std::make_unique<TaskPlanner>(rates, shape);
}

}  // namespace wayfield
