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
      LearnerType{LearnerKind::script, "script", "Script", 4},
      LearnerType{LearnerKind::sarsa, "sarsa", "SARSA", 3},
      LearnerType{LearnerKind::expected_sarsa, "expected-sarsa", "Expected SARSA", 5},
      LearnerType{LearnerKind::dyna_q_plus, "dyna-q-plus", "Dyna-Q+", 1}};
  return kTypes;
}

LearnerWorld::LearnerWorld(GridMaze given, std::shared_ptr<const Basis> cells, const GridMaze& cell_maze)
    : maze(std::move(given)), moves(moves_in(maze)), basis(std::move(cells)) {
  static std::atomic<uint64_t> worlds_made = 0;
  serial = ++worlds_made;
  const StateGraph graph(cell_maze);
  for (int index = 0; index < maze.area() && basis; ++index) {
    const Square square = maze.square_at(index);
    rows.push_back(cell_maze.is_open(square) ? graph.state_at(square)
                                             : graph.nearest_state(centre_of(square)));
  }
}

GridMaze maze_for_cells(const BasisKind& kind, const GridMaze& maze, const GridMaze& whole) {
  if (kind.family != CellFamily::successor && kind.family != CellFamily::laplacian &&
      kind.family != CellFamily::from_script)
    return maze;
  // These may have a cell for each state, so blocked squares stay states, with thin walls round them.
  GridMaze walled(maze.width(), maze.height());
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    walled.set(square, GridMaze::Mark::blocked, !whole.is_open(square));
    for (const Direction side : {Direction::east, Direction::south})
      walled.set_wall(square, side, !maze.can_move(square, side));
  }
  for (const Square goal : maze.squares_with(GridMaze::Mark::goal)) walled.set(goal, GridMaze::Mark::goal);
  return walled;
}

CellMazes::CellMazes(const Task& task, const BasisKind& kind) {
  const GridMaze whole = task.whole_floor();
  for (const Phase& phase : task.phases) {
    const GridMaze maze =
        kind.follows_walls() ? maze_for_cells(kind, task.first_floor(phase).maze, whole) : whole;
    of_phase.push_back(std::find(mazes.begin(), mazes.end(), maze) - mazes.begin());
    if (of_phase.back() == mazes.size()) mazes.push_back(maze);
  }
}

std::vector<std::shared_ptr<const Basis>> CellMazes::cells(const BasisDefinition& definition) const {
  std::vector<std::shared_ptr<const Basis>> all;
  for (const GridMaze& maze : mazes) {
    all.push_back(shared_basis(maze, definition));
    check_same_cells(*all.front(), *all.back());
  }
  return all;
}

std::string unfitness(LearnerKind kind, const Task& task) {
  const bool looks_ahead = kind == LearnerKind::td || kind == LearnerKind::successor;
  if (looks_ahead && task.has_tile([](const Tile& tile) { return tile.push != Square{}; }))
    return "values a move by the square beside it, so it cannot allow for a push";
  if (kind == LearnerKind::planner &&
      (task.has_slips() || task.has_tile([](const Tile& tile) { return tile.chance < 1; })))
    return "takes every outcome to be certain, so it cannot plan for a slip or a chance";
  return "";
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
      : rule.kind == LearnerKind::planner
          ? rule.is_in_task ? make_task_planner(rates, world.maze) : make_planner(rule, rates, world.maze)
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
