#include "formats/table.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/text.hpp"

namespace wayfield {
namespace {

std::string csv_field(const Datum& datum) {
  if (const auto* number = std::get_if<double>(&datum)) return exact_text(*number);
  const auto* text = std::get_if<std::string>(&datum);
  return text == nullptr ? "" : csv_text((text->find_first_of("=+-@\t\r") == 0 ? "'" : "") + *text);
}

std::string readable(const Datum& datum, const Column& column) {
  constexpr double kRoundingError = 1e-12;
  if (const auto* number = std::get_if<double>(&datum))
    return column.decimals ? fixed_text(*number, *column.decimals)
                           : rounded_text(std::abs(*number) < kRoundingError ? 0 : *number);
  const auto* text = std::get_if<std::string>(&datum);
  if (text == nullptr) return "–";
  return column.words.contains(*text) ? column.words.at(*text) : *text;
}

}  // namespace

Column estimate_column(Column column, bool is_shown) {
  column.interval = is_shown ? Column::Interval::shown : Column::Interval::saved;
  return column;
}

Table::Table(std::string given_name, const std::vector<Column>& given_columns,
             std::vector<std::vector<Datum>> given_rows)
    : name(std::move(given_name)), rows(std::move(given_rows)) {
  add_columns(given_columns);
}

void Table::add_columns(const std::vector<Column>& added) {
  for (const Column& each : added) {
    columns.push_back({each.name, each.label, each.words, each.decimals});
    if (each.interval == Column::Interval::none) continue;
    const bool is_shown = each.interval == Column::Interval::shown;
    columns.push_back({each.name + "_low", is_shown ? "95% from" : "", {}, each.decimals});
    columns.push_back({each.name + "_high", is_shown ? "to" : "", {}, each.decimals});
  }
}

bool Table::is_readable() const {
  return !rows.empty() &&
         std::any_of(columns.begin(), columns.end(), [](const Column& each) { return !each.label.empty(); });
}

size_t Table::column(std::string_view column_name) const {
  for (size_t index = 0; index < columns.size(); ++index) {
    if (columns[index].name == column_name) return index;
  }
  throw std::logic_error(concat({"table ", name, " has no column ", column_name}));
}

double Table::number(size_t row, std::string_view column_name) const {
  return std::get<double>(rows.at(row)[column(column_name)]);
}

const std::string& Table::text(size_t row, std::string_view column_name) const {
  return std::get<std::string>(rows.at(row)[column(column_name)]);
}

Datum number_or_text(const std::string& text) {
  const std::optional<double> number = parse_number(text);
  return number ? Datum(*number) : Datum(text);
}

std::vector<std::vector<std::string>> readable_rows(const Table& table) {
  std::vector<std::vector<std::string>> lines(table.rows.size() + 1);
  for (size_t column = 0; column < table.columns.size(); ++column) {
    if (table.columns[column].label.empty()) continue;
    lines[0].push_back(table.columns[column].label);
    for (size_t row = 0; row < table.rows.size(); ++row)
      lines[row + 1].push_back(readable(table.rows[row][column], table.columns[column]));
  }
  return lines;
}

std::string write_aligned(Table table) {
  for (Column& column : table.columns) column.words.clear();
  const auto lines = readable_rows(table);
  std::vector<int> widths(lines[0].size());
  for (const auto& line : lines) {
    for (size_t i = 0; i < line.size(); ++i) widths[i] = std::max(widths[i], character_count(line[i]));
  }
  std::string text;
  for (const auto& line : lines) {
    for (size_t i = 0; i < line.size(); ++i) {
      text += line[i];
      if (i + 1 < line.size()) text.append(widths[i] - character_count(line[i]) + 2, ' ');
    }
    text += '\n';
  }
  return text;
}

std::string csv_text(std::string_view text, char delimiter) {
  std::string field;
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field.find_first_of(std::string{delimiter, '"', '\r', '\n'}) == std::string::npos
             ? field
             : concat({"\"", field, "\""});
}

std::string marked_for_excel(const std::string& csv) {
  const bool is_ascii = std::none_of(csv.begin(), csv.end(), [](unsigned char byte) { return byte > 127; });
  return is_ascii ? csv : "\xEF\xBB\xBF" + csv;
}

std::string write_csv(const Table& table) {
  std::vector<std::string> fields;
  for (const Column& column : table.columns) fields.push_back(csv_field(column.name));
  std::string text = join(fields, ",") + '\n';
  for (const auto& row : table.rows) {
    std::transform(row.begin(), row.end(), fields.begin(), csv_field);
    text += join(fields, ",") + '\n';
  }
  return text;
}

}  // namespace wayfield
