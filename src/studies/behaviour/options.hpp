// The options of a fit: the data, the learners, and which of their numbers are fitted.
#pragma once

#include "analysis/behaviour_fit.hpp"
#include "maze_experiments/behaviour_files.hpp"
#include "maze_experiments/user_model.hpp"

namespace wayfield::behaviour {

inline constexpr const char* kSimulated = "simulated";

struct FitOptions {
  FileChoice moves;
  LayoutFile layouts{.parameter = "mazes"};
  MovesOptions reading;
  std::string subject;  // all of them if empty

  Choices<LearnerType> learners;
  Choices<BasisKind> kinds;
  BehaviourModel model;                       // still without its learner and its cells
  std::array<std::optional<double>, 4> held;  // α, γ, λ and β; each is fitted if empty
  bool has_momentum = false;
  double most_alpha = 1;
  double most_beta = 0;
  bool checks_recovery = false;
  UserModelOptions user_model;

  LearnerType simulated_learner;
  double simulated_beta = 0;
  int simulated_subjects = 0;
  int simulated_layouts = 0;
  int simulated_trials = 0;

  void declare(Binder& bind);

 private:
  void declare_data(Binder& bind);
  void declare_learners(Binder& bind);
  void declare_simulation(Binder& bind);
};

}  // namespace wayfield::behaviour
