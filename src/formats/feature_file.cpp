#include "formats/feature_file.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "cells/basis.hpp"
#include "formats/binary_files.hpp"
#include "formats/delimited.hpp"
#include "formats/text_file.hpp"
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
bool is_feature_header(std::span<const std::string_view> fields) {
  bool counts_up = fields.size() > 2;
  bool has_name = false;
  for (size_t i = 0; i < fields.size(); ++i) {
    counts_up = counts_up && fields[i] == std::to_string(i);
    const std::string word = lower_case(fields[i]);
    const bool is_word = word.find_first_not_of("0123456789+-.,e\xE2\x88\x92") != std::string::npos;
    has_name = has_name || (i == 0 && word.empty()) ||
               (is_word && word != "nan" && word != "na" && !word.ends_with("inf"));
  }
  return counts_up || has_name;
}

// A row that begins with a spreadsheet's error is no comment.
bool is_feature_comment(std::string_view line) {
  for (const char* error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}) {
    if (line.starts_with(error)) return false;
  }
  return line.starts_with('#');
}

int coordinate_in(double number, const LineCursor& at) {
  if (number < 0 || number > GridMaze::kMaxSquares || number != std::floor(number))
    at.reject("x and y count a maze's squares, in whole numbers from 0.");
  return static_cast<int>(number);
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

FeatureTable read_features(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  if (text.starts_with(kSheetMark))
    throw InputError("Features come as CSV, or as one matrix in a .npy file.");
  FeatureTable table;
  std::vector<FeatureColumn> kinds;
  std::vector<std::string_view> fields;
  NumberReader numbers;
  char delimiter = ' ';
  double first_number = 0;
  int rows = 0;
  for (LineCursor at(text); at.next();) {
    if (is_feature_comment(at.line())) continue;
    if (kinds.empty()) {
      delimiter = *std::find_if(kDelimiters.begin(), kDelimiters.end() - 1,
                                [&](char each) { return at.line().find(each) != std::string_view::npos; });
    }
    split_fields(at.line(), delimiter, fields);
    if (kinds.empty() && fields.empty()) continue;  // a spreadsheet's empty rows above the table
    if (kinds.empty()) {
      const bool is_header = is_feature_header(fields);
      for (const std::string_view field : fields)
        kinds.push_back(is_header ? feature_column(field) : FeatureColumn::rate);
      if (is_header) continue;
    }
    if (fields.size() != kinds.size())
      at.reject(concat({"it has ", counted(static_cast<int>(fields.size()), "value"),
                        ", but the first line has ", std::to_string(kinds.size()), "."}));
    Square place{-1, -1};
    for (size_t i = 0; i < fields.size(); ++i) {
      const double number = numbers.read(fields[i], at).value_or(2 * kGreatestUserRate);
      if (std::abs(number) > kGreatestUserRate)
        at.reject(concat({"value ", std::to_string(i + 1),
                          " is missing, or beyond a billion. Write 0 where a cell is silent."}));
      if (kinds[i] == FeatureColumn::rate) table.values.push_back(static_cast<float>(number));
      if (kinds[i] == FeatureColumn::x) place.x = coordinate_in(number, at);
      if (kinds[i] == FeatureColumn::y) place.y = coordinate_in(number, at);
      if (kinds[i] != FeatureColumn::row_number ||
          std::count(kinds.begin(), kinds.end(), FeatureColumn::x) > 0)
        continue;
      if (rows == 0) first_number = number;
      if (number != first_number + rows)
        at.reject("the rows are not numbered in order. Sort them, or add the columns x and y.");
    }
    if ((place.x < 0) != (place.y < 0)) at.reject("the table needs both x and y, or neither.");
    if (place.x >= 0) table.places.push_back(place);
    if (table.values.size() > kMostUserRates)
      at.reject("the table is too large: the limit is 8 million values.");
    ++rows;
  }
  numbers.finish();
  if (table.values.empty()) throw InputError("The file holds no cell's rates.");
  table.columns = static_cast<int>(table.values.size()) / rows;
  return table;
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
