#include "import/schemas/features.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/text.hpp"
#include "cells/basis.hpp"
#include "import/schemas/columns.hpp"
#include "world/state_graph.hpp"

namespace wayfield {
namespace {

enum class FeatureColumn { rate, x, y, row_number };

// pandas and R write the rows' numbers under an empty name.
FeatureColumn feature_column(std::string_view heading) {
  const std::string name = lower_case(heading);
  if (name == "x" || name == "y") return name == "x" ? FeatureColumn::x : FeatureColumn::y;
  for (const char* word : {"", "unnamed: 0", "index", "state", "square"}) {
    if (name == word) return FeatureColumn::row_number;
  }
  return FeatureColumn::rate;
}

// pandas heads unnamed columns 0, 1, 2 and so on.
bool begins_with_column_numbers(const Sheet& sheet) {
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    if (sheet.rows() == 0 || sheet.columns[i].text(0) != std::to_string(i)) return false;
  }
  return !sheet.has_header && sheet.columns.size() > 2;
}

void add_feature_row(const Sheet& sheet, size_t row, const std::vector<FeatureColumn>& kinds,
                     FeatureTable& table) {
  Square place{-1, -1};
  for (size_t i = 0; i < kinds.size(); ++i) {
    const std::vector<double>& column = sheet.columns[i].numbers;
    const double number = column[row];
    if (!(std::abs(number) <= kGreatestUserRate))
      sheet.reject(row, concat({"value ", std::to_string(i + 1),
                                " is missing, or beyond a billion. Write 0 where a cell is silent."}));
    if (kinds[i] == FeatureColumn::rate) {
      table.values.push_back(static_cast<float>(number));
    } else if (kinds[i] != FeatureColumn::row_number) {
      if (number < 0 || number > GridMaze::kMaxSquares || number != std::floor(number))
        sheet.reject(row, "x and y count a maze's squares, in whole numbers from 0.");
      (kinds[i] == FeatureColumn::x ? place.x : place.y) = static_cast<int>(number);
    } else if (std::count(kinds.begin(), kinds.end(), FeatureColumn::x) == 0 &&
               number != column.front() + static_cast<double>(row)) {
      sheet.reject(row, "the rows are not numbered in order. Sort them, or add the columns x and y.");
    }
  }
  if ((place.x < 0) != (place.y < 0)) sheet.reject(row, "the table needs both x and y, or neither.");
  if (place.x >= 0) table.places.push_back(place);
}

FeatureTable features_in_sheet(const Sheet& sheet) {
  std::vector<size_t> all(sheet.columns.size());
  std::iota(all.begin(), all.end(), 0);
  check_numbers(sheet, all);
  std::vector<FeatureColumn> kinds;
  for (const Array& column : sheet.columns) kinds.push_back(feature_column(column.name));
  FeatureTable table{static_cast<int>(std::count(kinds.begin(), kinds.end(), FeatureColumn::rate))};
  if (sheet.rows() * table.columns > kMostUserRates)
    throw InputError("The table is too large: the limit is 8 million values.");
  for (size_t row = begins_with_column_numbers(sheet) ? 1 : 0; row < sheet.rows(); ++row)
    add_feature_row(sheet, row, kinds, table);
  if (table.values.empty()) throw InputError("The file holds no cell's rates.");
  return table;
}

std::vector<int> rows_by_place(const FeatureTable& table, const GridMaze& maze, const StateGraph& graph) {
  const auto spelled = [](Square place) {
    return concat({std::to_string(place.x), ",", std::to_string(place.y)});
  };
  std::vector<int> rows(graph.size(), -1);
  for (int row = 0; row < table.rows(); ++row) {
    const Square place = table.places[row];
    if (!maze.contains(place))
      throw InputError(
          concat({"The square ", spelled(place), " lies outside the maze. x and y count from 0."}));
    if (maze.is_open(place) && std::exchange(rows[graph.state_at(place)], row) >= 0)
      throw InputError(concat({"The square ", spelled(place), " has two rows."}));
  }
  for (int state = 0; state < graph.size(); ++state) {
    if (rows[state] < 0)
      throw InputError(concat({"The square ", spelled(graph.square(state)), " has no row."}));
  }
  return rows;
}

}  // namespace

FeatureTable read_features(const Dataset& file) {
  if (file.sheets.size() + file.arrays.size() + file.skipped.size() > 1 ||
      (!file.arrays.empty() && file.arrays.front().axes))
    throw InputError("Features come as one table, or as one matrix." + file.contents());
  if (!file.sheets.empty()) return features_in_sheet(file.sheets.front());
  if (file.arrays.empty()) throw InputError("The file holds no cell's rates.");
  const Array& matrix = file.arrays.front();
  if (matrix.numbers.size() > kMostUserRates)
    throw InputError("The matrix is too large: the limit is 8 million values.");
  Sheet sheet;
  for (size_t i = 0; i < matrix.columns; ++i)
    sheet.columns.push_back({"cell", {matrix.column(i).begin(), matrix.column(i).end()}});
  return features_in_sheet(sheet);
}

MazeFeatures features_on(const FeatureTable& table, const GridMaze& maze) {
  const StateGraph graph(maze);
  const auto suits = [&](int count) { return count == graph.size() || count == maze.area(); };
  const bool has_places = !table.places.empty();
  const bool is_on_side = !has_places && !suits(table.rows());
  if (is_on_side && !suits(table.columns)) {
    throw InputError(concat(
        {"The features have ", counted(table.rows(), "row"),
         ", but they need one for each square: the maze has ", std::to_string(maze.area()),
         graph.size() < maze.area() ? concat({", of which ", std::to_string(graph.size()), " are open."})
                                    : "."}));
  }
  const int cells = is_on_side ? table.rows() : table.columns;
  if (cells > static_cast<int>(kMostUserCells))
    throw InputError("There are too many cells: the limit is 4,096.");
  const bool skips_blocked = (is_on_side ? table.columns : table.rows()) != maze.area();
  const std::vector<int> placed = has_places ? rows_by_place(table, maze, graph) : std::vector<int>{};
  MazeFeatures found{FloatMatrix(graph.size(), cells),
                     concat({counted(cells, "cell"), ", one a ", is_on_side ? "row" : "column", ". ",
                             has_places ? "The columns x and y give each row's square."
                                        : concat({is_on_side ? "The columns" : "The rows", " are the ",
                                                  skips_blocked ? "open " : "",
                                                  "squares, from the top left and row by row."})})};
  for (int state = 0; state < graph.size(); ++state) {
    const int line = has_places ? placed[state] : skips_blocked ? state : maze.index_of(graph.square(state));
    for (int cell = 0; cell < cells; ++cell)
      found.rates[state][cell] =
          table.values[is_on_side ? cell * table.columns + line : line * table.columns + cell];
  }
  return found;
}

}  // namespace wayfield
