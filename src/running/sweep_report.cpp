#include <algorithm>

#include "base/text.hpp"
#include "running/sweep.hpp"

namespace wayfield {
namespace {

Datum score_of(const SweepPoint& point) { return point.score ? Datum(*point.score) : Datum{}; }

std::string measure_name(const SweepPlan& plan, const SweepPoints& points) {
  for (const auto& [index, point] : points) {
    if (plan.request().measure.empty() && point.score)
      return main_measure(point.measures.unpacked(), plan.base().experiment().main_measure).first;
  }
  return plan.request().measure.empty() ? plan.base().experiment().main_measure : plan.request().measure;
}

Axis score_axis(const std::string& label, const SweepPoints& points, size_t size) {
  std::vector<double> scores;
  for (const auto& [index, point] : points) {
    if (index < size && point.score) scores.push_back(*point.score);
  }
  if (scores.empty()) return {label};
  const auto [least, most] = std::minmax_element(scores.begin(), scores.end());
  return {label, *least, *most > *least ? *most : *least + 1};
}

// Listed values are evenly spaced by name; drawn ones lie on a number line.
Axis variation_axis(const SweepPlan& plan, size_t variation) {
  const auto& [name, text] = plan.request().variations[variation];
  const std::vector<std::string>& values = plan.values(variation);
  if (!values.empty()) return {name, -0.5, static_cast<double>(values.size()) - 0.5, false, values};
  const std::vector<std::string> parts = split(text, ':');
  return {name, parse_number(parts[parts.size() - 2]).value_or(0), parse_number(parts.back()).value_or(1),
          plan.is_logarithmic(variation)};
}

Figure sweep_figure(const SweepPlan& plan, const SweepPoints& points) {
  const Axis score = score_axis(measure_label(measure_name(plan, points)), points, plan.size());
  const size_t varied = plan.request().variations.size();
  const bool is_grid = plan.request().random_points == 0;
  Figure figure{"sweep-figure", plan.base().experiment().title, "",
                static_cast<int>(std::min<size_t>(varied, 3))};
  if (const std::string sample = simulated_sample(plan.base()); !sample.empty()) {
    const auto& variations = plan.request().variations;
    const bool varies_runs = std::any_of(variations.begin(), variations.end(),
                                         [](const auto& each) { return each.first == "runs"; });
    figure.sample = varies_runs ? "The runs are simulated." : sample + " at each point.";
  }
  if (is_grid && varied == 2) {
    Heat heat{static_cast<int>(plan.values(1).size()), std::vector(plan.size(), kNoValue), {-0.5, -0.5}};
    for (const auto& [index, point] : points) {
      if (index < plan.size()) heat.values[index] = point.score.value_or(kNoValue);
    }
    figure.columns = 1;
    figure.caption = "Grey cells have no result.";
    figure.panels = {{"",
                      variation_axis(plan, 1),
                      variation_axis(plan, 0),
                      false,
                      ColourScale{score.label, ColourMap::value, score.low, score.high},
                      {heat}}};
    return figure;
  }
  const double margin = 0.05 * (score.high - score.low);
  for (size_t variation = 0; variation < varied; ++variation) {
    const std::vector<std::string>& values = plan.values(variation);
    std::vector<Point> marks;
    for (const auto& [index, point] : points) {
      if (index >= plan.size() || !point.score) continue;
      const std::string value = plan.settings(index)[variation].second;
      const auto position =
          static_cast<double>(std::find(values.begin(), values.end(), value) - values.begin());
      marks.push_back({values.empty() ? parse_number(value).value_or(0) : position, *point.score});
    }
    const Layer layer = is_grid && varied == 1 ? Layer(Curve{{.ink = Ink::accent}, marks, {}, {}, true})
                                               : Layer(Dots{{.ink = Ink::accent, .opacity = 0.6}, marks});
    figure.panels.push_back({.x = variation_axis(plan, variation),
                             .y = {score.label, score.low - margin, score.high + margin},
                             .layers = {layer}});
  }
  figure.caption = "Each dot is one point of the sweep.";
  return figure;
}

// A few measures that differ between the first point and another whose other settings are the same.
std::vector<std::string> measures_moved_by(const std::string& name, const SweepPlan& plan,
                                           const SweepPoints& points) {
  constexpr size_t kMostNamed = 3;
  const auto others = [&](size_t index) {
    Settings settings = plan.request().random_points > 0 ? Settings{} : plan.settings(index);
    std::erase_if(settings, [&](const auto& setting) { return setting.first == name; });
    return settings;
  };
  const size_t first = plan.ranking(points).front();
  const Measures of_first = points.at(first).measures.unpacked();
  const std::map<std::string, double> known(of_first.begin(), of_first.end());
  std::vector<std::string> moved;
  for (const auto& [index, point] : points) {
    if (index >= plan.size() || others(index) != others(first)) continue;
    for (const auto& [measure, value] : point.measures.unpacked()) {
      if (known.contains(measure) && known.at(measure) != value && !measure.ends_with("_low") &&
          !measure.ends_with("_high") && std::count(moved.begin(), moved.end(), measure) == 0)
        moved.push_back(measure);
    }
  }
  // The same quantity in another condition, or later in the run, is the likeliest to have been meant.
  const std::string scored = measure_name(plan, points);
  const std::string column = scored.substr(scored.rfind('.') + 1);
  std::stable_partition(moved.begin(), moved.end(),
                        [&](const std::string& each) { return each.ends_with("." + column); });
  moved.resize(std::min(moved.size(), kMostNamed));
  return moved;
}

// A score that ignores a setting would pass for one that is robust to it.
std::vector<Note> flat_score_notes(const SweepPlan& plan, const SweepPoints& points) {
  if (points.size() < plan.size()) return {};
  std::vector<Note> notes;
  for (const auto& variation : plan.request().variations) {
    const std::string& name = plan.base().parameter(variation.first).name;
    Outcomes scores;
    for (const auto& [index, point] : points) {
      if (index >= plan.size() || !point.score) continue;
      Settings settings = plan.settings(index);
      // Drawn points seldom share their other settings, so they must all score alike.
      if (plan.request().random_points > 0)
        std::erase_if(settings, [&](const auto& setting) { return setting.first != name; });
      scores.emplace_back(settings, exact_text(*point.score));
    }
    if (!is_flat_along(scores, name)) continue;
    const std::vector<std::string> moved = measures_moved_by(name, plan, points);
    notes.push_back({concat(
        {"The score, ", measure_name(plan, points), ", is the same at every value of ", name,
         ", so it does not depend on that setting here. ",
         moved.empty() ? "Nor does any other measure."
                       : concat({"Choose a measure that does, such as ", join(moved, " or "), "."})})});
  }
  return notes;
}

Table table_with(const SweepPlan& plan, const std::string& name, bool is_shown,
                 const std::vector<Column>& rest) {
  Table table{name, {{"point", is_shown ? "Point" : ""}}};
  for (const auto& variation : plan.request().variations)
    table.columns.push_back({variation.first, is_shown ? variation.first : ""});
  table.columns.insert(table.columns.end(), rest.begin(), rest.end());
  return table;
}

std::vector<Datum> row_with(const SweepPlan& plan, size_t index, const std::vector<Datum>& rest) {
  std::vector<Datum> row(1, static_cast<double>(index));
  for (const auto& setting : plan.settings(index)) row.push_back(number_or_text(setting.second));
  row.insert(row.end(), rest.begin(), rest.end());
  return row;
}

}  // namespace

Table tidy_sweep_table(const SweepPlan& plan) {
  return table_with(plan, "sweep", false, {{"measure"}, {"value"}});
}

void add_tidy_rows(Table& tidy, const SweepPlan& plan, size_t index, const SweepPoint& point) {
  if (index >= plan.size()) return;
  const std::vector<Datum> start = row_with(plan, index, {});
  for (const auto& [measure, value] : point.measures.unpacked()) {
    std::vector<Datum>& row = tidy.rows.emplace_back(start);
    row.insert(row.end(), {measure, value});
  }
}

Result sweep_report(const SweepPlan& plan, const SweepPoints& points) {
  const std::string name = measure_name(plan, points);
  Table wide = table_with(plan, "points", true, {{"score", measure_label(name)}, {"digest"}, {"problem"}});
  Table rescored =
      table_with(plan, "rescored", true,
                 {{"search_score", "In the search"}, {"fresh_score", "On a fresh seed"}, {"digest"}});
  Result result{.figures = {sweep_figure(plan, points)}};
  const std::vector<size_t> ranking = plan.ranking(points);
  int problems = 0;
  for (const auto& [index, point] : points) {
    if (index >= plan.size()) {
      const size_t winner = ranking.at(index - plan.size());
      rescored.rows.push_back(
          row_with(plan, winner, {score_of(points.at(winner)), score_of(point), point.digest}));
      continue;
    }
    wide.rows.push_back(row_with(plan, index, {score_of(point), point.digest, point.problem}));
    if (!point.problem.empty() && problems++ == 0)
      result.notes.push_back({concat({"Point ", std::to_string(index), ": ", point.problem})});
  }
  if (problems > 0)
    result.notes.push_back({counted(problems, "point") + " could not run; points.csv says why."});
  for (const Note& note : flat_score_notes(plan, points)) result.notes.push_back(note);
  result.tables.push_back(std::move(wide));
  if (plan.request().rescored > 0) {
    result.tables.push_back(rescored);
    result.notes.push_back({concat({"The best points are those with the ",
                                    plan.request().maximises ? "highest " : "lowest ", name, "."})});
  }
  return result;
}

}  // namespace wayfield
