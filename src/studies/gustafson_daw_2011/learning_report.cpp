// The tables, figures and notes of LearningCurves.
#include <algorithm>

#include "base/text.hpp"
#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"
#include "figure/series.hpp"
#include "studies/gustafson_daw_2011/learning_curves.hpp"

namespace wayfield::gustafson_daw {
namespace {

using Measure = LearningCurves::Measure;

// A report on whatever has finished so far.
class Report {
 public:
  Report(const LearningCurves& study, std::span<const Outcome> outcomes)
      : study_(study), outcomes_(outcomes) {}

  Table conditions() const {
    const bool has_change = study_.changed_course().has_value();
    Table table{
        "conditions",
        {{"maze", study_.courses().size() > 1 ? "Maze" : ""},
         {"basis", "Cells"},
         {"alpha", "α"},
         {"runs", "Runs"},
         {"mean_steps", "Mean steps"},
         {"standard_error", "Standard error"},
         {"mean_steps_low"},
         {"mean_steps_high"},
         {"last_10_trials",
          "Last " + counted(std::min(LearningCurves::kWindow, study_.document().whole("trials")), "trial")},
         {"after_change", has_change ? "10 after the change" : ""},
         {"timed_out_percent", "% at the step limit"},
         {"diverged", "Diverged runs"},
         {"total_steps"}}};
    for (const size_t i : started()) {
      const Outcome& outcome = outcomes_[i];
      const Moments steps(outcome.measures[Measure::kMeanSteps]);
      const Estimate interval = steps.estimate().within(1, study_.document().number("step_limit"));
      const auto mean = [&](Measure measure) { return total(i, measure) / outcome.runs; };
      table.rows.push_back(
          {study_.course_of(i).label, study_.contender_of(i).name, outcome.setting.value_or(0),
           static_cast<double>(outcome.runs), mean(Measure::kTotalSteps) / trials(), steps.standard_error(),
           interval.low, interval.high, mean(Measure::kLastTrials),
           has_change ? mean(Measure::kAfterChange) : Datum{}, 100 * mean(Measure::kTimedOut) / trials(),
           total(i, Measure::kDiverged), total(i, Measure::kTotalSteps)});
    }
    return table;
  }

  Figure curves() const {
    Figure figure{"learning-curves", "Learning curves",
                  "Lines are means over runs, and bands their 95% confidence intervals. Lower is better.",
                  columns()};
    double highest = 0;
    for (const Course& course : study_.courses()) {
      figure.panels.push_back(
          {.title = title_of(course), .x = {"Trial", 0, trials()}, .y = {"Steps to the goal"}});
      figure.panels.back().layers.emplace_back(shortest_paths(course));
    }
    for (size_t i = 0; i < study_.learner_count(); ++i) {
      const Curve curve = curve_of(i);
      for (const Point point : curve.points) highest = std::max(highest, point.y);
      std::vector<Layer>& layers = figure.panels[i / study_.contenders().size()].layers;
      layers.insert(layers.end() - 1, curve);
    }
    for (Panel& panel : figure.panels) {
      panel.y.high = round_up(highest > 0 ? highest : study_.document().number("step_limit"));
      if (!study_.changed_course()) continue;
      const double x = study_.document().number("change_after") + 0.5;
      panel.layers.emplace_back(Lines{{"The maze changes", Ink::muted, 1, 1}, {{{x, 0}, {x, panel.y.high}}}});
    }
    return figure;
  }

  Figure mazes() const {
    Figure figure{"mazes", "Mazes",
                  "The built-in mazes are our reconstructions: the paper's drawings were not available.",
                  std::max(columns(), 3)};
    const auto add = [&](const Course& course) {
      Panel& panel = figure.panels.emplace_back(
          maze_panel(course.maze,
                     course.task->true_values(discount_of(
                         study_.document(), study_.changed_course() ? study_.courses().front() : course)),
                     {"True value", ColourMap::value, 0, 1}));
      panel.title = course.label;
      panel.note = concat({"Longest path: ", counted(course.task->farthest, "step")});
      add_goals(panel, course.maze);
    };
    for (const Course& course : study_.courses()) add(course);
    if (const auto& changed = study_.changed_course()) add(*changed);
    for (size_t i = 0; i < study_.courses().size(); ++i) {
      add_folds(figure.panels[i], study_.courses()[i].task->graph.centres(), folded(i));
    }
    return figure;
  }

  Figure learned_values() const {
    Figure figure{"learned-values", "Learned values",
                  "What the first run of each condition had learned by its end.",
                  std::clamp(static_cast<int>(study_.contenders().size()), 3, 6)};
    for (const size_t i : started()) {
      const auto& changed = study_.changed_course();
      const GridMaze& maze = changed ? changed->maze : study_.course_of(i).maze;
      Panel& panel = figure.panels.emplace_back(maze_panel(maze, outcomes_[i].detail, value_scale()));
      panel.title = study_.contender_of(i).style.label;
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
    const std::vector<double> rates = learning_condition(study_.document(), 1).settings;
    for (const Course& course : study_.courses()) {
      figure.panels.push_back({.title = title_of(course),
                               .x = {"Learning rate α", rates.front(), rates.back(), true},
                               .y = {"Mean steps", 0, round_up(study_.document().number("step_limit"))}});
    }
    for (size_t i = 0; i < study_.learner_count(); ++i) {
      Curve curve{.style = study_.contender_of(i).style, .has_dots = true};
      for (const Moments& score : outcomes_[i].search)
        curve.points.push_back({rates[curve.points.size()], score.mean()});
      figure.panels[i / study_.contenders().size()].layers.emplace_back(curve);
    }
    return figure;
  }

  std::vector<Note> notes() const {
    std::vector<Note> all;
    for (const size_t i : started()) {
      const auto diverged = static_cast<int>(total(i, Measure::kDiverged));
      if (diverged == 0) continue;
      all.push_back(
          {concat({prefix_of(study_.course_of(i)), study_.contender_of(i).style.label, " diverged in ",
                   std::to_string(diverged), " of ", counted(outcomes_[i].runs, "run"),
                   " at α = ", exact_text(outcomes_[i].setting.value_or(0)),
                   ". A run diverges when a value passes ±4 (true values lie in 0 to 1), and scores the step "
                   "limit in its remaining trials."})});
    }
    for (size_t i = 0; i < study_.courses().size(); ++i) {
      const Course& course = study_.courses()[i];
      if (const int cut_off = course.task->cut_off_states(); cut_off > 0) {
        all.push_back({concat({prefix_of(course), "The goal is unreachable from ", counted(cut_off, "square"),
                               ". No trial starts there."})});
      }
      if (!folded(i).empty()) all.push_back(fold_note(i));
    }
    return all;
  }

  Table curve_table() const {
    Table table{"learning-curves",
                {{"maze"}, {"basis"}, {"trial"}, {"mean_steps"}, {"mean_steps_low"}, {"mean_steps_high"}}};
    for (const size_t i : started()) {
      double trial = 0;
      for (const Moments& steps : outcomes_[i].series) {
        const Estimate estimate = steps.estimate();
        table.rows.push_back({study_.course_of(i).label, study_.contender_of(i).name, ++trial, estimate.value,
                              estimate.low, estimate.high});
      }
    }
    return table;
  }

  Table run_table() const {
    Table table{
        "runs",
        {{"maze"}, {"basis"}, {"run"}, {"mean_steps"}, {"last_10_trials"}, {"diverged"}, {"value_error"}}};
    for (const size_t i : started()) {
      const auto& measures = outcomes_[i].measures;
      for (int run = 0; run < outcomes_[i].runs; ++run) {
        table.rows.push_back({study_.course_of(i).label, study_.contender_of(i).name,
                              static_cast<double>(run), measures[Measure::kMeanSteps][run],
                              measures[Measure::kLastTrials][run], measures[Measure::kDiverged][run],
                              measures[Measure::kValueError][run]});
      }
    }
    return table;
  }

 private:
  double trials() const { return study_.document().number("trials"); }
  int columns() const { return std::min(static_cast<int>(study_.courses().size()), 3); }
  double total(size_t condition, Measure measure) const {
    return sum(outcomes_[condition].measures[measure]);
  }
  std::string title_of(const Course& course) const { return study_.courses().size() > 1 ? course.label : ""; }
  std::string prefix_of(const Course& course) const {
    return study_.courses().size() > 1 ? course.label + ": " : "";
  }

  std::vector<size_t> started() const {
    std::vector<size_t> conditions;
    for (size_t i = 0; i < study_.learner_count(); ++i) {
      if (outcomes_[i].runs > 0) conditions.push_back(i);
    }
    return conditions;
  }

  std::vector<int> folded(size_t course) const {
    if (outcomes_.size() == study_.learner_count()) return {};
    const std::vector<double>& states = outcomes_[study_.learner_count() + course].detail;
    return {states.begin(), states.end()};
  }

  Note fold_note(size_t course) const {
    Note note{
        concat({prefix_of(study_.courses()[course]),
                "The embedding folds: ", counted(static_cast<int>(folded(course).size()), "square"),
                " land on others that are far away by path, so geodesic cells confuse them. The path-place "
                "basis needs no embedding."})};
    const std::string& bases = study_.document().text("basis");
    if (bases.find("path-place") == std::string::npos) {
      note.offer_label = "Add path place cells";
      note.offer = {{"basis", bases + ",path-place"}};
    }
    return note;
  }

  Curve curve_of(size_t condition) const {
    Style style = study_.contender_of(condition).style;
    const Outcome& outcome = outcomes_[condition];
    if (outcome.runs == 0) {
      style.opacity = 0.4;
      return series_curve(style, outcome.preview);
    }
    const double diverged = total(condition, Measure::kDiverged);
    if (diverged > 0 && study_.courses().size() == 1)
      style.label += concat({" (", exact_text(diverged), " diverged)"});
    return series_curve(style, outcome.series, 0, study_.document().number("step_limit"));
  }

  Lines shortest_paths(const Course& course) const {
    Lines lines{{"Shortest possible", Ink::muted, 1, 2}};
    const auto add = [&](const Course& part, double from, double to) {
      lines.segments.push_back(
          {{from, part.task->shortest_mean_steps()}, {to, part.task->shortest_mean_steps()}});
    };
    const auto& changed = study_.changed_course();
    const double last = changed ? study_.document().number("change_after") + 0.5 : trials();
    add(course, 0, last);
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
  if (courses_.size() == 1) result.figures.push_back(report.learned_values());
  if (document_.text("alpha") == "search") result.figures.push_back(report.search());

  const Table& table = result.tables.front();
  for (const char* name : {"total_steps", "diverged"}) {
    double total = 0;
    for (size_t row = 0; row < table.rows.size(); ++row) total += table.number(row, name);
    result.summary.emplace_back(name, total);
  }
  if (learner_count() == 1 && !table.rows.empty()) {
    for (const char* name : {"mean_steps", "standard_error", "last_10_trials", "alpha"}) {
      result.summary.emplace_back(name, table.number(0, name));
    }
  }
  return result;
}

std::vector<DataTable> LearningCurves::data_tables() const {
  return {
      {"learning-curves",
       [this](std::span<const Outcome> outcomes) { return Report(*this, outcomes).curve_table(); }},
      {"runs", [this](std::span<const Outcome> outcomes) { return Report(*this, outcomes).run_table(); }}};
}

}  // namespace wayfield::gustafson_daw
