#include "maze_experiments/user_results.hpp"

#include <algorithm>

#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"

namespace wayfield {
namespace {

// A record holds only numbers, so each list is its length and then its items, and a letter is its code.
template <class List>
void append_list(std::vector<double>& numbers, const List& list) {
  numbers.push_back(static_cast<double>(list.size()));
  for (const auto item : list)
    numbers.push_back(std::is_same_v<List, std::string> ? static_cast<unsigned char>(item)
                                                        : static_cast<double>(item));
}

UserReport report_in(std::span<const double> numbers, const ScriptOutline& outline) {
  UserReport report;
  while (!numbers.empty()) {
    if (numbers.front() == kEndOfDigested) {
      numbers = numbers.subspan(1);
      continue;
    }
    const auto list = numbers.subspan(1, std::min(static_cast<size_t>(numbers.front()), numbers.size() - 1));
    numbers = numbers.subspan(list.size() + 1);
    if (report.maps.size() < outline.maps.size()) {
      report.maps.emplace_back(list.begin(), list.end());
    } else if (report.paths.size() < outline.paths.size()) {
      report.paths.emplace_back(list.begin(), list.end());
    } else {
      std::string& line = report.printed.emplace_back();
      for (const double code : list) line += static_cast<char>(static_cast<unsigned char>(code));
    }
  }
  return report;
}

std::string own_label(const UserOutcome& outcome) {
  return concat({outcome.maze_label, outcome.maze_label.empty() ? "" : ": ", outcome.learner->style.label});
}

Table own_table(const ScriptOutline& outline, std::span<const UserOutcome> outcomes) {
  Table table{"measures",
              {{"maze", outcomes.front().maze_label.empty() ? "" : "Maze"},
               {"learner", "Learner"},
               {"basis", outline.traits.uses_features ? "Cells" : ""}}};
  for (const ScriptMeasure& measure : outline.measures)
    table.add_columns({estimate_column({measure.name, measure.label}, false)});
  for (const UserOutcome& outcome : outcomes) {
    label_learners(table, 1, {outcome.learner, 1});
    auto& row = table.rows.emplace_back(
        std::vector<Datum>{outcome.maze_label, outcome.learner->learner_name, outcome.learner->basis_name});
    for (const std::vector<double>& runs : outcome.measures) {
      const Estimate mean = Moments(runs).estimate();
      row.insert(row.end(),
                 {mean.value, runs.size() > 1 ? mean.low : Datum{}, runs.size() > 1 ? mean.high : Datum{}});
    }
  }
  return table;
}

Panel measure_bars(const ScriptOutline& outline, std::span<const size_t> measures,
                   std::span<const UserOutcome> outcomes) {
  Panel panel{.x = {"", -0.6, static_cast<double>(measures.size()) - 0.4},
              .y = {outline.measures[measures.front()].unit, 0, 0}};
  for (const size_t measure : measures) panel.x.categories.push_back(outline.measures[measure].label);
  const double width = 0.7 / static_cast<double>(outcomes.size());
  for (size_t i = 0; i < outcomes.size(); ++i) {
    Bars bars{{own_label(outcomes[i]), outcomes[i].learner->style.ink}};
    for (size_t place = 0; place < measures.size(); ++place) {
      const Estimate mean = Moments(outcomes[i].measures[measures[place]]).estimate();
      const double left = static_cast<double>(place) - 0.35 + static_cast<double>(i) * width;
      bars.bars.push_back({.x = left + width / 2,
                           .width = width - 0.04,
                           .height = mean.value,
                           .interval = Interval{mean.low, mean.high}});
      panel.y.low = std::min(panel.y.low, mean.value < 0 ? mean.low : 0);
      panel.y.high = std::max(panel.y.high, mean.high);
    }
    panel.layers.emplace_back(bars);
  }
  if (panel.y.low < 0) panel.y.low = -round_up(-panel.y.low);
  panel.y.high = panel.y.high > 0 ? round_up(panel.y.high) : panel.y.low < 0 ? 0 : 1;
  return panel;
}

Figure measure_figure(const ScriptOutline& outline, std::span<const UserOutcome> outcomes) {
  Figure figure{"measures", "The script's measures",
                "Bars are means over runs, and lines their 95% confidence intervals."};
  std::vector<std::vector<size_t>> groups;
  for (size_t i = 0; i < outline.measures.size(); ++i) {
    const std::string& unit = outline.measures[i].unit;
    const auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& each) {
      return !unit.empty() && outline.measures[each.front()].unit == unit;
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(i);
  }
  for (const std::vector<size_t>& group : groups)
    figure.panels.push_back(measure_bars(outline, group, outcomes));
  figure.columns = std::min(static_cast<int>(groups.size()), 3);
  return figure;
}

Panel user_map_panel(const std::string& label, const std::vector<double>& values, const GridMaze& maze) {
  ColourScale scale = scale_of_any_sign(label, values);
  if (scale.low >= 0) scale.map = ColourMap::rate;
  Panel panel = maze_panel(maze, values, scale);
  add_goals(panel, maze);
  return panel;
}

}  // namespace

void add_user_report(RunRecord& record, const UserReport& report) {
  record.measures.insert(record.measures.end(), report.measures.begin(), report.measures.end());
  if (record.detail.empty()) return;
  for (const auto& map : report.maps) append_list(record.detail, map);
  for (const auto& path : report.paths) append_list(record.detail, path);
  if (!report.printed.empty()) record.detail.push_back(kEndOfDigested);
  for (const auto& line : report.printed) append_list(record.detail, line);
}

void add_user_results(Result& result, const ScriptOutline& outline, std::span<const UserOutcome> outcomes) {
  if (outcomes.empty()) return;
  if (!outline.measures.empty()) {
    result.tables.push_back(own_table(outline, outcomes));
    result.figures.push_back(measure_figure(outline, outcomes));
  }
  Figure maps{"script-maps",
              "The script's maps and paths",
              "As they stood at the end of each condition's first run.",
              3,
              {},
              one_simulated("run of each condition")};
  for (const UserOutcome& outcome : outcomes) {
    const UserReport report = report_in(outcome.detail, outline);
    for (size_t i = 0; i < report.maps.size(); ++i) {
      maps.panels.push_back(user_map_panel(outline.maps[i], report.maps[i], *outcome.maze));
      maps.panels.back().title = own_label(outcome);
    }
    if (!report.paths.empty()) {
      Panel& panel = maps.panels.emplace_back(maze_panel(*outcome.maze));
      panel.title = own_label(outcome);
      add_user_paths(panel, outline, report, *outcome.maze);
      add_goals(panel, *outcome.maze);
    }
    if (!report.printed.empty())
      result.notes.push_back(
          {concat({"The first run of ", own_label(outcome), " printed: ", join(report.printed, " · ")})});
  }
  if (!maps.panels.empty()) result.figures.push_back(maps);
}

std::vector<LabControl> user_map_tabs(const ScriptOutline& outline) {
  std::vector<LabControl> tabs;
  for (const std::string& label : outline.maps) tabs.push_back({label, "A map that the script draws"});
  return tabs;
}

Figure user_map_figure(const ScriptOutline& outline, size_t map, const UserReport& report,
                       const GridMaze& maze, Square here) {
  const bool has_map = map < report.maps.size();
  Panel panel = has_map ? user_map_panel(outline.maps[map], report.maps[map], maze) : maze_panel(maze);
  panel.layers.emplace_back(Dots{{"", Ink::agent}, {centre_of(here)}, Shape::disc, 0.3});
  return {"script-map",
          outline.maps[map],
          has_map ? "The script's own map, as it stands now." : "Only the script's learner has this map.",
          1,
          {panel}};
}

void add_user_paths(Panel& panel, const ScriptOutline& outline, const UserReport& report,
                    const GridMaze& maze) {
  for (size_t i = 0; i < report.paths.size(); ++i) {
    Curve path{{outline.paths[i], Ink::text, 2, static_cast<int>(i)}};
    for (const int square : report.paths[i]) path.points.push_back(centre_of(maze.square_at(square)));
    panel.layers.emplace_back(path);
  }
}

}  // namespace wayfield
