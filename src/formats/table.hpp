// Holds results as tidy tables, with one observation in each row, and writes them as CSV or aligned text.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace wayfield {

// A table's cell is empty, a number or text.
using Datum = std::variant<std::monostate, double, std::string>;

// A number if the whole text is one.
Datum number_or_text(const std::string& text);

struct Column {
  std::string name;   // in CSV and JSON
  std::string label;  // for people; a column without one is left out of the readable forms
  std::map<std::string, std::string> words;  // what pages show in place of the names in its cells
  std::optional<int> decimals;               // for reading; otherwise about three significant digits
  enum class Interval { none, saved, shown } interval = Interval::none;
};

// A table that is given this column also gets NAME_low and NAME_high, for the ends of its 95% interval.
Column estimate_column(Column column, bool is_shown = true);

struct Table {
  Table(std::string given_name = "", const std::vector<Column>& given_columns = {},
        std::vector<std::vector<Datum>> given_rows = {});

  std::string name;
  std::vector<Column> columns;
  std::vector<std::vector<Datum>> rows;

  void add_columns(const std::vector<Column>& added);
  bool is_readable() const;
  size_t column(std::string_view column_name) const;
  double number(size_t row, std::string_view column_name) const;
  const std::string& text(size_t row, std::string_view column_name) const;
};

// The labels, then each row, in the columns' words and with numbers rounded for reading.
std::vector<std::vector<std::string>> readable_rows(const Table& table);

// Writes those rows in aligned columns, with the names that a command line takes.
std::string write_aligned(Table table);

// RFC 4180 with "\n" line ends. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string write_csv(const Table& table);
// Puts a field in quotes, if it needs them.
std::string csv_text(std::string_view text, char delimiter = ',');
// Excel reads a file as UTF-8 only if it starts with a byte-order mark, which plain ASCII does not need.
std::string marked_for_excel(const std::string& csv);

}  // namespace wayfield
