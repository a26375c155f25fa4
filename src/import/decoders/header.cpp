#include "import/decoders/header.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/decoders/names.hpp"

namespace wayfield {
namespace {

struct Census {
  int numbers = 0;
  int gaps = 0;  // written out, as NaN is
  int words = 0;
  size_t first_word = 0;

  explicit Census(Record record) {
    split_points(record);
    for (size_t i = record.fields.size(); i-- > 0;) {
      const Value value = read_value(record.fields[i]);
      numbers += value.is_numeric() ? 1 : 0;
      gaps += value.form == Form::missing && record.fields[i].size() > 1 ? 1 : 0;
      words += value.form == Form::word ? 1 : 0;
      if (value.form == Form::word) first_word = i;
    }
  }

  int values() const { return numbers + gaps; }
};

const Record* record_after(const Sample& sample, size_t index) {
  while (++index < sample.records.size() && sample.records[index].is_comment) continue;
  return index < sample.records.size() ? &sample.records[index] : nullptr;
}

// The best header has the highest rank. A record that can be none has 0.
int header_rank(const Sample& sample, size_t index) {
  constexpr int kAboveValues = 1 << 20;
  const Record& record = sample.records[index];
  if (begins_layered_header(record)) return 2 * kAboveValues;
  const auto count = [&](auto has) {
    return static_cast<int>(std::count_if(record.fields.begin(), record.fields.end(), has));
  };
  const auto is_called = [](Names names) {
    return [names](const std::string& field) { return Heading(field).is(names); };
  };
  const int numbers = Census(record).numbers;
  if (numbers == std::ssize(record.fields)) return 0;
  const int known = count(is_known_heading);
  if (known == 0 || (numbers > 0 && known <= numbers + 1 && count(is_called("x y")) < 2)) return 0;
  // Where another delimiter is in use, spaces lie within the headings.
  const auto has_delimiter = [](const std::string& field) {
    return field.find_first_of("\t;,") != std::string::npos;
  };
  if (sample.delimiter == ' ' && count(has_delimiter) > 0) return 0;
  const Record* next = record_after(sample, index);
  if (next == nullptr) return known > 1 ? known : 0;
  const size_t width = record.width() - (record.fields.front() == "#" ? 1 : 0);
  if (width > 1 && next->fields.size() == 1) return 0;
  const bool is_above_values = Census(*next).values() > 0 || is_units_row(*next);
  // A list's first time may be mistyped, and must not pass for its header.
  if (!is_above_values && record.fields.size() == 1 && count(is_called(names::kTime)) == 1 &&
      index + 2 < sample.records.size() &&
      read_value(sample.records[index + 2].fields.front()).is_numeric() && sample.delimiter == '\t' &&
      next->fields.size() == 1 && next->fields.front().find_first_of(",;") == std::string::npos)
    return 1;
  const bool fits = sample.delimiter == ' ' ? next->width() == width : next->width() <= width;
  return known == 1 && !(is_above_values && fits) ? 0 : known + (is_above_values ? kAboveValues : 0);
}

std::optional<TableStart> named_table(std::span<const Sample> samples) {
  std::optional<TableStart> best;
  int best_rank = 0;
  for (size_t sample = 0; sample < samples.size(); ++sample) {
    for (size_t i = 0; i < std::min(kMostTitleRows, samples[sample].records.size()); ++i) {
      const int rank = header_rank(samples[sample], i);
      if (rank > best_rank) best = TableStart{sample, i, true};
      best_rank = std::max(best_rank, rank);
    }
  }
  return best;
}

// A word may stand in a row of numbers only where the next row has one too.
bool is_number_row(const Sample& sample, size_t index) {
  const Census census(sample.records[index]);
  if (sample.records[index].is_comment || census.values() <= census.words) return false;
  const Record* next = record_after(sample, index);
  return census.words == 0 || next == nullptr || census.first_word >= next->fields.size() ||
         !read_value(next->fields[census.first_word]).is_numeric();
}

// R leaves its rows' numbers without a heading. That header is taken too, so that its rows are refused.
bool is_headed(const Sample& sample, size_t index) {
  if (index == 0) return false;
  const Record& above = sample.records[index - 1];
  const Record& first = sample.records[index];
  const Record* second = record_after(sample, index);
  const bool counts_rows = first.fields.front() == "1" && second != nullptr && second->fields.front() == "2";
  return Census(above).words > 0 && (above.width() == first.width() || (counts_rows && above.width() > 1 &&
                                                                        above.width() + 1 == first.width()));
}

std::optional<TableStart> table_of_numbers(std::span<const Sample> samples) {
  const auto line_of = [&](const TableStart& start) {
    return samples[start.sample].records[start.record].line;
  };
  std::optional<TableStart> wide;
  std::optional<TableStart> single;
  std::vector<int> single_lines;
  for (size_t sample = 0; sample < samples.size(); ++sample) {
    for (size_t i = 0; i < std::min(kMostTitleRows, samples[sample].records.size()); ++i) {
      const TableStart start{sample, i};
      const bool is_single = samples[sample].records[i].fields.size() == 1;
      if ((is_single ? sample > 0 : wide && line_of(*wide) <= line_of(start)) ||
          !is_number_row(samples[sample], i))
        continue;
      if (is_single) single_lines.push_back(line_of(start));
      if (!is_single || !single) (is_single ? single : wide) = start;
    }
  }
  if (wide) wide->may_be_decimals = std::count(single_lines.begin(), single_lines.end(), line_of(*wide)) > 0;
  // One number just above a table is its title, such as a count of its rows.
  const bool is_list =
      single && (!wide || (line_of(*single) < line_of(*wide) &&
                           (wide->may_be_decimals || line_of(*single) + 2 < line_of(*wide))));
  std::optional<TableStart> start = is_list ? single : wide;
  // pandas writes the rows' numbers under no name, and may number the columns too.
  if (start && samples[start->sample].records[start->record].fields.front().empty()) {
    const Record* next = record_after(samples[start->sample], start->record);
    if (next != nullptr && !next->fields.front().empty())
      return TableStart{start->sample, start->record, true};
  }
  if (start && is_headed(samples[start->sample], start->record))
    start = TableStart{start->sample, start->record - 1, true, start->may_be_decimals};
  return start;
}

}  // namespace

std::optional<TableStart> find_table(std::span<const Sample> samples) {
  const std::optional<TableStart> named = named_table(samples);
  return named ? named : table_of_numbers(samples);
}

bool is_units_row(const Record& record) {
  size_t units = 0;
  for (const std::string& field : record.fields) {
    const Heading heading(concat({"(", field, ")"}));
    if (read_value(field).is_numeric()) return false;
    units += heading.seconds() || Heading(heading.unit).is(names::kLengthUnit) ? 1 : 0;
  }
  return units >= std::min<size_t>(2, record.width());
}

bool begins_layered_header(const Record& record) {
  return record.width() > 2 && lower_case(record.fields.front()) == "scorer";
}

std::vector<size_t> split_points(Record& record) {
  std::vector<size_t> starts;
  std::vector<std::string>& fields = record.fields;
  for (size_t i = 0; i < fields.size(); ++i) {
    if (!fields[i].starts_with('(')) continue;
    const bool is_whole = fields[i].ends_with(')');
    if (!is_whole && (i + 1 == fields.size() || !fields[i + 1].ends_with(')'))) continue;
    const size_t comma = is_whole || fields[i].ends_with(',') ? fields[i].find(',') : fields[i].size();
    if (comma == std::string::npos) continue;
    const std::string x(trim(fields[i].substr(1, comma - 1)));
    std::string y = is_whole ? fields[i].substr(comma + 1) : fields[i + 1];
    y = trim(y.substr(0, y.size() - 1));
    if (read_value(x).form == Form::word || read_value(y).form == Form::word) continue;
    if (is_whole) fields.emplace(fields.begin() + static_cast<std::ptrdiff_t>(i));
    starts.push_back(i);
    fields[i] = x;
    fields[++i] = y;
  }
  return starts;
}

}  // namespace wayfield
