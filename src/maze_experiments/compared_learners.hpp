// The learners and cells that a maze experiment compares, and the pictures of their insides.
#pragma once

#include "experiment/options.hpp"
#include "learning/maze_learner.hpp"

namespace wayfield {

// For Binder::choice.
Choices<BasisKind> basis_choices();
Choices<LearnerType> learner_choices();

// One learner on one kind of cell.
struct ComparedLearner {
  LearnerType type;
  BasisDefinition basis;  // the table, for a learner that uses no cells
  std::string basis_name;
  std::string name;  // of the condition, for links
  Style style;
  // The names in tables. They come from `type`, unless a script is compared under several choices.
  std::string learner_name;
  std::string learner_label;
  std::string basis_label;
  std::shared_ptr<const UserLearner> user_learner;
};

// Returns one entry for each of `bases` for a learner that uses cells, and one entry for any other learner.
std::vector<ComparedLearner> compared_learners(const Choices<LearnerType>& learners,
                                               std::span<const ComparedLearner> bases);

// Gives the words for a table's column of learners, and for that of their cells, which follows it.
void label_learners(Table& table, size_t column, std::span<const ComparedLearner> learners);

// Arrows for replayed steps, each a square and a move. The newest are darkest.
void add_replay_arrows(Panel& panel, const GridMaze& maze, std::span<const std::pair<int, int>> steps,
                       size_t freshest, const std::string& label = "");

inline constexpr size_t kTrailLength = 70;
// The trail fades with age, and the agent has glided along that share of its last move.
void add_agent(Panel& world, std::vector<Point> trail, double stride, double least_radius = 0.33);

// The cells that fire in the maze.
std::shared_ptr<const CellSet> basis_gallery(const GridMaze& maze, const BasisDefinition& definition,
                                             const std::shared_ptr<const Basis>& basis);

// Each arrow is the mean move from a state, so it is long where the learner is sure.
Lines policy_arrows(const GridMaze& maze, std::span<const MoveValues> policy);

// The replayed steps, the successor field or the believed map; for a learner with none of these, its policy.
Figure inner_work_figure(LearnerKind kind, const GridMaze& maze, const InnerWork& work, const Lines& policy,
                         Square here);

}  // namespace wayfield
