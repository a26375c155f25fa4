// What every finished figure owes to its table, to the result's other tables, and to the reader of its
// caption.
#pragma once

#include <set>

#include "figure/svg.hpp"
#include "formats/figure_table.hpp"
#include "support.hpp"

namespace wayfield {

inline std::string cell_at(const Table& table, size_t row, std::string_view column) {
  const Datum& datum = table.rows[row][table.column(column)];
  if (const auto* number = std::get_if<double>(&datum)) return exact_text(*number);
  return std::holds_alternative<std::string>(datum) ? std::get<std::string>(datum) : "";
}

inline std::set<double> tabled_numbers(const Job& job, const Result& result) {
  std::vector<Table> tables = result.tables;
  for (const DataTable& data : job.simulation().data_tables()) tables.push_back(data.make(job.outcomes()));
  std::set<double> numbers;
  for (const Table& table : tables) {
    for (const auto& row : table.rows) {
      for (const Datum& datum : row) {
        if (const auto* number = std::get_if<double>(&datum)) numbers.insert(*number);
      }
    }
  }
  return numbers;
}

// A mark on a named axis has that name, or a name of its own where the axis leaves it to the legend.
inline void check_places(const Figure& figure, const Table& table) {
  for (size_t row = 0; row < table.rows.size(); ++row) {
    const Panel& panel = figure.panels[static_cast<size_t>(table.number(row, "panel")) - 1];
    if (table.text(row, "mark") == "line") continue;
    for (const auto& [axis, name] : {std::pair{&panel.x, "x"}, {&panel.y, "y"}}) {
      if (axis->categories.empty()) continue;
      const std::string word = cell_at(table, row, concat({name, "_name"}));
      const bool is_in_legend = axis->categories.front().empty() && !cell_at(table, row, "group").empty();
      ASSERT_TRUE(is_in_legend || std::count(axis->categories.begin(), axis->categories.end(),
                                             word.empty() ? cell_at(table, row, name) : word) > 0)
          << "row " << row;
    }
  }
}

// Each layer of a plot has rows, unless it is a guide, and no two layers' rows can be mistaken for each
// other.
inline void check_layers(const Figure& figure) {
  for (Panel panel : figure.panels) {
    std::set<std::string> names;
    for (const Layer& layer : std::exchange(panel.layers, {})) {
      EXPECT_TRUE(panel.is_map || !std::holds_alternative<Patches>(layer))
          << "Patches are not in the table. Use Bars.";
      panel.layers = {layer};
      const Table own = figure_table({.panels = {panel}});
      if (own.rows.empty()) continue;
      std::string name;
      for (const char* column : {"mark", "series", "group", "x_name", "y_name"})
        name += cell_at(own, 0, column) + "/";
      if (!panel.x.categories.empty()) name += cell_at(own, 0, "x");
      EXPECT_TRUE(names.insert(name).second) << "Two layers are both " << name;
    }
  }
}

inline void check_figures(const Job& job, const Result& result) {
  // These show shares, differences or shuffles, which no table has.
  const std::set<std::string> derived{"held-out", "heading-errors", "recovered-models", "shuffles",
                                      "strategies"};
  const std::set<double> known = tabled_numbers(job, result);
  for (const Figure& figure : result.figures) {
    SCOPED_TRACE("Figure " + figure.name);
    const Table table = figure_table(figure);
    check_places(figure, table);
    check_layers(figure);
    for (size_t row = 0; row < table.rows.size() && !derived.contains(figure.name); ++row) {
      const std::string& mark = table.text(row, "mark");
      if (mark != "bar" && (mark != "dot" || cell_at(table, row, "group").empty())) continue;
      EXPECT_TRUE(known.contains(table.number(row, "y"))) << "No table has the " << mark << " in row " << row;
    }
    EXPECT_NE(figure.sample.find("simulated"), std::string::npos);
    EXPECT_NE(write_svg(figure).find(escape_markup(figure.sample)), std::string::npos);
    // A map is of one animal or of none.
    const auto is_map = [](const Panel& panel) { return panel.is_map; };
    EXPECT_FALSE(figure.sample.starts_with("n = ") &&
                 std::any_of(figure.panels.begin(), figure.panels.end(), is_map))
        << figure.sample;
  }
}

}  // namespace wayfield
