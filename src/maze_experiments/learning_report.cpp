// The tables, figures and notes of LearningCurves.
#include <algorithm>

#include "base/text.hpp"
#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"
#include "figure/series.hpp"
#include "maze_experiments/learning_curves.hpp"
#include "maze_experiments/user_results.hpp"

namespace wayfield {
namespace {

using Measure = LearningCurves::Measure;

// A report on whatever has finished so far.
class Report {
 public:
  Report(const LearningCurves& study, std::span<const Outcome> outcomes)
      : study_(study), outcomes_(outcomes) {}

  Table conditions() const {
    const bool has_change = study_.changed_maze().has_value();
    Table table{
        "conditions",
        {{"maze", study_.worlds().size() > 1 ? "Maze" : ""},
         {"basis", "Cells"},
         {"alpha", "α"},
         {"runs", "Runs"},
         {"mean_steps", "Mean steps"},
         {"standard_error", "Standard error"},
         {"mean_steps_low"},
         {"mean_steps_high"},
         {"last_10_trials",
          "Last " + counted(std::min(LearningCurves::kWindow, study_.options().agent.trials), "trial")},
         {"after_change", has_change ? "10 after the change" : ""},
         {"timed_out_percent", "% at the step limit"},
         {"diverged", "Diverged runs"},
         {"total_steps"},
         estimate_column({"late_over_first"}, false)}};
    for (const size_t i : started()) {
      const Outcome& outcome = outcomes_[i];
      const Moments steps(outcome.measures[Measure::kMeanSteps]);
      const Estimate interval = steps.estimate().within(1, study_.options().agent.step_limit);
      const auto mean = [&](Measure measure) { return total(i, measure) / outcome.runs; };
      // Steps in the last trials over those in the first, which is a random walk.
      const Estimate late = ratio(Moments(outcome.measures[Measure::kLastTrials]).estimate(),
                                  outcome.series.front().estimate());
      table.rows.push_back({study_.maze_of(i).label, study_.basis_of(i).basis_name,
                            study_.has_rate(i) ? outcome.setting.value_or(0) : Datum{},
                            static_cast<double>(outcome.runs), mean(Measure::kTotalSteps) / trials(),
                            steps.standard_error(), interval.low, interval.high, mean(Measure::kLastTrials),
                            has_change ? mean(Measure::kAfterChange) : Datum{},
                            100 * mean(Measure::kTimedOut) / trials(), total(i, Measure::kDiverged),
                            total(i, Measure::kTotalSteps), late.value, late.low, late.high});
    }
    return with_learners(table);
  }

  Figure curves() const {
    Figure figure{"learning-curves", "Learning curves",
                  "Lines are means over runs, and bands their 95% confidence intervals. Lower is better.",
                  columns()};
    double highest = 0;
    for (const MazeTask& world : study_.worlds()) {
      figure.panels.push_back(
          {.title = title_of(world), .x = {"Trial", 0, trials()}, .y = {"Steps to the goal"}});
      figure.panels.back().layers.emplace_back(shortest_paths(world));
    }
    for (size_t i = 0; i < study_.learner_count(); ++i) {
      const Curve curve = curve_of(i);
      for (const Point point : curve.points) highest = std::max(highest, point.y);
      std::vector<Layer>& layers = figure.panels[i / study_.bases().size()].layers;
      layers.insert(layers.end() - 1, curve);
    }
    for (Panel& panel : figure.panels) {
      panel.y.high = round_up(highest > 0 ? highest : study_.options().agent.step_limit);
      if (!study_.changed_maze()) continue;
      const double x = study_.options().change_after.value_or(0) + 0.5;
      panel.layers.emplace_back(Lines{{"The maze changes", Ink::muted, 1, 1}, {{{x, 0}, {x, panel.y.high}}}});
    }
    return figure;
  }

  Figure mazes() const {
    Figure figure{
        "mazes", "Mazes",
        study_.has_rivals() || study_.script().traits.has_cells
            ? "Colour is the value under the best policy."
            : "The built-in mazes are our reconstructions: the paper's drawings were not available.",
        std::max(columns(), 3)};
    figure.sample = "The values are exact, and not simulated.";
    const auto add = [&](const MazeTask& world) {
      Panel& panel = figure.panels.emplace_back(
          maze_panel(world.maze,
                     world.task->true_values(discount_of(
                         study_.options(), study_.changed_maze() ? study_.worlds().front() : world)),
                     {"True value", ColourMap::value, 0, 1}));
      panel.title = world.label;
      panel.note = concat({"Longest path: ", counted(world.task->farthest, "step")});
      add_goals(panel, world.maze);
    };
    for (const MazeTask& world : study_.worlds()) add(world);
    if (const auto& changed = study_.changed_maze()) add(*changed);
    for (size_t i = 0; i < study_.worlds().size(); ++i)
      add_folds(figure.panels[i], study_.worlds()[i].task->graph.centres(), folded(i));
    return figure;
  }

  Figure learned_values() const {
    Figure figure{"learned-values", "Learned values",
                  "What the first run of each condition had learned by its end.",
                  std::clamp(static_cast<int>(study_.bases().size()), 3, 6)};
    figure.sample = one_simulated("run of each condition");
    for (const size_t i : started()) {
      const auto& changed = study_.changed_maze();
      const GridMaze& maze = changed ? changed->maze : study_.maze_of(i).maze;
      const auto values = std::span(outcomes_[i].detail).first(states_of(i));
      // A script's values may be of any size or sign.
      const ColourScale own = scale_of_any_sign("The script's value", values);
      const bool needs_own = study_.basis_of(i).user_learner && (own.low < 0 || own.high > 2);
      Panel& panel = figure.panels.emplace_back(maze_panel(maze, values, needs_own ? own : value_scale()));
      panel.title = study_.basis_of(i).style.label;
      if (outcomes_[i].measures[Measure::kDiverged].front() > 0) panel.note = "Diverged";
      add_goals(panel, maze);
    }
    return figure;
  }

  Figure search() const {
    Figure figure{
        "learning-rates", "The learning-rate search",
        "Each condition uses the rate at its lowest point. These runs are not among those reported.",
        columns()};
    figure.sample =
        concat({"n = ", counted(study_.options().search_runs, "simulated run"), " at each rate."});
    const std::vector<double> rates = learning_condition(study_.options(), 1).settings;
    for (const MazeTask& world : study_.worlds()) {
      figure.panels.push_back({.title = title_of(world),
                               .x = {"Learning rate α", rates.front(), rates.back(), true},
                               .y = {"Mean steps", 0, round_up(study_.options().agent.step_limit)}});
    }
    for (size_t i = 0; i < study_.learner_count(); ++i) {
      if (!study_.has_rate(i)) continue;
      Curve curve{.style = study_.basis_of(i).style, .has_dots = true};
      for (const Moments& score : outcomes_[i].search)
        curve.points.push_back({rates[curve.points.size()], score.mean()});
      figure.panels[i / study_.bases().size()].layers.emplace_back(curve);
    }
    return figure;
  }

  std::vector<Note> notes() const {
    std::vector<Note> all;
    const Choices<BasisKind>& kinds = study_.options().kinds;
    if (!has_cells() && (kinds.size() > 1 || kinds.front().value.family != CellFamily::table))
      all.push_back({"These learners keep tables, so the choice of cells does not affect them."});
    for (const size_t i : started()) {
      const auto diverged = static_cast<int>(total(i, Measure::kDiverged));
      if (diverged == 0) continue;
      all.push_back(
          {concat({prefix_of(study_.maze_of(i)), study_.basis_of(i).style.label, " diverged in ",
                   std::to_string(diverged), " of ", counted(outcomes_[i].runs, "run"),
                   study_.has_rate(i) ? " at α = " + exact_text(outcomes_[i].setting.value_or(0)) : "",
                   study_.basis_of(i).user_learner
                       ? ". A run diverges when the script says so, or a preference passes a million million"
                       : ". A run diverges when a value passes ±4 (true values lie in 0 to 1)",
                   ", and scores the step limit in its remaining trials.",
                   study_.basis_of(i).user_learner && !study_.script().measures.empty()
                       ? " The script's own measures include such runs."
                       : ""})});
    }
    for (size_t i = 0; i < study_.worlds().size(); ++i) {
      const MazeTask& world = study_.worlds()[i];
      if (const int cut_off = world.task->cut_off_states(); cut_off > 0) {
        all.push_back({concat({prefix_of(world), "The goal is unreachable from ", counted(cut_off, "square"),
                               ". No trial starts there."})});
      }
      if (!folded(i).empty()) all.push_back(fold_note(i));
    }
    return all;
  }

  std::vector<UserOutcome> user_outcomes() const {
    std::vector<UserOutcome> all;
    for (const size_t i : started()) {
      if (!study_.basis_of(i).user_learner) continue;
      all.push_back({&study_.basis_of(i), title_of(study_.maze_of(i)),
                     study_.mazes_of(static_cast<int>(i)).back(),
                     std::span(outcomes_[i].measures).subspan(Measure::kUserMeasures),
                     std::span(outcomes_[i].detail).subspan(states_of(i)),
                     std::span(outcomes_[i].series).subspan(trial_count())});
    }
    return all;
  }

  Table curve_table() const {
    Table table{"learning-curves", {{"maze"}, {"basis"}, {"trial"}, estimate_column({"mean_steps"}, false)}};
    for (const size_t i : started()) {
      double trial = 0;
      for (const Moments& steps : std::span(outcomes_[i].series).first(trial_count())) {
        const Estimate estimate = steps.estimate();
        table.rows.push_back({study_.maze_of(i).label, study_.basis_of(i).basis_name, ++trial, estimate.value,
                              estimate.low, estimate.high});
      }
    }
    return with_learners(table, [&](const Outcome& /*outcome*/) { return trial_count(); });
  }

  Table run_table() const {
    Table table{
        "runs",
        {{"maze"}, {"basis"}, {"run"}, {"mean_steps"}, {"last_10_trials"}, {"diverged"}, {"value_error"}}};
    for (const ScriptMeasure& own : study_.script().measures) table.columns.push_back({"script_" + own.name});
    for (const size_t i : started()) {
      const auto& measures = outcomes_[i].measures;
      for (int run = 0; run < outcomes_[i].runs; ++run) {
        table.rows.push_back({study_.maze_of(i).label, study_.basis_of(i).basis_name,
                              static_cast<double>(run), measures[Measure::kMeanSteps][run],
                              measures[Measure::kLastTrials][run], measures[Measure::kDiverged][run],
                              measures[Measure::kValueError][run]});
        for (size_t own = Measure::kUserMeasures; table.rows.back().size() < table.columns.size(); ++own)
          table.rows.back().push_back(own < measures.size() ? measures[own][run] : Datum{});
      }
    }
    return with_learners(table, [](const Outcome& outcome) { return static_cast<size_t>(outcome.runs); });
  }

 private:
  // A script's own curves follow the trials in a series.
  size_t trial_count() const { return study_.options().agent.trials; }

  // Adds a column after the maze's, unless the paper's learner is the only one. `rows_of` counts a
  // condition's rows.
  Table with_learners(Table table, const std::function<size_t(const Outcome&)>& rows_of = nullptr) const {
    for (const ComparedLearner& each : study_.bases())
      table.columns[1].words.emplace(each.basis_name, each.basis_label);
    if (!study_.has_rivals()) return table;
    if (!has_cells()) table.columns[1].label.clear();
    table.columns.insert(table.columns.begin() + 1, {"learner", rows_of == nullptr ? "Learner" : ""});
    auto row = table.rows.begin();
    for (const size_t i : started()) {
      for (size_t left = rows_of == nullptr ? 1 : rows_of(outcomes_[i]); left > 0; --left, ++row)
        row->insert(row->begin() + 1, study_.basis_of(i).learner_name);
    }
    label_learners(table, 1, study_.bases());
    return table;
  }

  bool has_cells() const {
    return std::any_of(study_.bases().begin(), study_.bases().end(),
                       [](const auto& each) { return each.type.uses_cells; });
  }
  size_t states_of(size_t condition) const { return study_.maze_of(condition).task->graph.size(); }
  double trials() const { return study_.options().agent.trials; }
  int columns() const { return std::min(static_cast<int>(study_.worlds().size()), 3); }
  double total(size_t condition, Measure measure) const {
    return sum(outcomes_[condition].measures[measure]);
  }
  std::string title_of(const MazeTask& world) const { return study_.worlds().size() > 1 ? world.label : ""; }
  std::string prefix_of(const MazeTask& world) const {
    return study_.worlds().size() > 1 ? world.label + ": " : "";
  }

  std::vector<size_t> started() const {
    std::vector<size_t> conditions;
    for (size_t i = 0; i < study_.learner_count(); ++i) {
      if (outcomes_[i].runs > 0) conditions.push_back(i);
    }
    return conditions;
  }

  std::vector<int> folded(size_t world) const {
    if (outcomes_.size() == study_.learner_count()) return {};
    const std::vector<double>& states = outcomes_[study_.learner_count() + world].detail;
    return {states.begin(), states.end()};
  }

  Note fold_note(size_t world) const {
    Note note{concat({prefix_of(study_.worlds()[world]),
                      "The embedding folds: ", counted(static_cast<int>(folded(world).size()), "square"),
                      " land on others that are far away by path, so geodesic cells confuse them. The "
                      "path-place basis needs no embedding."})};
    std::string bases;
    bool has_path_cells = false;
    for (const Choice<BasisKind>& kind : study_.options().kinds) {
      bases += concat({kind.name, ","});
      has_path_cells = has_path_cells || kind.value.family == CellFamily::path_place;
    }
    if (!has_path_cells) {
      note.offer_label = "Add path place cells";
      note.offer = {{"basis", bases + "path-place"}};
    }
    return note;
  }

  Curve curve_of(size_t condition) const {
    Style style = study_.basis_of(condition).style;
    const Outcome& outcome = outcomes_[condition];
    if (outcome.runs == 0) {
      style.opacity = 0.4;
      return series_curve(style,
                          std::span(outcome.preview).first(std::min(outcome.preview.size(), trial_count())));
    }
    const double diverged = total(condition, Measure::kDiverged);
    if (diverged > 0 && study_.worlds().size() == 1)
      style.label += concat({" (", exact_text(diverged), " diverged)"});
    return series_curve(style, std::span(outcome.series).first(trial_count()), 0,
                        study_.options().agent.step_limit);
  }

  Lines shortest_paths(const MazeTask& world) const {
    Lines lines{{"Shortest possible", Ink::muted, 1, 2}};
    const auto add = [&](const MazeTask& part, double from, double to) {
      lines.segments.push_back(
          {{from, part.task->shortest_mean_steps()}, {to, part.task->shortest_mean_steps()}});
    };
    const auto& changed = study_.changed_maze();
    const double last = changed ? study_.options().change_after.value_or(0) + 0.5 : trials();
    add(world, 0, last);
    if (changed) add(*changed, last, trials());
    return lines;
  }

  const LearningCurves& study_;
  std::span<const Outcome> outcomes_;
};

}  // namespace

Result LearningCurves::report(std::span<const Outcome> outcomes) const {
  const Report report(*this, outcomes);
  Result result{
      .tables = {report.conditions()}, .figures = {report.curves(), report.mazes()}, .notes = report.notes()};
  if (worlds_.size() == 1) result.figures.push_back(report.learned_values());
  if (!options_.alpha) result.figures.push_back(report.search());
  result.notes.insert(result.notes.begin(), user_notes_.begin(), user_notes_.end());
  add_user_results(result, script_, report.user_outcomes());

  const Table& table = result.tables.front();
  for (const char* name : {"total_steps", "diverged"}) {
    double total = 0;
    for (size_t row = 0; row < table.rows.size(); ++row) total += table.number(row, name);
    result.summary.emplace_back(name, total);
  }
  if (learner_count() == 1 && !table.rows.empty()) {
    for (const char* name : {"mean_steps", "standard_error", "last_10_trials", "alpha"})
      result.summary.emplace_back(name, table.rows[0][table.column(name)]);
    const double error = Moments(outcomes.front().measures[Measure::kValueError]).mean();
    result.summary.emplace_back("value_error", std::isfinite(error) ? error : Datum{});
    const std::vector<double>& values = outcomes.front().detail;
    const double greatest = values.empty() ? kNoValue : *std::max_element(values.begin(), values.end());
    result.summary.emplace_back("greatest_value", std::isfinite(greatest) ? greatest : Datum{});
  }
  // Geodesic cells add a last condition, whose detail lists the squares that fold.
  if (worlds_.size() == 1 && outcomes.size() > learner_count() && outcomes.back().runs > 0)
    result.summary.emplace_back("folded_states", static_cast<double>(outcomes.back().detail.size()));
  return result;
}

std::vector<DataTable> LearningCurves::data_tables() const {
  return {
      {"learning-curves",
       [this](std::span<const Outcome> outcomes) { return Report(*this, outcomes).curve_table(); }},
      {"runs", [this](std::span<const Outcome> outcomes) { return Report(*this, outcomes).run_table(); }}};
}

}  // namespace wayfield
