// The parameters that trainer.hpp declares.
#include "base/text.hpp"
#include "studies/bartlett_2022/trainer.hpp"

namespace wayfield::bartlett {
namespace {

// The first word is what the authors ran.
Parameter published_switch(std::string name, std::string label, std::string meaning,
                           std::vector<Word> words) {
  return choice_parameter(std::move(name), std::move(label), std::move(meaning), Source::authors_code,
                          std::move(words));
}

std::vector<Parameter> switches() {
  return {
      published_switch("terminal", "Value at the goal",
                       "The published runs keep the goal state's own value in the last error; the textbook "
                       "takes it as zero.",
                       {{"bootstrapped", "Kept (published)"}, {"zero", "Zero (textbook)"}}),
      published_switch("traces", "Traces between trials",
                       "The published runs carry eligibility traces into the next trial.",
                       {{"kept", "Kept (published)"}, {"cleared", "Cleared (textbook)"}}),
      published_switch("values", "Values read",
                       "The published runs use a state's value and preferences as read one update earlier.",
                       {{"stale", "Stale (published)"}, {"fresh", "Fresh (textbook)"}}),
      published_switch("reward", "Reward",
                       "MiniGrid pays 1 − 0.9 · steps / 256 in the paper's room; the paper's text says 1.",
                       {{"timed", "By time (published)"}, {"one", "Always 1"}}),
      published_switch(
          "encoders", "Grid encoders",
          "The published grid rows use random encoders; the paper describes ones that make grid cells.",
          {{"random", "Random (published)"}, {"grid-cells", "Grid cells"}}),
  };
}

std::vector<Parameter> task_parameters() {
  return {
      {.name = "maze",
       .label = "Room",
       .meaning = "Any grid maze. The agent starts facing right, on S or else on the first square with a "
                  "path to a goal.",
       .kind = Kind::maze,
       .default_text = "minigrid-empty",
       .source = Source::paper,
       .is_prominent = true},
      {.name = "trials",
       .label = "Trial limit",
       .meaning = "A run that has not solved the task by then scores this many trials.",
       .kind = Kind::whole,
       .default_text = "10000",
       .source = Source::paper,
       .low = kWindow,
       .high = 100000},
      {.name = "step_limit",
       .label = "Step limit",
       .meaning = "Actions in a trial. scaled is 200 in the paper's room, and grows with the room's area.",
       .kind = Kind::whole,
       .default_text = "scaled",
       .source = Source::paper,
       .low = 1,
       .high = 100000,
       .words = {{"scaled", "Scaled"}}},
      {.name = "threshold",
       .label = "Solved above",
       .meaning = "The mean reward of 100 trials that solves the task. scaled is 0.95 in the paper's room, "
                  "and elsewhere "
                  "allows the same 29% over the shortest route.",
       .default_text = "scaled",
       .source = Source::paper,
       .words = {{"scaled", "Scaled"}}},
      {.name = "grid_scale",
       .label = "Grid code's scale",
       .meaning = "Multiplies x, y and heading before the hexagonal pointer encodes them. At 4 it hardly "
                  "generalises from one tile to the next.",
       .default_text = "1",
       .source = Source::authors_code,
       .low = 0.01,
       .high = 10},
      {.name = "ssp_scale",
       .label = "SSP scale",
       .meaning = "Multiplies x, y and heading before they are encoded; a smaller scale generalises further. "
                  "published is "
                  "0.75 for x and y and 1 for the heading.",
       .default_text = "published",
       .source = Source::authors_code,
       .low = 0.01,
       .high = 4,
       .words = {{"published", "Published"}}},
      {.name = "generator",
       .label = "Random actions",
       .meaning = "authors draws actions as the authors' program did, with seed + i for run i; with seed 0 "
                  "the table's runs are theirs.",
       .kind = Kind::choice,
       .default_text = "wayfield",
       .words = {{"wayfield", "Wayfield's stream"}, {"authors", "The authors' sequence"}}},
  };
}

Parameter from_table(std::string name, std::string label, const std::string& meaning, Kind kind, double low,
                     double high) {
  return {.name = std::move(name),
          .label = std::move(label),
          .meaning = meaning + " paper takes Table 1's value for the representation and rule.",
          .kind = kind,
          .default_text = "paper",
          .source = Source::paper,
          .low = low,
          .high = high,
          .words = {{"paper", "Table 1"}}};
}

}  // namespace

Parameter representation_parameter(std::string default_text) {
  Parameter parameter{
      .name = "representation",
      .label = "Representations",
      .meaning =
          "How position and heading reach the learner: a look-up table, or a one-hot, semantic-pointer "
          "(ssp) or hexagonal-pointer (grid) code through a layer of neurons.",
      .kind = Kind::choice,
      .default_text = std::move(default_text),
      .source = Source::paper,
      .is_list = true,
      .is_prominent = true};
  for (const Representation kind : kRepresentations)
    parameter.words.push_back({name_of(kind), style_of(kind).label, style_of(kind).ink});
  return parameter;
}

std::vector<Parameter> with_task_parameters(std::vector<Parameter> first, int default_runs) {
  first.push_back(runs_parameter(default_runs, "Independent learners in each condition. The paper used 5."));
  first.push_back(seed_parameter());
  for (const auto& group : {switches(), task_parameters()})
    first.insert(first.end(), group.begin(), group.end());
  return first;
}

std::vector<Parameter> setting_parameters() {
  return {
      from_table("alpha", "Critic's rate α", "The learning rate of values.", Kind::real, 0, 1),
      from_table("beta", "Actor's rate β", "The learning rate of action preferences.", Kind::real, 0, 1),
      from_table("gamma", "Discount γ", "What a reward loses with each step of delay.", Kind::real, 0, 1),
      from_table("lambda", "Trace decay λ", "0 is TD(0); anything else is TD(λ).", Kind::real, 0, 1),
      from_table("neurons", "Neurons", "Rectified-linear neurons in the layer.", Kind::whole, 1, 10000),
      from_table("sparsity", "Sparsity", "The share of neurons that fire in a state.", Kind::real, 0.0001,
                 0.9999),
      from_table("dimensions", "SSP dimensions", "For ssp alone, and an even number.", Kind::whole, 4, 2048)};
}

Setting overridden(Setting setting, const Document& document) {
  for (const std::string_view name : kSettingNames) {
    if (document.experiment().find(name) != nullptr)
      setting[name] = parse_number(document.text(name)).value_or(setting[name]);
  }
  return setting;
}

}  // namespace wayfield::bartlett
