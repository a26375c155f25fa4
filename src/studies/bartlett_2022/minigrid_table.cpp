// The eight rows of Table 1, beside the paper's, and the controls that take them apart.
#include <algorithm>

#include "figure/axis.hpp"
#include "figure/boxes.hpp"
#include "studies/bartlett_2022/paper.hpp"
#include "studies/bartlett_2022/trainer.hpp"

namespace wayfield::bartlett {
namespace {

struct TableOptions : RoomOptions {
  bool shares_settings = false;

  void declare(Binder& bind) {
    declare_representations(bind);
    bind.choice(shares_settings, "settings", "Settings",
                "Each row at its own settings from Table 1, or, as a control, all at the grid row's.",
                {{false, "own", "Each row's own"}, {true, "grid", "The grid row's"}},
                {.source = Source::paper, .is_prominent = true});
    declare_overrides(bind, false);
    declare_task(bind, 5);
  }
};

class MinigridTable final : public Simulation {
 public:
  explicit MinigridTable(const TableOptions& options) : trainer_(options) {
    for (TableRow row : table_1()) {
      if (!options.compares(row.setting.representation)) continue;
      if (options.shares_settings)
        row.setting = row.setting.with_rates_of(table_1_row(row.rule, Representation::grid).setting);
      row.setting = options.overridden(row.setting);
      Trainer::check(row.setting);
      rows_.push_back(row);
    }
  }

  std::vector<Condition> conditions() const override {
    return std::vector(rows_.size(), Condition{trainer_.runs()});
  }
  std::vector<RunRecord> run(const Batch& batch) const override {
    return trainer_.run(rows_[batch.condition].setting, batch);
  }
  int worker_megabytes() const override { return trainer_.worker_megabytes(); }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{
        "rows",
        {{"rule", "Rule"}, {"representation", "Representation"}, {"paper_mean_trials", "Paper's mean"}}};
    table.add_columns(score_columns());
    for (size_t i = 0; i < rows_.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      table.rows.push_back({name_of(rows_[i].rule), name_of(rows_[i].setting.representation),
                            trainer_.is_papers_room() ? rows_[i].trials.value : Datum{}});
      for (const Datum& value : score_values(outcomes[i])) table.rows.back().push_back(value);
    }
    return {.tables = {table},
            .figures = {figure(outcomes)},
            .notes = failure_notes(outcomes, trainer_.max_trials())};
  }

  std::vector<DataTable> data_tables() const override {
    return {{"runs", [this](std::span<const Outcome> outcomes) {
               std::vector<std::string> names;
               for (const TableRow& row : rows_)
                 names.push_back(concat({name_of(row.rule), " ", name_of(row.setting.representation)}));
               return run_table({"row", "trials", "unsolved", "diverged", "steps"}, names, outcomes);
             }}};
  }

 private:
  Figure figure(std::span<const Outcome> outcomes) const {
    double highest = 220;
    for (const Outcome& outcome : outcomes) {
      if (outcome.runs > 0) highest = std::max(highest, quantile(outcome.measures[Trainer::kTrials], 0.75));
    }
    const size_t per_rule = rows_.size() / 2;
    Figure figure{"table-1", "Trials to solve the task",
                  "Dots are our runs, and boxes their middle half; runs beyond the axis are drawn at its "
                  "top. Rings are Table 1's means of five runs at the published settings, with nearly their "
                  "range. No run can score under 99.",
                  2};
    for (size_t i = 0; i < rows_.size(); ++i) {
      if (i % per_rule == 0) {
        figure.panels.push_back(
            {label_of(rows_[i].rule),
             {"", -0.6, static_cast<double>(per_rule) - 0.3},
             {.label = "Trials", .low = 80, .high = round_up(highest), .holds_outliers = true}});
      }
      Panel& panel = figure.panels.back();
      const Style style = style_of(rows_[i].setting.representation);
      const auto x = static_cast<double>(panel.x.categories.size());
      panel.x.categories.push_back(style.label);
      if (outcomes[i].runs > 0) add_box(panel, x, outcomes[i].measures[Trainer::kTrials], {.ink = style.ink});
      if (!trainer_.is_papers_room()) continue;
      const Estimate& paper = rows_[i].trials;
      panel.layers.emplace_back(Dots{{.label = "The paper", .width = 1},
                                     {{x + 0.38, paper.value}},
                                     Shape::ring,
                                     4.5,
                                     {},
                                     {{paper.low, paper.high}}});
    }
    return figure;
  }

  Trainer trainer_;
  std::vector<TableRow> rows_;
};

}  // namespace

Experiment minigrid_table() {
  return define_experiment<MinigridTable, TableOptions>(
      {.name = "minigrid-table",
       .title = "Table 1, beside ours",
       .summary = "The paper's eight best settings, run again: see which code solves the task soonest.",
       .core_seconds = 0.7,
       .main_measure = "mean_trials"});
}

}  // namespace wayfield::bartlett
