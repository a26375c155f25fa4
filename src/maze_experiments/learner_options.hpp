// The options that the experiments on maze learners share. The defaults are those of Gustafson & Daw 2011.
#pragma once

#include "learning/td_agent.hpp"
#include "maze_experiments/user_model.hpp"

namespace wayfield {

inline constexpr std::string_view kEasyMazes = "open-field,barrier,two-barriers";
inline constexpr std::string_view kHardMazes = "two-rooms,four-rooms,switchback";
inline constexpr std::string_view kPaperBases =
    "tabular,euclidean-place,euclidean-grid,geodesic-place,geodesic-grid";

// The parameter takes a list of mazes if its default is one.
void declare_mazes(Binder& bind, std::vector<std::string>& specs, std::string_view default_specs);
void declare_changed_maze(Binder& bind, std::optional<std::string>& spec, std::string default_spec);
void declare_field_scale(Binder& bind, double& scale);
void declare_walls(Binder& bind, bool& sees_walls);

struct LearnerOptions {
  std::vector<std::string> mazes;
  Choices<BasisKind> kinds;
  Choices<LearnerType> learners{learner_choices().front()};
  int runs = 0;
  int search_runs = 0;
  std::optional<double> alpha;  // searched for if empty
  std::optional<double> gamma;  // scaled to the maze if empty
  bool starts_on_marks = false;
  AgentDefinition agent;  // still without its maze, its cells, α and γ
  BasisDefinition cells;  // still without their kind and tile width
  std::vector<double> tile_widths;
  bool takes_user_models = false;
  UserModelOptions user_model;

  void declare_kinds(Binder& bind, std::string_view default_kinds = kPaperBases);
  // Declares everything but the mazes and the kinds, which come first.
  void declare_learning(Binder& bind, int default_runs, int default_search_runs);
  // Declares the other learners, a user's model, and their settings.
  void declare_rivals(Binder& bind);
};

// Throws InputError for a maze beyond the size that these experiments handle.
GridMaze checked_maze(std::string_view spec);
// Throws InputError unless the changed maze has the states of `before`.
GridMaze checked_changed_maze(const std::optional<std::string>& spec, const GridMaze& before);

}  // namespace wayfield
