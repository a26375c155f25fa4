#include "studies/rivals/study.hpp"

#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "maze_experiments/learning_curves.hpp"

namespace wayfield::rivals {
namespace {

std::string drawn(std::string_view blocks) { return write_maze_spec(read_maze_file(blocks).maze); }

Preset watched(const char* name, const char* title, const char* lede, Settings settings, PictureKind beside) {
  settings.emplace_back("basis", "tabular");
  return {name,
          title,
          lede,
          kMazeLearning,
          settings,
          {},
          {{{PictureKind::world}, {beside}}, {"watch", "from trial 1", "from the change"}}};
}

// Two rooms, joined by a door at the left. The change comes after trial 30.
std::vector<Preset> changing_tasks() {
  GridMaze before(9, 7);
  for (int x = 1; x < before.width(); ++x) before.set_wall({x, 3}, Direction::south);
  before.set({7, 1}, GridMaze::Mark::goal);
  GridMaze both_doors = before;
  both_doors.set_wall({7, 3}, Direction::south, false);
  GridMaze moved = before;
  moved.set({7, 1}, GridMaze::Mark::goal, false);
  moved.set({2, 2}, GridMaze::Mark::goal);
  const auto task = [](const char* name, const char* title, const char* lede, const GridMaze& first,
                       const GridMaze& second) {
    return watched(name, title, lede,
                   {{"maze", write_maze_spec(first)},
                    {"changed_maze", write_maze_spec(second)},
                    {"change_after", "30"},
                    {"trials", "60"},
                    {"runs", "100"},
                    {"learner", "q-learning,dyna-q,prioritised-sweeping,successor,planner"}},
                   PictureKind::figure);
  };
  return {
      task("detour", "Five learners: a detour",
           "After trial 30 the nearer door closes, and each learner must find the way round.", both_doors,
           before),
      task("shortcut", "Five learners: a shortcut",
           "After trial 30 a door opens near the goal. A learner uses it only once it has come across it.",
           before, both_doors),
      task("moved-goal", "Five learners: the goal moves",
           "After trial 30 the goal is somewhere else, and nobody is told.", before, moved)};
}

}  // namespace

Study study() {
  // The layout and the rules of Sutton & Barto 2018, example 8.1.
  std::vector presets{
      watched("dyna-maze", "The Dyna maze",
              "After each real step, Dyna-Q replays five that it remembers, so it needs far fewer trials "
              "than Q-learning.",
              {{"maze", drawn(".......#G\n..#....#.\nS.#....#.\n..#......\n.....#...\n.........\n")},
               {"learner", "dyna-q"},
               {"alpha", "0.1"},
               {"gamma", "0.95"},
               {"epsilon", "0.1"},
               {"shut_moves", "tried"},
               {"start", "marked"},
               {"trials", "50"},
               {"step_limit", "100000"}},
              PictureKind::figure)};
  for (const Preset& preset : changing_tasks()) presets.push_back(preset);
  presets.push_back({.name = "codes",
                     .title = "Every code under two learners",
                     .experiment = "code-survey",
                     .staging = {{Picture{}}}});
  return {.id = "rivals",
          .short_name = "Rival learners",
          .citation =
              "Sutton RS, Barto AG (2018). Reinforcement Learning: An Introduction, second edition. MIT "
              "Press. Dayan P (1993). Improving generalization for temporal difference learning: the "
              "successor representation. Neural Computation 5(4): 613–624.",
          .experiments = {code_survey()},
          .presets = presets,
          .is_paper = false};
}

}  // namespace wayfield::rivals
