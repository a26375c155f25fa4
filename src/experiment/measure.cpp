#include "experiment/measure.hpp"

#include <algorithm>
#include <set>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

std::string cell_text(const Datum& datum) {
  const auto* number = std::get_if<double>(&datum);
  const auto* text = std::get_if<std::string>(&datum);
  return number != nullptr ? exact_text(*number) : text != nullptr ? *text : "";
}

std::optional<double> cell_number(const Datum& datum) {
  const auto* number = std::get_if<double>(&datum);
  return number != nullptr ? std::optional(*number) : std::nullopt;
}

// From the left, the columns that tell more rows apart, until all are.
std::vector<std::string> row_filters(const Table& table, std::vector<bool>& is_key) {
  std::vector<std::string> filters(table.rows.size());
  size_t distinct = 1;
  for (size_t column = 0; column < table.columns.size() && distinct < filters.size(); ++column) {
    std::vector<std::string> longer = filters;
    for (size_t row = 0; row < longer.size(); ++row)
      longer[row] += concat(
          {distinct > 1 ? "," : "", table.columns[column].name, "=", cell_text(table.rows[row][column])});
    const size_t count = std::set(longer.begin(), longer.end()).size();
    is_key[column] = count > distinct;
    if (is_key[column]) filters = longer;
    distinct = count;
  }
  return filters;
}

std::optional<size_t> column_called(const Table& table, std::string_view name) {
  for (size_t i = 0; i < table.columns.size(); ++i) {
    if (table.columns[i].name == name) return i;
  }
  return {};
}

bool passes(const Table& table, const std::vector<Datum>& row, std::string_view filters) {
  const std::vector<std::string> parts = split(filters, ',');
  return filters.empty() || std::all_of(parts.begin(), parts.end(), [&](std::string_view filter) {
           const std::optional<size_t> column = column_called(table, filter.substr(0, filter.find('=')));
           return column && cell_text(row[*column]) == filter.substr(filter.find('=') + 1);
         });
}

// The place of " - " or " / " between two measures, whose brackets may hold anything.
size_t operator_in(std::string_view name) {
  for (size_t at = 0; at < name.size(); ++at) {
    if (name[at] == '[') at = std::min(name.find(']', at), name.size() - 1);
    if (name.substr(at).starts_with(" - ") || name.substr(at).starts_with(" / ")) return at;
  }
  return std::string_view::npos;
}

// Nothing if the result does not keep the runs of this measure, and NaN if none of them has a value.
std::optional<Estimate> from_runs(const Result& result, std::string_view name) {
  constexpr Estimate kNothing{kNoValue, kNoValue, kNoValue};
  const size_t sign = operator_in(name);
  const std::optional<RunValues> first =
      result.run_values ? result.run_values(trim(name.substr(0, sign))) : std::nullopt;
  if (!first) return {};
  if (sign == std::string_view::npos) return mean_over_runs(*first).value_or(kNothing);
  const std::optional<RunValues> second = result.run_values(trim(name.substr(sign + 3)));
  if (!second) return {};
  std::array<std::vector<double>, 2> pairs;
  RunValues differences;
  for (size_t run = 0; run < std::min(first->values.size(), second->values.size()); ++run) {
    if (std::isnan(first->values[run] - second->values[run])) continue;
    differences.values.push_back(pairs[0].emplace_back(first->values[run]) -
                                 pairs[1].emplace_back(second->values[run]));
  }
  if (name[sign + 1] == '-') return mean_over_runs(differences).value_or(kNothing);
  if (!pairs[1].empty() && (sum(pairs[0]) < 0 || Moments(pairs[1]).estimate().low <= 0))
    throw InputError(concat({"The ratio to ", in_quotes(name.substr(sign + 3)),
                             " needs both measures to be above 0. Subtract them instead."}));
  return pairs[1].empty() ? kNothing : ratio_of_means(pairs[0], pairs[1]);
}

}  // namespace

std::optional<Estimate> mean_over_runs(const RunValues& runs) {
  Moments moments;
  int ones = 0;
  int zeros = 0;
  for (const double value : runs.values) {
    if (!std::isnan(value)) moments.add(value);
    ones += value == 1 ? 1 : 0;
    zeros += value == 0 ? 1 : 0;
  }
  if (moments.count() == 0) return {};
  if (!runs.is_share) return moments.estimate();
  return ones + zeros == moments.count() ? proportion(ones, moments.count())
                                         : moments.estimate().within(0, 1);
}

Measures measures_of(const Result& result) {
  Measures measures;
  for (const auto& [name, datum] : result.summary) {
    if (const auto number = cell_number(datum)) measures.emplace_back(name, *number);
  }
  for (const Table& table : result.tables) {
    std::vector<bool> is_key(table.columns.size());
    const std::vector<std::string> filters = row_filters(table, is_key);
    for (size_t row = 0; row < table.rows.size(); ++row) {
      const std::string start =
          filters[row].empty() ? table.name : concat({table.name, "[", filters[row], "]"});
      for (size_t column = 0; column < table.columns.size(); ++column) {
        const std::optional<double> number = cell_number(table.rows[row][column]);
        if (number && !is_key[column])
          measures.emplace_back(concat({start, ".", table.columns[column].name}), *number);
      }
    }
  }
  return measures;
}

const Measures::value_type& main_measure(const Measures& measures, std::string_view main) {
  const auto found = std::find_if(measures.begin(), measures.end(), [&](const auto& measure) {
    return measure.first.substr(measure.first.rfind('.') + 1) == main;
  });
  return found == measures.end() ? measures.front() : *found;
}

bool lacks_main_measure(const Result& result, std::string_view main) {
  for (const Table& table : result.tables) {
    const std::optional<size_t> column = column_called(table, main);
    if (column && !table.rows.empty()) return !cell_number(table.rows.front()[*column]);
  }
  return false;
}

std::string measure_label(std::string_view name) {
  if (const size_t sign = operator_in(name); sign != std::string_view::npos)
    return concat({measure_label(name.substr(0, sign)), name[sign + 1] == '-' ? " minus " : " over ",
                   measure_label(name.substr(sign + 3))});
  std::string label(name.substr(name.rfind('.') + 1));
  const size_t open = name.find('[');
  if (open != std::string_view::npos)
    label += concat({" (", name.substr(open + 1, name.rfind(']') - open - 1), ")"});
  std::replace(label.begin(), label.end(), '_', ' ');
  return label;
}

std::optional<double> find_measure(const Result& result, std::string_view name) {
  if (const std::optional<Estimate> found = from_runs(result, name))
    return std::isnan(found->value) ? std::nullopt : std::optional(found->value);
  for (const auto& [key, datum] : result.summary) {
    if (key == name) return cell_number(datum);
  }
  const size_t open = name.find('[');
  const std::string_view filters =
      open == std::string_view::npos ? "" : name.substr(open + 1, name.rfind(']') - open - 1);
  for (const Table& table : result.tables) {
    const std::optional<size_t> column = column_called(table, name.substr(name.rfind('.') + 1));
    if (table.name != name.substr(0, name.find_first_of("[.")) || !column) continue;
    const auto is_meant = [&](const std::vector<Datum>& row) { return passes(table, row, filters); };
    const auto rows = std::count_if(table.rows.begin(), table.rows.end(), is_meant);
    if (rows > 1)
      throw InputError(
          concat({"Several conditions have a measure ", in_quotes(name), ". Choose just one of them."}));
    if (rows == 1)
      return cell_number((*std::find_if(table.rows.begin(), table.rows.end(), is_meant))[*column]);
  }
  std::vector<std::string> known;
  for (const auto& measure : measures_of(result)) known.push_back(measure.first);
  throw InputError(unknown_name_message("measure", name, known));
}

std::optional<Estimate> find_estimate(const Result& result, std::string_view name) {
  if (const std::optional<Estimate> found = from_runs(result, name))
    return std::isnan(found->value) ? std::nullopt : found;
  const std::optional<double> value = find_measure(result, name);
  const bool is_in_summary = name.find('.') == std::string_view::npos;
  for (const Table& table : result.tables) {
    // A key of the summary repeats a column of a table with one row.
    const std::string full = is_in_summary ? concat({table.name, ".", name}) : std::string(name);
    const std::string column = full.substr(full.rfind('.') + 1);
    if (!value || table.name != full.substr(0, full.find_first_of("[.")) ||
        (is_in_summary && table.rows.size() != 1) || !column_called(table, column + "_low") ||
        !column_called(table, column + "_high"))
      continue;
    const std::optional<double> low = find_measure(result, full + "_low");
    const std::optional<double> high = find_measure(result, full + "_high");
    if (low && high) return Estimate{*value, *low, *high};
  }
  return {};
}

}  // namespace wayfield
