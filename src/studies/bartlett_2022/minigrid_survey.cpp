// One parameter at a time around a base setting, with the authors' points (Figures 4 and 5).
#include <algorithm>

#include "base/input_error.hpp"
#include "studies/bartlett_2022/paper.hpp"
#include "studies/bartlett_2022/trainer.hpp"

namespace wayfield::bartlett {
namespace {

struct SurveyOptions : RoomOptions {
  Rule rule = Rule::td0;
  bool runs_unplotted_points = false;
  Choices<SettingField> varied;
  bool shares_settings = false;

  void declare(Binder& bind) {
    const Parameter prominent{.source = Source::paper, .is_prominent = true};
    bind.choice(rule, "rule", "Rule", "TD(0) is Figure 4, and TD(λ) Figure 5.",
                {{Rule::td0, "td0", "TD(0)"}, {Rule::td_lambda, "td-lambda", "TD(λ)"}}, prominent);
    bind.choice(runs_unplotted_points, "points", "Points",
                "The paper plots no point where its runs all failed. Those take most of the time.",
                {{false, "plotted", "Those plotted"}, {true, "all", "All tried"}}, prominent);
    declare_representations(bind);
    Choices<SettingField> fields;
    for (const std::string_view name : kSettingNames)
      fields.push_back({static_cast<SettingField>(fields.size()), name, name});
    bind.choice(varied, "vary", "Parameters varied",
                "Each runs through the paper's values while the others keep the survey's base setting.",
                fields,
                {.default_text = "alpha,beta,gamma,lambda,neurons,sparsity,dimensions",
                 .source = Source::paper,
                 .is_list = true,
                 .is_prominent = true});
    bind.choice(shares_settings, "settings", "Base settings",
                "Each code around its own base setting, or, as a control, all around the grid code's.",
                {{false, "own", "Each code's own"}, {true, "grid", "The grid code's"}},
                {.source = Source::paper});
    declare_task(bind, 5);
  }
};

class MinigridSurvey final : public Simulation {
 public:
  explicit MinigridSurvey(const SurveyOptions& options)
      : trainer_(options),
        runs_(options.runs),
        rule_(options.rule),
        shares_settings_(options.shares_settings) {
    for (SurveyPoint point : survey_points(rule_)) {
      const auto is_its_field = [&](const Choice<SettingField>& each) { return each.value == point.field; };
      if (std::none_of(options.varied.begin(), options.varied.end(), is_its_field) ||
          !options.compares(point.representation))
        continue;
      if (!point.mean_trials && !options.runs_unplotted_points) continue;
      if (!trainer_.is_papers_room()) point.mean_trials.reset();
      points_.push_back(point);
    }
    if (points_.empty())
      throw InputError(
          "The paper varies none of these parameters for these representations under this rule.");
  }

  std::vector<Condition> conditions() const override { return std::vector(points_.size(), Condition{runs_}); }
  int worker_megabytes() const override { return trainer_.worker_megabytes(); }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const SurveyPoint& point = points_[batch.condition];
    Setting setting = survey_base(rule_, point.representation);
    if (shares_settings_) setting = setting.with_rates_of(survey_base(rule_, Representation::grid));
    setting[point.field] = point.value;
    return trainer_.run(setting, batch);
  }

  Result report(std::span<const Outcome> outcomes) const override {
    return {.tables = {agreement(outcomes), grid_lead(outcomes)},
            .figures = {figure(outcomes)},
            .notes = failure_notes(outcomes, trainer_.max_trials())};
  }

  std::vector<DataTable> data_tables() const override {
    return {{"points", [this](std::span<const Outcome> outcomes) {
               Table table{"points", {{"parameter"}, {"value"}, {"representation"}, {"paper_mean_trials"}}};
               table.add_columns(score_columns());
               for (size_t i = 0; i < points_.size(); ++i) {
                 const SurveyPoint& point = points_[i];
                 table.rows.push_back({std::string(kSettingNames[point.field]), point.value,
                                       name_of(point.representation),
                                       point.mean_trials ? *point.mean_trials : Datum{}});
                 for (const Datum& value : score_values(outcomes[i])) table.rows.back().push_back(value);
               }
               return table;
             }}};
  }

 private:
  std::optional<double> our_mean(const Outcome& outcome) const {
    return outcome.runs == runs_ ? std::optional(sum(outcome.measures[Trainer::kTrials]) / runs_)
                                 : std::nullopt;
  }

  Table agreement(std::span<const Outcome> outcomes) const {
    Table table{"agreement",
                {{"representation", "Representation"},
                 {"points", "Points in the paper"},
                 {"same", "The same to the nearest trial"},
                 {"median_ratio", "Median of ours / theirs"}}};
    for (const Choice<Representation>& code : representation_choices()) {
      std::vector<double> ratios;
      double same = 0;
      for (size_t i = 0; i < points_.size(); ++i) {
        const std::optional<double> ours = our_mean(outcomes[i]);
        const std::optional<double> theirs = points_[i].mean_trials;
        if (points_[i].representation != code.value || !ours || !theirs) continue;
        ratios.push_back(*ours / *theirs);
        same += std::abs(*ours - *theirs) <= 0.5 ? 1 : 0;
      }
      if (!ratios.empty())
        table.rows.push_back(
            {name_of(code.value), static_cast<double>(ratios.size()), same, quantile(ratios, 0.5)});
    }
    return table;
  }

  // Over the values at which both the grid code and another were run, and plotted by the paper.
  Table grid_lead(std::span<const Outcome> outcomes) const {
    int values = 0;
    std::array<int, 2> leads{};  // ours, then theirs
    for (size_t grid = 0; grid < points_.size(); ++grid) {
      const SurveyPoint& own = points_[grid];
      if (own.representation != Representation::grid || !own.mean_trials || !our_mean(outcomes[grid]))
        continue;
      std::array best{kNoValue, kNoValue};
      for (size_t i = 0; i < points_.size(); ++i) {
        const SurveyPoint& other = points_[i];
        if (i == grid || other.field != own.field || other.value != own.value) continue;
        best = {std::fmin(best[0], our_mean(outcomes[i]).value_or(kNoValue)),
                std::fmin(best[1], other.mean_trials.value_or(kNoValue))};
      }
      if (std::isnan(best[0]) || std::isnan(best[1])) continue;
      ++values;
      leads[0] += our_mean(outcomes[grid]) < best[0] ? 1 : 0;
      leads[1] += own.mean_trials < best[1] ? 1 : 0;
    }
    Table table{"grid_lead",
                {{"values", values > 0 ? "Values compared" : ""},
                 estimate_column({"share", values > 0 ? "Share where the grid code is soonest" : ""}, false),
                 {"paper_share", values > 0 ? "In the paper" : ""}}};
    if (values == 0) return table;
    const Estimate share = proportion(leads[0], values);
    table.rows.push_back({1.0 * values, share.value, share.low, share.high, 1.0 * leads[1] / values});
    return table;
  }

  Panel panel_of(SettingField field, std::span<const Outcome> outcomes) const {
    const bool is_share = field == kBeta || field == kGamma || field == kLambda || field == kSparsity;
    Panel panel{
        .x = {std::string(kSettingNames[field]), is_share ? 0.0 : 1e9, is_share ? 1.0 : 0.0, !is_share},
        .y = {"Mean trials to solve", 90, std::max(10000.0, static_cast<double>(trainer_.max_trials())),
              true}};
    for (const Choice<Representation>& code : representation_choices()) {
      Curve ours{code.style()};
      Dots theirs{{.ink = ours.style.ink, .unlisted_name = ours.style.label + ": the authors' mean"},
                  {},
                  Shape::ring,
                  3.5};
      Dots failures{{.ink = ours.style.ink, .unlisted_name = ours.style.label + ": some runs failed"},
                    {},
                    Shape::square,
                    2.5};
      bool is_varied = false;
      for (size_t i = 0; i < points_.size(); ++i) {
        const SurveyPoint& point = points_[i];
        if (point.field != field || point.representation != code.value) continue;
        is_varied = true;
        panel.x.low = std::min(panel.x.low, point.value);
        panel.x.high = std::max(panel.x.high, point.value);
        if (point.mean_trials) theirs.points.push_back({point.value, *point.mean_trials});
        const std::optional<double> mean = our_mean(outcomes[i]);
        if (!mean) continue;
        ours.points.push_back({point.value, *mean});
        const auto& measures = outcomes[i].measures;
        if (sum(measures[Trainer::kUnsolved]) + sum(measures[Trainer::kDiverged]) > 0)
          failures.points.push_back(ours.points.back());
      }
      if (is_varied) panel.layers.insert(panel.layers.end(), {ours, theirs, failures});
    }
    return panel;
  }

  Figure figure(std::span<const Outcome> outcomes) const {
    Figure figure{"survey", "The parameter survey under " + label_of(rule_),
                  "Lines are our means, in which a failed run counts as the trial limit. Rings are the "
                  "authors' means of five runs."};
    for (size_t field = 0; field < kSettingNames.size(); ++field) {
      Panel panel = panel_of(static_cast<SettingField>(field), outcomes);
      if (!panel.layers.empty()) figure.panels.push_back(std::move(panel));
    }
    figure.columns = std::min(3, static_cast<int>(figure.panels.size()));
    figure.panels.back().layers.insert(
        figure.panels.back().layers.end(),
        {Dots{{"The authors' mean", Ink::muted}, {}, Shape::ring},
         Dots{{"Some of our runs were unsolved or diverged", Ink::muted}, {}, Shape::square}});
    return figure;
  }

  Trainer trainer_;
  int runs_;
  Rule rule_;
  bool shares_settings_;
  std::vector<SurveyPoint> points_;
};

}  // namespace

Experiment minigrid_survey() {
  return define_experiment<MinigridSurvey, SurveyOptions>(
      {.name = "minigrid-survey",
       .title = "The parameter survey",
       .summary = "Each panel varies one setting: compare our lines with the authors' rings.",
       .core_seconds = 13,
       .main_measure = "median_ratio"});
}

}  // namespace wayfield::bartlett
