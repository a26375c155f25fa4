// The minigrid experiment: some representations under one rule, with their reward curves.
#include <algorithm>

#include "figure/axis.hpp"
#include "figure/boxes.hpp"
#include "figure/series.hpp"
#include "studies/bartlett_2022/live.hpp"
#include "studies/bartlett_2022/paper.hpp"

namespace wayfield::bartlett {
namespace {

constexpr int kCurveTrials = 300;

struct MinigridOptions : RoomOptions {
  void declare(Binder& bind) {
    declare_representations(bind, "grid", true);
    declare_overrides(bind, true);
    declare_task(bind, 20);
  }
};

class Minigrid final : public Simulation {
 public:
  explicit Minigrid(const RoomOptions& options) : trainer_(options) {
    const Rule rule = options.overrides[kLambda] == 0 ? Rule::td0 : Rule::td_lambda;
    for (const Choice<Representation>& code : options.representations) {
      const Representation row = maze_code_of(code.value) != nullptr ? Representation::grid : code.value;
      settings_.push_back(options.overridden(table_1_row(rule, row).setting));
      settings_.back().representation = code.value;
      Trainer::check(settings_.back());
    }
  }

  std::vector<Condition> conditions() const override {
    return std::vector(settings_.size(), Condition{trainer_.runs()});
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    return trainer_.run(settings_[batch.condition], batch, curve_trials());
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{"conditions",
                {{"representation", "Representation"},
                 {"alpha", "α"},
                 {"beta", "β"},
                 {"gamma", "γ"},
                 {"lambda", "λ"}}};
    table.add_columns(score_columns());
    for (size_t i = 0; i < settings_.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const Setting& setting = settings_[i];
      table.rows.push_back(
          {name_of(setting.representation), setting.alpha, setting.beta, setting.gamma, setting.lambda});
      for (const Datum& value : score_values(outcomes[i])) table.rows.back().push_back(value);
    }
    Result result{.tables = {table},
                  .figures = {curves(outcomes), trial_boxes(outcomes)},
                  .notes = failure_notes(outcomes, trainer_.max_trials())};
    if (settings_.size() == 1 && !table.rows.empty()) {
      for (const char* name : {"mean_trials", "median_trials", "unsolved", "diverged", "total_steps"})
        result.summary.emplace_back(name, table.number(0, name));
    }
    return result;
  }

  std::vector<DataTable> data_tables() const override {
    return {
        {"runs", [this](std::span<const Outcome> outcomes) {
           std::vector<std::string> names;
           for (const Setting& setting : settings_) names.push_back(name_of(setting.representation));
           return run_table({"representation", "trials", "unsolved", "diverged", "steps"}, names, outcomes);
         }}};
  }

  int worker_megabytes() const override { return trainer_.worker_megabytes(); }
  Packet scene(int condition, int run) const override {
    return room_scene(trainer_, settings_[condition], run);
  }

  std::optional<Lab> lab() const override { return room_lab(trainer_, settings_); }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return live_room(trainer_, settings_[start.condition], start);
  }

 private:
  int curve_trials() const { return std::min(kCurveTrials, trainer_.max_trials()); }

  Figure curves(std::span<const Outcome> outcomes) const {
    const double last = curve_trials();
    Panel panel{.x = {"Trial", 0, last}, .y = {"Mean reward of the last 100 trials", 0, 1}};
    for (size_t i = 0; i < settings_.size(); ++i)
      panel.layers.emplace_back(
          series_curve(style_of(settings_[i].representation), outcomes[i].series, 0, 1));
    const double threshold = trainer_.threshold();
    panel.layers.emplace_back(Lines{{"Solved: " + rounded_text(threshold), Ink::muted, 1.2, 1},
                                    {{{0, threshold}, {last, threshold}}}});
    return {"rolling-reward",
            "Rolling reward",
            "Means over runs with 95% bands. Before trial 100 the mean is over the trials so far, and cannot "
            "solve the task.",
            1,
            {panel}};
  }

  Figure trial_boxes(std::span<const Outcome> outcomes) const {
    Panel panel{.x = {"", -0.6, static_cast<double>(settings_.size()) - 0.4}, .y = {"Trials", 0, 250}};
    for (size_t i = 0; i < settings_.size(); ++i) {
      const Style style = style_of(settings_[i].representation);
      panel.x.categories.push_back(style.label);
      if (outcomes[i].runs == 0) continue;
      const std::vector<double>& trials = outcomes[i].measures[Trainer::kTrials];
      add_box(panel, static_cast<double>(i), trials, {.ink = style.ink, .unlisted_name = style.label});
      panel.x.categories.back() += ": " + rounded_text(quantile(trials, 0.5));
      panel.y.high = std::max(panel.y.high, round_up(quantile(trials, 1)));
    }
    return {"trials",
            "Trials to solve the task",
            "Dots are agents, boxes their middle half, and numbers their median. Lower is better.",
            1,
            {panel}};
  }

  Trainer trainer_;
  std::vector<Setting> settings_;
};

}  // namespace

Experiment minigrid() {
  return define_experiment<Minigrid, MinigridOptions>(
      {.name = "minigrid",
       .title = "An actor-critic in MiniGrid",
       .summary = "The agent can only turn or step forward. Watch values spread back from the goal, and see "
                  "its policy for each way that it can face.",
       .core_seconds = 0.3});
}

}  // namespace wayfield::bartlett
