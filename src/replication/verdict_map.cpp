#include "replication/verdict_map.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "replication/replication.hpp"

namespace wayfield {
namespace {

constexpr size_t kMostPanels = 12;
constexpr size_t kLongestIdInName = 100;
constexpr int kLongestLabel = 24;  // a maze that is spelled out is far longer

const std::string& name_of(const Variation& axis, Naming naming) {
  return naming == Naming::for_people ? axis.parameter.label : axis.parameter.name;
}

std::vector<std::string> value_labels(const Variation& axis, Naming naming) {
  std::vector<std::string> labels;
  for (const std::string& value : axis.values) {
    const std::string label = naming == Naming::for_people ? axis.parameter.label_of(value) : value;
    const bool is_long = axis.parameter.find_word(value) == nullptr && character_count(label) > kLongestLabel;
    labels.push_back(is_long ? concat({axis.parameter.name, " ", std::to_string(labels.size() + 1)}) : label);
  }
  return labels;
}

// Each value after its setting, as in "lambda=0" or "Trace decay λ: 0".
std::vector<std::string> setting_labels(const Variation& axis, Naming naming) {
  std::vector<std::string> labels = value_labels(axis, naming);
  for (std::string& label : labels)
    label = concat({name_of(axis, naming), naming == Naming::for_people ? ": " : "=", label});
  return labels;
}

// One label for each combination of the settings' values, in the grid's order.
std::vector<std::string> combined_labels(std::span<const Variation> axes, Naming naming) {
  std::vector<std::string> labels{""};
  for (const Variation& axis : axes) {
    std::vector<std::string> longer;
    for (const std::string& start : labels) {
      for (const std::string& own : setting_labels(axis, naming))
        longer.push_back(concat({start, start.empty() ? "" : ", ", own}));
    }
    labels = longer;
  }
  return labels;
}

MapCell cell_of(const std::optional<ClaimScore>& score) {
  if (!score) return {};
  if (!score->verdict) return {std::string(score->verdict_text()), "", score->remark};
  const std::string sample = score->sample.empty() ? "" : capitalised(score->sample) + ". ";
  return {std::string(score->verdict_text()), Measurement{score->estimate}.text(),
          std::string(trim(sample + score->remark)), score->link};
}

// The axis holds the criterion's ends, and every value and interval that is finite.
Axis value_axis(const VerdictMap& map) {
  std::vector<double> shown{map.claim->criterion.low, map.claim->criterion.high};
  for (const auto& score : map.scores) {
    if (score && score->verdict)
      shown.insert(shown.end(), {score->estimate.low, score->estimate.value, score->estimate.high});
  }
  std::erase_if(shown, [](double value) { return !std::isfinite(value); });
  if (shown.empty()) return {"Value"};
  const double least = *std::min_element(shown.begin(), shown.end());
  const double most = *std::max_element(shown.begin(), shown.end());
  const double margin = most > least ? 0.12 * (most - least) : 0.5;
  return {"Value", least - margin, most + margin};
}

void add_scores(Panel& panel, std::span<const std::optional<ClaimScore>> scores) {
  const std::array inks{series_ink(5), series_ink(1), Ink::muted};
  for (const Verdict verdict : {Verdict::reproduced, Verdict::differs, Verdict::inconclusive}) {
    const Ink ink = inks[static_cast<size_t>(verdict)];
    Dots values{{capitalised(verdict_name(verdict)), ink}, {}, Shape::disc, 4.5};
    for (size_t i = 0; i < scores.size(); ++i) {
      const std::optional<ClaimScore>& score = scores[i];
      if (!score || score->verdict != verdict || !std::isfinite(score->estimate.value)) continue;
      values.points.push_back({static_cast<double>(i), score->estimate.value});
      values.intervals.push_back({score->estimate.low, score->estimate.high});
    }
    if (!values.points.empty()) panel.layers.emplace_back(values);
  }
}

Datum finite_datum(double value) { return std::isfinite(value) ? Datum(value) : Datum{}; }

Table tidy_table(std::span<const VerdictMap> maps) {
  std::vector<std::string> names;
  for (const VerdictMap& map : maps) {
    for (const auto& setting : map.settings(0)) {
      if (std::count(names.begin(), names.end(), setting.first) == 0) names.push_back(setting.first);
    }
  }
  Table table{"robustness", {{"paper"}, {"id"}}};
  for (const std::string& name : names) table.columns.push_back({name});
  for (const char* name : {"value", "value_low", "value_high", "verdict", "stopped_early", "remark"})
    table.columns.push_back({name});
  for (const VerdictMap& map : maps) {
    for (size_t point = 0; point < map.scores.size(); ++point) {
      const std::optional<ClaimScore>& score = map.scores[point];
      if (!score) continue;
      std::vector<Datum>& row = table.rows.emplace_back(std::vector<Datum>{map.paper->id, map.claim->id});
      row.resize(row.size() + names.size());
      for (const auto& [name, text] : map.settings(point)) row[table.column(name)] = number_or_text(text);
      row.insert(row.end(), {finite_datum(score->estimate.value), finite_datum(score->estimate.low),
                             finite_datum(score->estimate.high), std::string(score->verdict_text()),
                             score->sample.empty() ? 0.0 : 1.0, score->remark});
    }
  }
  return table;
}

}  // namespace

Settings VerdictMap::settings(size_t point) const {
  Settings all = fixed;
  for (const auto& setting : grid_settings(axes, point)) all.push_back(setting);
  return all;
}

std::string VerdictMap::caption(Naming naming) const {
  std::vector<std::string> values;
  for (size_t i = 0; i < axes.size(); ++i) {
    const Parameter& parameter = axes[i].parameter;
    values.push_back(naming == Naming::for_people ? concat({in_quotes(parameter.label), " at ",
                                                            parameter.is_list || parameter.kind == Kind::maze
                                                                ? in_quotes(own[i].second)
                                                                : parameter.label_of(own[i].second)})
                                                  : settings_text({own[i]}));
  }
  return concat({"The measure is ", claim->measure, ", and it needs to be ", claim->needs(),
                 ". The claim itself has ", join(values, " and "), "."});
}

std::vector<std::string> VerdictMap::notes(Naming naming) const {
  std::vector<std::string> all;
  for (const std::string& name : absent)
    all.push_back(concat({"Its experiment has no setting ", name, ", so its score cannot depend on that."}));
  if (const std::string note = versions_note(*claim, settings(0)); !note.empty() && !axes.empty())
    all.push_back(note);
  Outcomes runs;
  Outcomes values;
  for (size_t point = 0; point < scores.size(); ++point) {
    const std::optional<ClaimScore>& score = scores[point];
    if (!score) return all;
    if (!score->verdict) continue;
    const auto [value, low, high] = score->estimate;
    values.emplace_back(settings(point),
                        concat({exact_text(value), " ", exact_text(low), " ", exact_text(high)}));
    runs.emplace_back(settings(point), score->digest);
  }
  for (const Variation& axis : axes) {
    if (!is_flat_along(values, axis.parameter.name)) continue;
    const std::string name =
        naming == Naming::for_people ? in_quotes(axis.parameter.label) : axis.parameter.name;
    all.push_back(is_flat_along(runs, axis.parameter.name)
                      ? concat({"The runs are the same at every value of ", name,
                                ", so within these values the score does not depend on it, and this is no "
                                "test of the claim."})
                      : concat({"The score is the same at every value of ", name,
                                ". Either it does not depend on that setting, or it is at its limit."}));
  }
  return all;
}

MapTable VerdictMap::table(Naming naming) const {
  if (axes.empty()) return {};
  const bool is_list = axes.size() == 1;
  MapTable made{is_list ? std::vector<std::string>{"Verdict"} : setting_labels(axes.back(), naming)};
  size_t point = 0;
  for (const std::string& label : is_list ? value_labels(axes.front(), naming)
                                          : combined_labels(std::span(axes).first(axes.size() - 1), naming)) {
    MapRow& row = made.rows.emplace_back(MapRow{label});
    while (row.cells.size() < made.header.size()) row.cells.push_back(cell_of(scores[point++]));
  }
  made.header.insert(made.header.begin(), is_list ? name_of(axes.front(), naming) : "");
  return made;
}

Figure VerdictMap::figure(Naming naming) const {
  // The setting with most values runs along each panel, and each combination of the others has a panel.
  const auto along = std::max_element(axes.begin(), axes.end(), [](const auto& a, const auto& b) {
    return a.values.size() < b.values.size();
  });
  const size_t width = along->values.size();
  const size_t stride = grid_size(std::span(axes).last(static_cast<size_t>(axes.end() - along - 1)));
  std::vector<Variation> others = axes;
  others.erase(others.begin() + (along - axes.begin()));
  const std::vector<std::string> titles = combined_labels(others, naming);
  const bool has_intervals = std::any_of(scores.begin(), scores.end(), [](const auto& score) {
    return score && score->estimate.low < score->estimate.high;
  });
  Figure made{"robustness", claim->statement,
              concat({has_intervals ? "Lines give 95% intervals. " : "", caption(naming),
                      titles.size() > kMostPanels ? " Only the first twelve panels are drawn." : ""}),
              static_cast<int>(std::min<size_t>(titles.size(), titles.size() == 4 ? 2 : 3))};
  made.sample = "The values are simulated.";
  const Axis x{name_of(*along, naming), -0.5, static_cast<double>(width) - 0.5, false,
               value_labels(*along, naming)};
  const Axis y = value_axis(*this);
  const Patches passing{{.label = "Meets the criterion", .ink = series_ink(5), .opacity = 0.15},
                        {rectangle({x.low, std::max(y.low, claim->criterion.low)},
                                   {x.high, std::min(y.high, claim->criterion.high)})}};
  for (size_t row = 0; row < std::min(titles.size(), kMostPanels); ++row) {
    made.panels.push_back({.title = titles[row], .x = x, .y = y, .layers = {passing}});
    std::vector<std::optional<ClaimScore>> line(width);
    for (size_t i = 0; i < width; ++i) line[i] = scores[(row / stride * width + i) * stride + row % stride];
    add_scores(made.panels.back(), line);
  }
  return made;
}

std::string points_digest(std::span<const VerdictMap> maps) {
  Hash hash;
  for (const VerdictMap& map : maps) {
    for (const auto& score : map.scores) hash.add_bytes(score ? score->digest : "");
  }
  return hash.hex();
}

Result map_report(std::span<const VerdictMap> maps, Naming naming) {
  Result result{.tables = {tidy_table(maps)}};
  for (const VerdictMap& map : maps) {
    for (const std::string& note : map.notes(naming))
      result.notes.push_back({naming == Naming::for_people ? note : concat({map.claim->id, ": ", note})});
    if (map.axes.empty()) continue;
    result.figures.push_back(map.figure(naming));
    // A companion's id is its whole statement, which may be too long for a file's name.
    const std::string& id = map.claim->id;
    if (maps.size() > 1)
      result.figures.back().name +=
          "-" + (id.size() > kLongestIdInName ? std::to_string(result.figures.size()) : id);
  }
  return result;
}

}  // namespace wayfield
