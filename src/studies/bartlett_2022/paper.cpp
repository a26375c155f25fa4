#include "studies/bartlett_2022/paper.hpp"

namespace wayfield::bartlett {
namespace {

Preset control(const std::string& name, const std::string& title, const std::string& lede,
               Settings settings) {
  settings.emplace_back("runs", "40");
  return {name, "Control: " + title, lede, "minigrid-table", settings};
}

std::vector<Preset> presets() {
  const Settings authors_runs{{"generator", "authors"}, {"seed", "0"}};
  const Staging vehicle{{{PictureKind::world}, {PictureKind::figure}}, {"watch"}};
  const auto survey = [&](const char* rule) {
    Settings settings = authors_runs;
    settings.emplace_back("rule", rule);
    return settings;
  };
  return {
      {.name = "live",
       .title = "An actor-critic in MiniGrid",
       .experiment = "minigrid",
       .settings = {{"representation", "table,one-hot,ssp,grid"}},
       .staging = Staging::whole_lab()},
      {"table-1", "Table 1, beside ours",
       "The paper's eight best settings at its five seeds. The two table rows repeat the authors' runs "
       "exactly; the others draw their own neurons.",
       "minigrid-table", authors_runs},
      {"figure-3", "Figure 3: receptive fields", "", "pointer-fields"},
      {"figure-4", "Figure 4: the survey under TD(0)", "", "minigrid-survey", survey("td0")},
      {"figure-5", "Figure 5: the survey under TD(λ)", "", "minigrid-survey", survey("td-lambda")},
      control("terminal-zero", "no value beyond the goal",
              "With the textbook's zero value at the goal, and nothing retuned, compare the grid code with "
              "the table.",
              {{"terminal", "zero"}}),
      control(
          "reward-one", "a reward of exactly 1",
          "If any arrival pays 1, a short route no longer matters, and scores sink towards the floor of 99.",
          {{"reward", "one"}}),
      control("textbook-updates", "cleared traces and fresh values",
              "Two more departures from the textbook, both undone: see how little the rows move.",
              {{"traces", "cleared"}, {"values", "fresh"}}),
      control("grid-cell-encoders", "true grid cells",
              "The grid rows with the grid-cell encoders that the paper describes, in place of the random "
              "ones that were run.",
              {{"encoders", "grid-cells"}, {"representation", "grid"}}),
      control("grid-settings", "every code at the grid's settings",
              "How much of the grid code's lead is its learning rates and layer, rather than the code?",
              {{"settings", "grid"}, {"dimensions", "512"}, {"representation", "one-hot,ssp,grid"}}),
      control("matched-kernel", "an SSP as wide as the grid code",
              "A random pointer that generalises as far as the hexagonal one, at the same settings: do the "
              "hexagons matter?",
              {{"settings", "grid"},
               {"dimensions", "512"},
               {"ssp_scale", "0.427"},
               {"representation", "ssp,grid"}}),
      {"mountain-car", "Beyond: MountainCar", "", "mountain-car", {}, {}, vehicle},
      {"cart-pole", "Beyond: CartPole", "", "cart-pole", {}, {}, vehicle},
  };
}

}  // namespace

Study paper() {
  return {"bartlett-2022",
          "Bartlett et al. 2022",
          "Bartlett M, Stewart TC, Orchard J (2022). Biologically-based neural representations enable fast "
          "online shallow reinforcement learning. Proceedings of the 44th Annual Conference of the Cognitive "
          "Science Society.",
          {minigrid(), minigrid_table(), minigrid_survey(), pointer_fields(), mountain_car(), cart_pole()},
          presets(),
          claims(),
          true,
          "https://escholarship.org/uc/item/49v0x3rz",
          {{"three-waves", three_waves}}};
}

}  // namespace wayfield::bartlett
