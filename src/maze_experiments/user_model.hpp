// The user's model in an experiment on maze learners: a script, a file of features, or both.
#pragma once

#include "maze_experiments/compared_learners.hpp"
#include "maze_experiments/script_variants.hpp"

namespace wayfield {

// Each names a parameter, and also the learner or the cells that it gives.
inline constexpr const char* kScriptName = "script";
inline constexpr const char* kFeaturesName = "features";

struct UserModelOptions {
  ScriptChoice script;
  FileChoice features;

  void declare(Binder& bind);
};

// The built-in cells, and then those of the script and of the file.
Choices<BasisKind> basis_choices_with_users();

class UserModel {
 public:
  // `seed` is that of the script's cells. Throws InputError for a script that fails.
  UserModel(UserModelOptions options, uint64_t seed, double field_scale);

  const ScriptOutline& outline() const { return outline_; }
  // The script's parameters that are to be fitted. They have their defaults until with_values() gives others.
  const std::vector<ScriptParameter>& fitted() const { return fitted_; }
  UserModel with_values(std::span<const double> values) const;

  // Works like compared_learners, and also fills in the user's learner and cells. Whatever uses the script
  // comes once for each choice that it compares.
  std::vector<ComparedLearner> compared(const Choices<LearnerType>& learners,
                                        const std::vector<ComparedLearner>& bases) const;

  // Throws InputError, saying why, if any of them cannot do the task.
  void check_task(std::span<const ComparedLearner> learners, const Task& task) const;

  // Says how the features lie on the maze, and what was given but is not used. Throws InputError if the
  // features do not suit the maze.
  std::vector<Note> notes(std::span<const ComparedLearner> learners, const GridMaze& maze) const;

 private:
  std::vector<ComparedLearner> compared_with(const ScriptSource& source, const Choices<LearnerType>& learners,
                                             std::vector<ComparedLearner> bases) const;
  std::shared_ptr<const UserCells> file_cells() const;
  void need_script() const;

  UserModelOptions options_;
  uint64_t seed_;
  double field_scale_;
  ScriptOutline outline_;
  std::vector<ScriptParameter> fitted_;
};

bool uses_script(const ComparedLearner& learner);

}  // namespace wayfield
