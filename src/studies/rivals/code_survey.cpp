// Every maze code under TD(λ) and under the actor-critic, in generated mazes with and without their walls.
#include <algorithm>

#include "learning/td_agent.hpp"
#include "maze_experiments/compared_learners.hpp"
#include "studies/rivals/study.hpp"
#include "world/maze_generators.hpp"

namespace wayfield::rivals {
namespace {

struct CodeSurveyOptions {
  Choices<BasisKind> kinds;
  AgentDefinition agent;  // still without its maze, its cells, α and γ
  int runs = 0;
  int search_runs = 0;
  int side = 0;
  std::optional<double> actor_rate;  // searched for if empty

  void declare(Binder& bind) {
    Choices<BasisKind> codes = basis_choices();
    codes.erase(codes.begin());
    bind.choice(kinds, "basis", "Cells to compare",
                "Each is compared with the table, under the same learner and in the same mazes.", codes,
                {.default_text = join(names_of(codes), ","), .is_list = true, .is_prominent = true});
    bind.runs(runs, 60,
              "Each has one agent of each condition. Rooms, corridors and scattered walls take turns.",
              "Mazes");
    bind.seed(agent.seed);
    bind(side, "side", "Side", "The width and height of each maze.",
         {.default_text = "12", .low = 5, .high = 40, .unit = "squares", .cost = Cost::proportional});
    bind(agent.trials, "trials", "Trials", "Trials in each maze, from random starts.",
         {.default_text = "100", .low = 1, .high = 10000, .cost = Cost::proportional});
    bind(agent.step_limit, "step_limit", "Step limit",
         "A trial that has not reached the goal by then ends without reward.",
         {.default_text = "300", .low = 1, .high = 100000, .unit = "steps", .cost = Cost::partial});
    bind(actor_rate, "actor_rate", "Actor's rate",
         "How far each prediction error moves the actor-critic's preferences. search tries five values with "
         "each α. Bartlett et al. used about 0.9.",
         {.default_text = "search", .high = 100, .words = {{"search", "Best"}}, .is_prominent = true});
    bind(search_runs, "search_runs", "Search mazes",
         "Other mazes, in which each condition's learning rates are chosen.",
         {.default_text = "12", .low = 1, .high = 1000, .cost = Cost::none});
  }
};

constexpr std::array kSurveyLearners{LearnerKind::td, LearnerKind::actor_critic};

// For each learner, without walls and then with them: the table, and then each code. A run is a maze.
class CodeSurvey final : public Simulation {
 public:
  explicit CodeSurvey(CodeSurveyOptions options) : options_(std::move(options)) {
    options_.kinds.insert(options_.kinds.begin(), basis_choices().front());
  }

  std::vector<Condition> conditions() const override {
    std::vector<Condition> all;
    for (size_t group = 0; group < 4; ++group) {
      Condition condition{options_.runs, 6, {}, options_.search_runs};
      while (condition.settings.size() < candidates(group).size())
        condition.settings.push_back(static_cast<double>(condition.settings.size()));
      all.insert(all.end(), codes(), condition);
    }
    return all;
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const size_t group = batch.condition / codes();
    std::vector<RunRecord> records;
    for (uint64_t run = batch.first_run; run < batch.first_run + batch.count; ++run) {
      GridMaze maze = generate_maze(static_cast<MazeStyle>(run % kMazeStyleNames.size()), options_.side,
                                    options_.side, Hash().add(options_.agent.seed).add(run).value());
      if (group % 2 == 0) maze = maze.without_walls();
      AgentDefinition agent = options_.agent;
      agent.surroundings = {std::make_shared<NavigationTask>(maze),
                            cells_for(maze, options_.kinds[batch.condition % codes()].value)};
      agent.rule.kind = kSurveyLearners[group / 2];
      std::tie(agent.learning_rate, agent.rule.actor_rate) =
          candidates(group)[static_cast<size_t>(batch.setting)];
      agent.discount = agent.surroundings.task->scaled_discount();
      const RunState finished = run_agents(agent, run, 1).front().run;
      const std::vector<double> steps(finished.trial_steps.begin(), finished.trial_steps.end());
      records.push_back({{sum(steps) / agent.trials, finished.diverged ? 1.0 : 0.0}});
    }
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{"codes",
                {{"learner", "Learner"},
                 {"walls", "Mazes", {{"none", "Without walls"}, {"kept", "With walls"}}},
                 {"basis", "Cells", {{"tabular", "Table"}}},
                 {"alpha", "α"},
                 {"actor_rate", "Actor's rate"},
                 {"mean_steps", "Mean steps"},
                 estimate_column({"ratio", "Over the table's"}),
                 {"diverged", "Diverged runs"}}};
    Figure figure{"codes", "Which cells help which learner?",
                  "A code's mean steps over the table's, with its 95% interval over mazes. Left of the line, "
                  "the cells help.",
                  2};
    for (const Choice<BasisKind>& kind : options_.kinds)
      table.columns[2].words.emplace(kind.name, kind.label);
    for (size_t group = 0; group < 4; ++group) {
      const LearnerType& type = learner_types()[static_cast<size_t>(kSurveyLearners[group / 2])];
      const bool has_walls = group % 2 == 1;
      table.columns[0].words.emplace(type.name, type.label);
      if (!has_walls) figure.panels.push_back(empty_panel(type));
      const Outcome& plain = outcomes[group * codes()];
      for (size_t code = 0; code < codes(); ++code) {
        const Outcome& own = outcomes[group * codes() + code];
        const auto mazes = static_cast<size_t>(std::min(own.runs, plain.runs));
        if (mazes < 2) continue;
        const Estimate ratio = ratio_of_means(std::span(own.measures[0]).first(mazes),
                                              std::span(plain.measures[0]).first(mazes));
        const auto [alpha, actor_rate] = candidates(group)[static_cast<size_t>(own.setting.value_or(0))];
        table.rows.push_back(
            {std::string(type.name), has_walls ? "kept" : "none", std::string(options_.kinds[code].name),
             alpha, type.kind == LearnerKind::td ? Datum{} : actor_rate, Moments(own.measures[0]).mean(),
             ratio.value, ratio.low, ratio.high, sum(own.measures[1])});
        if (code > 0) add_ratio(figure.panels.back(), code, has_walls, ratio);
      }
    }
    return {.tables = {table}, .figures = {figure}};
  }

  int worker_megabytes() const override { return 96; }

 private:
  size_t codes() const { return options_.kinds.size(); }

  // A condition's setting is an index into these pairs of α and the actor's rate.
  std::vector<std::pair<double, double>> candidates(size_t group) const {
    if (kSurveyLearners[group / 2] == LearnerKind::td)
      return {{0.01, 0}, {0.02, 0}, {0.05, 0}, {0.1, 0}, {0.2, 0}, {0.4, 0}, {0.8, 0}};
    std::vector<std::pair<double, double>> pairs;
    for (const double actor_rate :
         options_.actor_rate ? std::vector{*options_.actor_rate} : std::vector{0.3, 1.0, 3.0, 10.0, 30.0}) {
      for (const double alpha : {0.03, 0.12, 0.5}) pairs.emplace_back(alpha, actor_rate);
    }
    return pairs;
  }

  // Cells that ignore walls are the same in every maze, and so are made once.
  static std::shared_ptr<const Basis> cells_for(const GridMaze& maze, const BasisKind& kind) {
    return shared_basis(kind.follows_walls() ? maze : maze.without_walls(), {kind});
  }

  // The first code is in the top row.
  Panel empty_panel(const LearnerType& type) const {
    const double top = static_cast<double>(codes()) - 1.4;
    Panel panel{.title = std::string(type.label),
                .x = {"Steps over the table's", 0.5, 5, true},
                .y = {"", -0.6, top},
                .layers = {Lines{{"", Ink::muted, 1, 1}, {{{1, -0.6}, {1, top}}}}}};
    for (size_t code = codes() - 1; code > 0; --code)
      panel.y.categories.emplace_back(options_.kinds[code].label);
    return panel;
  }

  void add_ratio(Panel& panel, size_t code, bool has_walls, const Estimate& ratio) const {
    const double y = static_cast<double>(codes() - 1 - code) + (has_walls ? -0.14 : 0.14);
    const Ink ink = has_walls ? Ink::accent : Ink::muted;
    const double low = std::max(ratio.low, ratio.value / 4);
    panel.x.low = std::min(panel.x.low, 0.9 * low);
    panel.x.high = std::max(panel.x.high, 1.1 * ratio.high);
    panel.layers.emplace_back(
        Dots{{has_walls ? "With walls" : "The same mazes without their walls", ink, 1.5},
             {{ratio.value, y}},
             has_walls ? Shape::disc : Shape::ring,
             4.5,
             {},
             {{ratio.low, ratio.high}}});
  }

  CodeSurveyOptions options_;
};

}  // namespace

Experiment code_survey() {
  return define_experiment<CodeSurvey, CodeSurveyOptions>(
      {.name = "code-survey",
       .title = "Every code under two learners",
       .summary = "Each paper's cells under each paper's learner, in mazes that nobody picked.",
       .core_seconds = 90,
       .main_measure = "ratio"});
}

}  // namespace wayfield::rivals
