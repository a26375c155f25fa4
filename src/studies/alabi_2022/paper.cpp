#include "studies/alabi_2022/paper.hpp"

namespace wayfield::alabi {
namespace {

Preset navigation(std::string name, std::string title, std::string lede, Settings settings, ViewState view,
                  Picture picture = {}) {
  return {std::move(name),     std::move(title), std::move(lede),       "replay-navigation",
          std::move(settings), std::move(view),  {{std::move(picture)}}};
}

std::vector<Preset> presets() {
  const ViewState shows_runs{.detail = "runs"};
  const Picture runs{.name = "paths"};
  const Picture reward_map{.name = "reward-map"};
  const auto from_start = [](const char* arena) { return Settings{{"arena", arena}, {"start", "marked"}}; };
  const auto with_cures = [&](const char* arena) {
    Settings settings = from_start(arena);
    settings.emplace_back("context", "none,grid,large-fields");
    return settings;
  };
  return {
      {.name = "live",
       .title = "One visit is enough",
       .experiment = "replay-navigation",
       .staging = Staging::whole_lab()},
      {"figure-2", "Figure 2: place fields", "", "boundary-place-fields"},
      navigation("figure-3", "Figure 3: the reward map",
                 "One arrival leaves a reward map that is highest at the goal, and reaches a little beyond "
                 "where the robot has been.",
                 from_start("open"), {.detail = "preplay"}, reward_map),
      navigation("figure-4", "Figure 4: four runs in the open",
                 "From one start, the first run wanders and the rest head for the goal.", from_start("open"),
                 shows_runs, runs),
      navigation("figure-5", "Figure 5: indirectness falls at once",
                 "Twenty robots from random starts: nearly all the gain comes between runs 1 and 2.", {},
                 shows_runs),
      navigation("figure-6", "Figure 6: does a longer first run help?",
                 "The paper finds that a robot that saw more on its first run goes straighter on its second. "
                 "Ours show at most a weak trend.",
                 {{"runs", "60"}, {"visits", "2"}}, shows_runs, {.name = "first-run-length"}),
      navigation("figure-7", "Figure 7: runs among walls",
                 "The wave passes between cells that fired one after another on its walk, so its map leads "
                 "round the walls.",
                 from_start("two-wall"), shows_runs, runs),
      navigation("figure-7-cross", "Figure 7: four compartments",
                 "The four compartments look alike to a rangefinder, and the robot searches the wrong ones.",
                 from_start("cross"), shows_runs, runs),
      navigation("figure-8", "Figure 8: a reward map among walls",
                 "The map of the first run falls with distance round the bar, not through it.",
                 from_start("bar"), {.detail = "preplay"}, reward_map),
      {"figure-9",
       "Figure 9: aliased fields",
       "Where two places give the same ranges, one cell fires at both.",
       "boundary-place-fields",
       {{"arena", "cross"}}},
      {"figure-10", "Figure 10: new goals", "", "new-goals"},
      {"figure-10-walls",
       "Figure 10c: new goals among walls",
       "After wide exploration, each new goal's map leads round the walls.",
       "new-goals",
       {{"arena", "two-wall"}, {"exploration", "20000"}}},
      {"figure-10-unvisited",
       "Figure 10: goals where the robot has never been",
       "With no links from the goal's cells, the replay has nowhere to spread.",
       "new-goals",
       {{"exploration", "500"}, {"goals", "visited,unvisited"}}},
      navigation("no-replay", "Control: replay off",
                 "Without replay no map forms, and every run is a first run.", {{"replay", "off"}},
                 shows_runs),
      navigation("no-preplay", "Control: preplay off",
                 "The map forms as before, but the robot never imagines a step with it.",
                 {{"preplay", "off"}}, shows_runs),
      navigation(
          "published-values", "The printed model",
          "The paper's equations, with the values and the rules for walls and exploring of the authors' "
          "public code, and none of our additions.",
          {{"model", "printed"}}, shows_runs),
      navigation(
          "aliasing-cure", "Beyond: curing the four compartments",
          "The paper proposes grid cells or large fields to tell look-alike places apart: compare the three.",
          with_cures("cross"), shows_runs),
      navigation("aliasing-cure-bar", "Beyond: curing a look-alike goal",
                 "The goal's side of the bar has a twin, which draws the plain robot to the wrong place.",
                 with_cures("bar-aliased"), shows_runs),
  };
}

}  // namespace

Study paper() {
  return {"alabi-2022",
          "Alabi et al. 2022",
          "Alabi A, Vanderelst D, Minai A (2022). Rapid learning of spatial representations for "
          "goal-directed navigation based on a novel model of hippocampal place fields.",
          {replay_navigation(), boundary_place_fields(), new_goals()},
          presets(),
          claims(),
          true,
          "https://arxiv.org/abs/2206.02249",
          {{"boundary-cell", boundary_cell_toy}}};
}

}  // namespace wayfield::alabi
