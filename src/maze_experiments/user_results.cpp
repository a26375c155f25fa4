#include "maze_experiments/user_results.hpp"

#include <algorithm>

#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"
#include "maze_experiments/user_figures.hpp"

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
    if (outline.traits.kind == ScriptKind::maze && report.maps.size() < outline.maps.size()) {
      report.maps.emplace_back(list.begin(), list.end());
    } else if (report.paths.size() < outline.paths.size()) {
      report.paths.emplace_back(list.begin(), list.end());
    } else if (report.figures.size() < outline.figures.size()) {
      report.figures = figures_in(list);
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

Estimate mean_of(const std::vector<double>& runs, const UserOutcome& outcome) {
  return outcome.is_exact ? Estimate::exact(runs.front()) : Moments(runs).estimate();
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
      const Estimate mean = mean_of(runs, outcome);
      const bool has_interval = runs.size() > 1 || outcome.is_exact;
      row.insert(row.end(),
                 {mean.value, has_interval ? mean.low : Datum{}, has_interval ? mean.high : Datum{}});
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
      const Estimate mean = mean_of(outcomes[i].measures[measures[place]], outcomes[i]);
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
  Figure figure{
      "measures", "The script's measures",
      outcomes.front().is_exact ? "" : "Bars are means over runs, and lines their 95% confidence intervals."};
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

// The numbers stay in the result's files.
void take_away_hidden(Result& result, const ScriptTraits& traits) {
  const auto is_hidden = [&](const std::string& name) {
    const auto is_among = [&](std::string_view names) {
      return names.find(concat({" ", name, " "})) != names.npos;
    };
    return (traits.hides_steps && is_among(" conditions learning-curves learning-rates steps latency "
                                           "path-length mean_steps path_length ")) ||
           (traits.hides_true_values && is_among(" mazes best_value "));
  };
  std::erase_if(result.figures, [&](const Figure& figure) { return is_hidden(figure.name); });
  for (Table& table : result.tables) {
    for (Column& column : table.columns) {
      const bool is_bound = column.name.ends_with("_low") || column.name.ends_with("_high");
      if (is_hidden(table.name) ||
          is_hidden(column.name.substr(0, is_bound ? column.name.rfind('_') : std::string::npos)))
        column.label.clear();
    }
  }
  for (Figure& figure : result.figures) {
    if (traits.hides_star) std::for_each(figure.panels.begin(), figure.panels.end(), hide_star);
  }
}

}  // namespace

void add_user_report(RunRecord& record, const ScriptOutline& outline, const UserReport& report) {
  record.measures.insert(record.measures.end(), report.measures.begin(), report.measures.end());
  append_heights(record.series, outline, report.figures);
  if (record.detail.empty()) return;
  for (const auto& map : report.maps) append_list(record.detail, map);
  for (const auto& path : report.paths) append_list(record.detail, path);
  if (!report.figures.empty()) append_list(record.detail, numbers_of(report.figures));
  if (!report.printed.empty()) record.detail.push_back(kEndOfDigested);
  for (const auto& line : report.printed) append_list(record.detail, line);
}

void add_user_results(Result& result, const ScriptOutline& outline, std::span<const UserOutcome> outcomes) {
  take_away_hidden(result, outline.traits);
  if (outcomes.empty()) return;
  const auto built_in = std::ssize(result.figures);
  std::vector<DrawnFigures> drawn;
  if (!outline.measures.empty()) {
    result.tables.push_back(own_table(outline, outcomes));
    result.figures.push_back(measure_figure(outline, outcomes));
  }
  Figure maps{kScriptMaps,
              "The script's maps and paths",
              "As they stood at the end of each condition's first run.",
              3,
              {},
              one_simulated("run of each condition")};
  for (const UserOutcome& outcome : outcomes) {
    const UserReport report = report_in(outcome.detail, outline);
    Style style = outcome.learner->style;
    style.label = own_label(outcome);
    if (!report.figures.empty()) drawn.push_back({style, report.figures, outcome.series});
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
  if (outline.traits.hides_star) std::for_each(maps.panels.begin(), maps.panels.end(), hide_star);
  if (!maps.panels.empty()) result.figures.push_back(maps);
  const std::vector<Figure> own = user_figures(outline, drawn);
  result.figures.insert(result.figures.begin() + built_in, own.begin(), own.end());
  if (outline.traits.hides_steps)
    std::rotate(result.figures.begin(), result.figures.begin() + built_in, result.figures.end());
}

void add_user_plots(Lab& lab, const ScriptOutline& outline) {
  for (const ScriptFigure& figure : outline.figures) {
    if (figure.kind != FigureKind::maps) lab.figures_below.push_back(figure.name);
  }
  if (outline.traits.hides_steps) lab.plots.clear();
  if (outline.traits.hides_true_values && outline.traits.kind == ScriptKind::maze) lab.maps.resize(1);
}

void hide_star(Panel& panel) {
  std::erase_if(panel.layers, [](const Layer& layer) {
    const auto* dots = std::get_if<Dots>(&layer);
    return dots != nullptr && dots->style.ink == Ink::goal;
  });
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
