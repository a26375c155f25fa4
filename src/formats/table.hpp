// Holds results as tidy tables, with one observation in each row, and writes them as CSV or aligned text.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace wayfield {

// A table's cell is empty, a number or text.
using Datum = std::variant<std::monostate, double, std::string>;

struct Column {
  std::string name;   // in CSV and JSON
  std::string label;  // for people; a column without one is left out of the readable forms
};

struct Table {
  std::string name;
  std::vector<Column> columns;
  std::vector<std::vector<Datum>> rows;

  bool is_readable() const;
  size_t column(std::string_view column_name) const;
  double number(size_t row, std::string_view column_name) const;
  const std::string& text(size_t row, std::string_view column_name) const;
};

// The labels, then each row, with numbers rounded for reading.
std::vector<std::vector<std::string>> readable_rows(const Table& table);

// Writes the readable rows in aligned columns.
std::string write_aligned(const Table& table);

// RFC 4180 with "\n" line ends. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string write_csv(const Table& table);

}  // namespace wayfield
