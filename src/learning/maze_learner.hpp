// What every learner of a grid maze offers: preferences over the moves from a square, and learning from one
// step. It can therefore act by itself, or be led along a recorded path. Squares are counted row by row.
#pragma once

#include <optional>

#include "cells/basis.hpp"
#include "learning/user_report.hpp"
#include "world/task.hpp"

namespace wayfield {

enum class LearnerKind {
  td,
  actor_critic,
  q_learning,
  dyna_q,
  prioritised_sweeping,
  successor,
  planner,
  script,
  sarsa,
  expected_sarsa,
  dyna_q_plus
};

struct LearnerType {
  LearnerKind kind = LearnerKind::td;
  std::string_view name;
  std::string_view label;
  int colour = 0;           // its index among the figures' series colours
  bool uses_cells = false;  // the others keep tables
  // Which of the LearningRates it reads.
  bool has_lambda = false;
  bool has_alpha = true;
  bool has_gamma = true;
};

// In the order of LearnerKind.
std::span<const LearnerType> learner_types();

inline bool replays_steps(LearnerKind kind) {
  return kind == LearnerKind::dyna_q || kind == LearnerKind::dyna_q_plus ||
         kind == LearnerKind::prioritised_sweeping;
}

class UserLearner;

// How preferences become moves.
struct MovePolicy {
  double inverse_temperature = 1;
  std::optional<double> epsilon;  // if given, the policy is ε-greedy with ties shared, and no softmax
};

// What a learner does besides following its rates.
struct LearnerRule {
  LearnerKind kind = LearnerKind::td;
  double actor_rate = 0.9;
  double table_trace_decay = 0;  // λ of Q-learning, SARSA and the successor learner
  int planning_steps = 5;        // remembered steps replayed after each real one
  bool bumps = false;            // it cannot see walls, and a move into one leaves it where it is
  // As in de Cothi et al.'s code: a move is worth the best Q of the square that it leads to, and a planned
  // route counts one step more.
  bool has_authors_values = false;
  std::shared_ptr<const UserLearner> user_learner;  // for the kind `script`
  bool is_watched = false;  // a script then tells of its replays, and its failure is kept instead of thrown
  MovePolicy policy;        // Expected SARSA learns the value of following it
  double bonus = 0.001;     // κ of Dyna-Q+
  bool is_in_task = false;  // rewards may be of any size or sign, and need not be certain
};

struct LearningRates {
  double learning_rate = 0.1;  // α
  double discount = 0.9;       // γ
  double trace_decay = 0.9;    // λ of the learners that use cells
};

// A run has diverged once the agent meets a value of this size; true values lie in 0 … 1. At a large α the
// values seldom overflow: they swing to several times the reward and collapse, again and again.
inline constexpr float kDivergedValue = 4;

inline float diverged_value(const LearnerRule& rule) {
  return rule.is_in_task || rule.kind == LearnerKind::dyna_q_plus ? 1e15F : kDivergedValue;
}

// One for each of kDirections.
using MoveValues = std::array<double, 4>;

// A maze as a learner meets it.
struct LearnerWorld {
  // `cells` may be null. They were made for `cell_maze`, which has the same size and is usually the same
  // maze.
  LearnerWorld(GridMaze given, std::shared_ptr<const Basis> cells, const GridMaze& cell_maze);

  bool is_goal(int square) const { return maze.has(maze.square_at(square), GridMaze::Mark::goal); }
  // A step in a plain maze, where entering a goal pays 1 and ends the trial.
  Transition plain_step(int square, int move) const {
    const int next = moves[square][move];
    return {square, move, next, next, is_goal(next) ? 1.0 : 0.0, is_goal(next)};
  }

  GridMaze maze;  // that of a task marks no goal and no start
  // Where each move leads; the square itself where the way is shut. A move may lead out of a blocked square.
  MoveTable moves;
  std::shared_ptr<const Basis> basis;
  std::vector<int> rows;  // each square's row in the basis, or the nearest row if it has none
  uint64_t serial = 0;    // differs between any two worlds that were made apart
};

// The maze for which cells that follow walls are made, when the weights need the same cells in every maze on
// the `whole` floor.
GridMaze maze_for_cells(const BasisKind& kind, const GridMaze& maze, const GridMaze& whole);

// The mazes for which a task's cells are made, and which of them each phase has.
struct CellMazes {
  CellMazes(const Task& task, const BasisKind& kind);

  // Throws InputError if they differ in their number of cells.
  std::vector<std::shared_ptr<const Basis>> cells(const BasisDefinition& definition) const;

  std::vector<GridMaze> mazes;
  std::vector<size_t> of_phase;
};

// Moves to the nearest goal from each square, or kUnreachable.
std::vector<int> moves_to_goal(const GridMaze& maze);

// What a learner has in mind, for the live view. Each part is empty where the learner has no such thing.
struct InnerWork {
  std::vector<std::pair<int, int>>
      replayed;                    // the latest replayed steps that changed a value: square and move
  std::vector<double> successors;  // how much time it expects to spend on each square from here on
  std::optional<GridMaze> believed;
  std::vector<bool> is_visited;
  std::vector<int> route;
};

class MazeLearner {
 public:
  virtual ~MazeLearner() = default;

  // Call this first, and again whenever the maze changes. The world must last until then.
  void enter(const LearnerWorld& world) { world_ = &world; }
  const LearnerWorld& world() const { return *world_; }
  // Learns the values γ^distance of the present world, as if it had been trained there for long.
  virtual void pretrain() = 0;
  virtual void begin_trial(int /*square*/) {}
  // Takes in what can be seen from the square. Call it before each choice.
  virtual void look(int /*square*/) {}
  virtual MoveValues preferences(int square) const = 0;
  // If so, it chooses its next move before it learns from a step, and is told that move.
  virtual bool wants_next_move() const { return false; }
  virtual void learn(const Transition& step) = 0;
  // It may replay that many remembered steps.
  virtual void rest(int /*steps*/) {}

  virtual double value(int square) const = 0;
  virtual bool has_diverged() const { return false; }
  virtual InnerWork inner_work(int /*square*/) const { return {}; }

  // These three are for scripts. The replayed steps are those since the last call, as 4 · square + move.
  virtual UserReport user_report(bool /*with_pictures*/) const { return {}; }
  virtual std::vector<int> take_replays() { return {}; }
  virtual std::string failure() const { return {}; }

 private:
  const LearnerWorld* world_ = nullptr;
};

// Makes the learners of a user's script, which a higher layer runs.
class UserLearner {
 public:
  virtual ~UserLearner() = default;
  virtual std::unique_ptr<MazeLearner> make(const LearnerRule& rule, const LearningRates& rates,
                                            const LearnerWorld& world, Random random) const = 0;
};

// The successor learner keeps a number for each pair of squares.
inline constexpr int kMostSuccessorSquares = 64 * 64;

// Says why the learner cannot do the task, as the rest of a sentence about it. Empty if it can.
std::string unfitness(LearnerKind kind, const Task& task);

// The new learner has already entered `world`. `replays` picks what Dyna-Q replays. If `cells_can_change`,
// the learner stores weights rather than values, which is slower.
std::unique_ptr<MazeLearner> make_learner(const LearnerRule& rule, const LearningRates& rates,
                                          const LearnerWorld& world, Random replays, bool cells_can_change);

// The probability of each move. They are all 0 on a square with no way out.
MoveValues move_chances(const MoveValues& preferences, const std::array<bool, 4>& is_offered,
                        const MovePolicy& policy);
std::array<bool, 4> open_moves(const LearnerWorld& world, int square);
inline std::array<bool, 4> offered_moves(const LearnerRule& rule, const LearnerWorld& world, int square) {
  return rule.bumps ? std::array{true, true, true, true} : open_moves(world, square);
}
int sample_move(const MoveValues& chances, double uniform);

}  // namespace wayfield
