#include "studies/tasks/study.hpp"

#include "studies/tasks/arena_study.hpp"
#include "studies/tasks/task_study.hpp"

namespace wayfield::tasks {

Study study() {
  const auto preset = [](const char* name, const char* title, const char* lede, Settings settings) {
    settings.emplace_back("task", name);
    return Preset{name, title, lede, "task-learning", std::move(settings), {}, Staging::whole_lab()};
  };
  return {
      .id = "tasks",
      .short_name = "Tasks",
      .citation =
          "Sutton RS, Barto AG (2018). Reinforcement Learning: An Introduction, second edition. MIT Press.",
      .experiments = {define_experiment<TaskStudy, TaskOptions>(
                          {.name = "task-learning",
                           .title = "Learn a task",
                           .summary = "Paint rewards, cliffs and winds, set the phases, and see what each "
                                      "learner makes of them.",
                           .core_seconds = 0.5,
                           .main_measure = "mean_return"}),
                      define_experiment<ArenaStudy, ArenaOptions>(
                          {.name = "arena-learning",
                           .title = "Learn a task in an arena",
                           .summary =
                               "Move the goal or draw a wall, and see how soon each animal finds its way.",
                           .core_seconds = 2,
                           .main_measure = "latency",
                           .script_kind = ScriptKind::animal})},
      .presets =
          {preset("cliff", "Cliff walking",
                  "Q-learning finds the shortest way and keeps falling off it. SARSA keeps away from the "
                  "edge, and earns more.",
                  {}),
           preset("windy", "The windy gridworld",
                  "A wind pushes north, so the shortest way overshoots the goal and comes back.", {}),
           preset("lake", "A frozen lake", "Two moves in three slip sideways, and a hole ends the trial.",
                  {{"alpha", "0.1"}, {"gamma", "0.99"}}),
           preset("two-rewards", "Two rewards, swapped",
                  "The larger reward changes sides, and a probe without reward shows what was learned.",
                  {{"gamma", "0.9"}, {"epsilon", "0.3"}}),
           preset(
               "blocking", "The blocking maze",
               "After 1,000 steps the gap moves. Dyna-Q+ is drawn to moves that it has not tried for long.",
               {{"learner", "dyna-q,dyna-q-plus"},
                {"alpha", "1"},
                {"gamma", "0.95"},
                {"planning_steps", "10"}}),
           preset("plus-maze", "Place or response?",
                  "Trained from the south, the agent is probed from the north. W is the same place and E the "
                  "same turn, and both of these learners know places.",
                  {{"learner", "q-learning,planner"}, {"gamma", "0.9"}}),
           {"water-maze",
            "The water maze",
            "An animal that learns from place cells finds the hidden platform sooner each day. In the probe "
            "the platform is gone, and it searches where that was.",
            "arena-learning",
            {},
            {},
            Staging::whole_lab()}},
      .is_paper = false,
      .has_card = false};
}

}  // namespace wayfield::tasks
