#include "learning/maze_learner.hpp"

#include <algorithm>
#include <atomic>

#include "learning/learner_kinds.hpp"

namespace wayfield {

std::span<const LearnerType> learner_types() {
  // None of the commonest cells has the colour of one of the middle six.
  static constexpr std::array kTypes{
      LearnerType{LearnerKind::td, "td", "TD(λ)", 0, true, true},
      LearnerType{LearnerKind::actor_critic, "actor-critic", "Actor-critic", 11, true, true},
      LearnerType{LearnerKind::q_learning, "q-learning", "Q-learning", 13},
      LearnerType{LearnerKind::dyna_q, "dyna-q", "Dyna-Q", 8},
      LearnerType{LearnerKind::prioritised_sweeping, "prioritised-sweeping", "Prioritised sweeping", 9},
      LearnerType{LearnerKind::successor, "successor", "Successor learner", 12},
      LearnerType{LearnerKind::planner, "planner", "Planner", 7, false, false, false},
      LearnerType{LearnerKind::script, "script", "Script", 4}};
  return kTypes;
}

LearnerWorld::LearnerWorld(GridMaze given, std::shared_ptr<const Basis> cells, const GridMaze& cell_maze)
    : maze(std::move(given)), basis(std::move(cells)) {
  static std::atomic<uint64_t> worlds_made = 0;
  serial = ++worlds_made;
  const StateGraph graph(cell_maze);
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    std::array<int, 4>& own = moves.emplace_back();
    for (size_t move = 0; move < own.size(); ++move) {
      const Square next = step_from(square, kDirections[move]);
      own[move] =
          maze.is_open(next) && !maze.has_wall(square, kDirections[move]) ? maze.index_of(next) : index;
    }
    if (basis)
      rows.push_back(cell_maze.is_open(square) ? graph.state_at(square)
                                               : graph.nearest_state(centre_of(square)));
  }
}

std::vector<int> moves_to_goal(const GridMaze& maze) {
  const StateGraph graph(maze);
  const std::vector<int> by_state =
      graph.distances_from(graph.states_at(maze.squares_with(GridMaze::Mark::goal)));
  std::vector<int> by_square(maze.area(), kUnreachable);
  for (int state = 0; state < graph.size(); ++state)
    by_square[maze.index_of(graph.square(state))] = by_state[state];
  return by_square;
}

std::vector<double> best_values(const GridMaze& maze, double discount) {
  std::vector<double> powers{1};
  std::vector<double> values;
  for (const int distance : moves_to_goal(maze)) {
    while (std::ssize(powers) <= distance) powers.push_back(powers.back() * discount);
    values.push_back(distance == kUnreachable ? 0 : powers[distance]);
  }
  return values;
}

std::unique_ptr<MazeLearner> make_learner(const LearnerRule& rule, const LearningRates& rates,
                                          const LearnerWorld& world, Random replays, bool cells_can_change) {
  std::unique_ptr<MazeLearner> learner =
      rule.kind == LearnerKind::script ? rule.user_learner->make(rule, rates, world, replays)
      : learner_types()[static_cast<size_t>(rule.kind)].uses_cells
          ? make_cell_learner(rule, rates, *world.basis, cells_can_change)
      : rule.kind == LearnerKind::planner   ? make_planner(rule, rates, world.maze)
      : rule.kind == LearnerKind::successor ? make_successor_learner(rule, rates, world.maze.area())
                                            : make_q_learner(rule, rates, world.maze.area(), replays);
  learner->enter(world);
  return learner;
}

MoveValues move_chances(const MoveValues& preferences, const std::array<bool, 4>& is_offered,
                        const MovePolicy& policy) {
  double best = -std::numeric_limits<double>::infinity();
  for (size_t move = 0; move < 4; ++move) best = is_offered[move] ? std::max(best, preferences[move]) : best;
  MoveValues chances{};
  double total = 0;
  for (size_t move = 0; move < 4; ++move) {
    if (!is_offered[move]) continue;
    total += chances[move] = preferences[move] == best ? 1
                             : policy.epsilon
                                 ? 0
                                 : portable::exp(policy.inverse_temperature * (preferences[move] - best));
  }
  const double epsilon = policy.epsilon.value_or(0);
  const auto offered = static_cast<double>(std::count(is_offered.begin(), is_offered.end(), true));
  for (size_t move = 0; move < 4; ++move) {
    if (is_offered[move]) chances[move] = (1 - epsilon) * chances[move] / total + epsilon / offered;
  }
  return chances;
}

std::array<bool, 4> open_moves(const LearnerWorld& world, int square) {
  const std::array<int, 4>& moves = world.moves[square];
  return {moves[0] != square, moves[1] != square, moves[2] != square, moves[3] != square};
}

int sample_move(const MoveValues& chances, double uniform) {
  int chosen = 0;
  for (int move = 0; move < 4 && uniform >= 0; ++move) {
    if (chances[move] > 0) chosen = move;
    uniform -= chances[move];
  }
  return chosen;
}

}  // namespace wayfield
