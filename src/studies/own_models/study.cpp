#include "studies/own_models/study.hpp"

#include "base/assets.hpp"
#include "maze_experiments/learning_curves.hpp"
#include "studies/own_models/cell_model.hpp"

namespace wayfield::own_models {

Study study() {
  return {
      .id = "own-models",
      .short_name = "Your own work",
      .experiments = {cell_model()},
      .presets = {{.name = "script",
                   .title = "Write your own model",
                   .experiment = kMazeLearning,
                   .settings = {{"maze", "rooms:3:7x7"},
                                {"learner", "td,script"},
                                {"basis", "tabular"},
                                {"alpha", "0.5"},
                                {"trials", "60"},
                                {"runs", "20"},
                                {"script", std::string(asset("examples/q-learning.lua"))}},
                   .staging = Staging::whole_lab()},
                  {.name = "animal",
                   .title = "Write an animal for an arena",
                   .experiment = "arena-learning",
                   .settings = {{"learner", "script,random"},
                                {"runs", "10"},
                                {"script", std::string(asset("tasks/actor-critic.lua"))}},
                   .staging = Staging::whole_lab()},
                  {.name = "cells",
                   .title = "Write cells with no learner",
                   .experiment = "cell-model",
                   .settings = {{"script", std::string(asset("examples/grid-cell.lua"))}},
                   .staging = Staging::whole_lab()}},
      .is_paper = false,
      .landing_page = {.title = "Write your own model",
                       .lede =
                           "Edit the script, and the results follow as you type. The link holds all of it."},
      .hosts_user_models = true,
      .has_card = false};
}

}  // namespace wayfield::own_models
