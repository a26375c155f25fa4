#include "import/schemas/columns.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/text.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

std::vector<double> first_numbers(const Array& column) {
  constexpr size_t kJudged = 200;
  std::vector<double> numbers;
  for (size_t row = 0; row < column.numbers.size() && numbers.size() < kJudged; ++row) {
    if (!std::isnan(column.numbers[row])) numbers.push_back(column.numbers[row]);
  }
  return numbers;
}

size_t column_called(const Sheet& sheet, const std::string& given) {
  for (const bool ignores_case : {false, true}) {
    for (size_t i = 0; i < sheet.columns.size(); ++i) {
      const std::string& name = sheet.columns[i].name;
      if (ignores_case ? lower_case(name) == lower_case(given) : name == given) return i;
      if (ignores_case && !sheet.has_header && given == std::to_string(i + 1)) return i;
    }
  }
  return kNoColumn;
}

// The columns have decimal points or decimal commas, but not both.
void check_decimal_marks(const Sheet& sheet, const std::vector<size_t>& columns) {
  constexpr size_t kNever = kNoColumn;
  size_t point = kNever;
  size_t comma = kNever;
  bool is_sure = false;
  for (const size_t column : columns) {
    const Spelling& spelling = sheet.columns[column].spelling;
    point = std::min(point, spelling.point_row.value_or(kNever));
    comma = std::min(comma, spelling.comma_row.value_or(kNever));
    is_sure = is_sure || spelling.has_sure_comma;
  }
  if (point != kNever && comma != kNever)
    sheet.reject(std::max(point, comma),
                 concat({"line ", std::to_string(sheet.line_of(point)), " has a decimal point and line ",
                         std::to_string(sheet.line_of(comma)),
                         " a comma in a number. Save the file with one kind, and no thousands separators."}));
  if (comma != kNever && !is_sure)
    sheet.reject(
        comma,
        "the commas in these numbers could mark decimals or thousands. Save them with decimal points.");
}

}  // namespace

Heading heading_of(const Array& column) {
  Heading heading(column.name);
  if (heading.unit.empty()) heading.unit = Heading("(" + column.unit).unit;
  return heading;
}

std::vector<size_t> columns_among(const Sheet& sheet, Names names) {
  std::vector<size_t> found;
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    if (Heading(sheet.columns[i].name).is(names)) found.push_back(i);
  }
  return found;
}

size_t column_for(const Sheet& sheet, const ColumnRole& role, const std::string& given) {
  if (given == kNone && role.without != nullptr) return kNoColumn;
  if (!given.empty()) {
    const size_t column = column_called(sheet, given);
    if (column == kNoColumn)
      ask_for_column(sheet, role, concat({"The file has no column ", in_quotes(given), ". "}));
    return column;
  }
  const std::vector<size_t> found = columns_among(sheet, role.names);
  if (found.size() < 2) return found.empty() ? kNoColumn : found.front();
  const std::string doubt = concat({in_quotes(sheet.columns[found[0]].name), " and ",
                                    in_quotes(sheet.columns[found[1]].name), " mean the same. "});
  if (*role.parameter == 0 || sheet.columns[found[0]].name == sheet.columns[found[1]].name)
    sheet.reject_header(doubt + "Rename or remove one.");
  ask_for_column(sheet, role, doubt, found);
}

void ask_for_column(const Sheet& sheet, const ColumnRole& role, std::string_view cause,
                    const std::vector<size_t>& likeliest) {
  constexpr size_t kMostOffered = 100;
  std::vector<std::string> names;
  for (const size_t column : likeliest) names.push_back(sheet.columns[column].name);
  for (const std::string& name : choice_of(sheet, role, kNoColumn).names) {
    if (names.size() < kMostOffered && std::count(names.begin(), names.end(), name) == 0)
      names.push_back(name);
  }
  if (role.without != nullptr) names.emplace_back(kNone);
  throw OpenChoice(concat({cause, "Which column holds ", role.content, "?"}), role.parameter, names);
}

ReadingChoice choice_of(const Sheet& sheet, const ColumnRole& role, size_t column) {
  ReadingChoice choice{role.parameter, role.label, column == kNoColumn ? kNone : sheet.columns[column].name,
                       names_of(sheet.columns)};
  std::erase(choice.names, "");
  if (role.without != nullptr) choice.words = {{kNone, role.without}};
  choice.is_column = true;
  return choice;
}

void list_unused(const Dataset& file, const Sheet& sheet, const std::vector<size_t>& used, Reading& reading) {
  std::set<std::string> sources;  // the arrays that became the sheet's columns
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    const Array& column = sheet.columns[i];
    sources.insert(column.part);
    if (std::count(used.begin(), used.end(), i) == 0) {
      reading.leave(column.name);
    } else if (!file.arrays.empty()) {
      reading.used.push_back(in_quotes(column.part));
    }
  }
  reading.used.push_back(in_quotes(sheet.name));
  for (const Sheet& other : file.sheets) reading.leave(other.name);
  for (const Array& array : file.arrays) reading.leave(sources.contains(array.name) ? "" : array.name);
  for (const std::string& name : file.skipped) reading.leave(name);
}

void check_numbers(const Sheet& sheet, std::vector<size_t> columns, size_t time) {
  if (!sheet.fault.empty()) throw InputError(sheet.fault);
  columns.push_back(time);
  std::erase(columns, kNoColumn);
  for (const size_t index : columns) {
    const Array& column = sheet.columns[index];
    for (const Form form : {Form::word, Form::clock, Form::date}) {
      const std::optional<size_t> row = column.spelling.first(form);
      if (row && (form == Form::word || index != time))
        sheet.reject(*row, concat({in_quotes(column.text(*row)), " is not a number."}));
    }
    for (const Form form : {Form::number, Form::clock}) {
      if (const std::optional<size_t> row = column.spelling.first(form); row && column.has(Form::date))
        sheet.reject(*row, "its time is no date, as the others are.");
    }
  }
  check_decimal_marks(sheet, columns);
}

double seconds_per_unit(const Sheet& sheet, size_t time, std::optional<double> given) {
  const Array& column = sheet.columns[time];
  const Heading heading = heading_of(column);
  if (column.has(Form::clock) || column.has(Form::date)) return 1;
  if (!heading.seconds() && !heading.unit.empty() && !given)
    sheet.reject_header(
        concat({"the unit of ", in_quotes(column.name), " is not known. Use s, ms, us, ns or min."}));
  return heading.seconds().value_or(given.value_or(1));
}

bool rises(const Array& column) {
  const std::vector<double> values = first_numbers(column);
  return values.size() > 1 && values.back() > values.front() && std::is_sorted(values.begin(), values.end());
}

bool rises_evenly(const Array& column, double tolerance) {
  const std::vector<double> values = first_numbers(column);
  std::vector<double> steps;
  for (size_t i = 1; i < values.size(); ++i) steps.push_back(values[i] - values[i - 1]);
  return steps.size() >= 4 && rises(column) && quantile(steps, 0.8) < tolerance * quantile(steps, 0.2);
}

bool counts_rows(const Array& column) {
  const std::vector<double> values = first_numbers(column);
  return rises(column) && !column.has(Form::date) && !column.has(Form::clock) &&
         values.back() - values.front() == static_cast<double>(values.size() - 1);
}

bool is_like_labels(const Array& column) {
  constexpr size_t kJudged = 100000;
  const auto values = std::span(column.numbers).first(std::min(kJudged, column.numbers.size()));
  if (column.has(Form::word)) return 2 * column.words.size() <= column.numbers.size();
  return is_whole(column) && 2 * std::set(values.begin(), values.end()).size() <= values.size();
}

bool is_whole(const Array& column) {
  return std::none_of(column.numbers.begin(), column.numbers.end(),
                      [](double number) { return number > std::floor(number); });
}

double spread_of(std::span<const double> numbers) {
  std::vector<double> some;
  for (size_t i = 0; i < numbers.size(); i += numbers.size() / 5000 + 1) {
    if (!std::isnan(numbers[i])) some.push_back(numbers[i]);
  }
  return some.empty() ? 0 : quantile(some, 0.9) - quantile(some, 0.1);
}

RowGroups::RowGroups(std::span<const Array* const> labels) : of_row(labels.front()->numbers.size()) {
  constexpr size_t kMostGroups = 100000;
  std::vector<size_t> first_rows;
  std::vector<const Array*> varying;
  for (const Array* label : labels) {
    std::map<std::tuple<uint32_t, uint32_t, double>, uint32_t> groups;
    first_rows.clear();
    for (size_t row = 0; row < of_row.size(); ++row) {
      const double number = std::isnan(label->numbers[row]) ? HUGE_VAL : label->numbers[row];
      const auto [group, is_new] = groups.try_emplace({of_row[row], label->word_number(row), number},
                                                      static_cast<uint32_t>(groups.size()));
      if (is_new) first_rows.push_back(row);
      if (groups.size() > kMostGroups)
        throw InputError(concat({in_quotes(label->name), " has too many values to name cells or animals."}));
      of_row[row] = group->second;
    }
    const auto differs = [&](size_t row) { return label->text(row) != label->text(0); };
    if (std::any_of(first_rows.begin(), first_rows.end(), differs)) varying.push_back(label);
  }
  if (varying.empty()) varying.assign(labels.begin(), labels.end());
  sizes.resize(first_rows.size());
  for (const uint32_t group : of_row) ++sizes[group];
  for (const size_t row : first_rows) {
    std::vector<std::string> parts;
    for (const Array* label : varying) parts.push_back(label->text(row));
    names.push_back(join(parts, "/"));
  }
}

std::string natural_key(std::string_view name) {
  constexpr size_t kDigits = 20;
  std::string key;
  while (!name.empty()) {
    const size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
    if (digits > 0) key.append(kDigits - std::min(digits, kDigits), '0');
    key += name.substr(0, std::max<size_t>(digits, 1));
    name.remove_prefix(std::max<size_t>(digits, 1));
  }
  return key;
}

}  // namespace wayfield
