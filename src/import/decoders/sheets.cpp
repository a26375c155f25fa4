#include "import/decoders/sheets.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "base/text.hpp"
#include "import/decoders/header.hpp"

namespace wayfield {
namespace {

constexpr size_t kMostValues = size_t{64} << 20U;
// A column of names has few spellings. One of measurements has endless ones, which nobody needs.
constexpr size_t kMostSpellings = 100000;

using RowSource = std::function<void(const RecordVisitor&)>;

bool prints_as_written(std::string_view number) {
  if (number.starts_with('-')) number.remove_prefix(1);
  const bool has_point = number.find('.') != std::string_view::npos;
  return number.size() <= 15 && number.find_first_not_of("0123456789.") == std::string_view::npos &&
         (number.front() != '0' || number.size() == 1 || number[1] == '.') &&
         !(has_point && number.back() == '0');
}

bool could_mark_thousands(std::string_view number) {
  if (number.starts_with('-')) number.remove_prefix(1);
  const size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number.front() != '0' && number.size() == comma + 4;
}

class ColumnBuilder {
 public:
  void add(const std::string& field, size_t most_spellings) {
    const size_t row = array.numbers.size();
    const Value value = read_value(field);
    Spelling& spelling = array.spelling;
    array.numbers.push_back(value.number);
    spelling.add(value.form, row);
    if (value.form == Form::number) {
      if (!spelling.point_row && field.find('.') != std::string::npos) spelling.point_row = row;
      if (!spelling.has_sure_comma && field.find(',') != std::string::npos) {
        spelling.comma_row = spelling.comma_row.value_or(row);
        spelling.has_sure_comma = !could_mark_thousands(field);
      }
    }
    if (field.empty() ||
        (value.is_numeric() && (numbers_.size() >= most_spellings || prints_as_written(field))))
      return;
    const auto [known, is_new] = numbers_.try_emplace(field, static_cast<uint32_t>(array.words.size() + 1));
    if (is_new) array.words.push_back(field);
    array.word_at.resize(row);
    array.word_at.push_back(known->second);
  }

  Array array;

 private:
  std::unordered_map<std::string, uint32_t> numbers_;  // of the words
};

class SheetBuilder {
 public:
  SheetBuilder(const Sample& sample, const TableStart& start) : is_spaced_(sample.delimiter == ' ') {
    const auto records = std::span(sample.records).subspan(start.record);
    first_line_ = records.front().line;
    sheet_.has_header = start.is_header;
    if (start.is_header) read_header(records);
  }

  Sheet read(const RowSource& source) {
    source([&](Record& record) { return record.line < first_line_ || add(record); });
    for (ColumnBuilder& column : columns_) sheet_.columns.push_back(std::move(column.array));
    // A delimiter may end each row.
    const auto is_gap = [](double number) { return std::isnan(number); };
    while (sheet_.columns.size() > 1 && sheet_.columns.back().name.empty() &&
           sheet_.columns.back().words.empty() &&
           std::all_of(sheet_.columns.back().numbers.begin(), sheet_.columns.back().numbers.end(), is_gap))
      sheet_.columns.pop_back();
    for (size_t i = 0; i < sheet_.columns.size() && !sheet_.has_header; ++i)
      sheet_.columns[i].name = std::to_string(i + 1);
    return std::move(sheet_);
  }

 private:
  void read_header(std::span<const Record> records) {
    std::vector<std::string> headings = records.front().fields;
    if (headings.size() > 1 && headings.front() == "#")
      headings.erase(headings.begin());  // as NumPy writes it
    sheet_.header_line = records.front().line;
    first_line_ = sheet_.header_line + 1;
    if (begins_layered_header(records.front())) return read_layers(records.subspan(1));
    if (records.size() > 1) {
      // One heading may stand for both numbers of a point.
      Record row = records[1];
      const std::vector<size_t> points = split_points(row);
      for (size_t i = 0; i < points.size() && row.width() > headings.size() && points[i] < headings.size();
           ++i) {
        const auto at = headings.begin() + static_cast<std::ptrdiff_t>(points[i]);
        const std::string name = std::exchange(*at, *at + ".y");
        headings.insert(at, name + ".x");
      }
    }
    for (const std::string& heading : headings) columns_.emplace_back().array.name = heading;
    if (records.size() < 2 || !is_units_row(records[1])) return;
    for (size_t i = 0; i < std::min(columns_.size(), records[1].fields.size()); ++i)
      columns_[i].array.unit = records[1].fields[i];
    first_line_ = records[1].line + 1;
  }

  void read_layers(std::span<const Record> records) {
    sheet_.is_layered = true;
    for (const Record& record : records) {
      const std::string layer = lower_case(record.fields.front());
      if (layer != "individuals" && layer != "bodyparts" && layer != "coords") break;
      columns_.resize(std::max(columns_.size(), record.width()));
      for (size_t i = 1; i < record.width(); ++i) {
        Array& array = columns_[i].array;
        if (layer != "coords") array.part += concat({array.part.empty() ? "" : "/", record.fields[i]});
        array.name = concat({array.part, ".", lower_case(record.fields[i])});
        array.unit = "px";
      }
      columns_.front().array.name = "frame";
      first_line_ = record.line + 1;
      if (layer == "coords") return;
    }
    stop(first_line_, "expected the individuals, bodyparts or coords row of a DeepLabCut header.");
  }

  bool add(Record& record) {
    if (!sheet_.fault.empty()) return false;
    sheet_.comment_rows += record.is_comment ? 1 : 0;
    if (record.is_comment) return true;
    if (record.is_unclosed) return stop(record.line, "a quotation mark is opened, and never closed.");
    split_points(record);
    if (columns_.empty()) columns_.resize(record.fields.size());
    if (record.width() > columns_.size())
      return stop(
          record.line,
          concat({"it has ", std::to_string(record.width()), " fields where the ",
                  sheet_.has_header ? "header" : "first row", " has ", std::to_string(columns_.size()),
                  ". Does it have a row name, or commas both for decimals and between fields?"}));
    if (is_spaced_ && record.width() < columns_.size())
      return stop(record.line, "a field is missing, and spaces do not show which. Write NaN for it.");
    if (sheet_.lines.size() + 1 > kMostValues / columns_.size())
      return stop(record.line, "the table is too large: the limit is 64 million values.");
    record.fields.resize(columns_.size());
    for (size_t i = 0; i < columns_.size(); ++i)
      columns_[i].add(record.fields[i], kMostSpellings / columns_.size());
    sheet_.lines.push_back(record.line);
    return true;
  }

  bool stop(int line, std::string_view cause) {
    sheet_.fault = concat({"Line ", std::to_string(line), ": ", cause});
    return false;
  }

  bool is_spaced_;
  int first_line_ = 0;
  Sheet sheet_;
  std::vector<ColumnBuilder> columns_;
};

Sample sample_of(char delimiter, const RowSource& source) {
  Sample sample{delimiter};
  source([&](Record& record) {
    sample.records.push_back(record);
    return sample.records.size() < kMostTitleRows + 4;
  });
  return sample;
}

// A list may be written on one line.
Sheet upright(Sheet sheet) {
  if (sheet.has_header || sheet.decimals || sheet.rows() != 1) return sheet;
  ColumnBuilder list;
  for (const Array& column : sheet.columns) list.add(column.text(0), kMostSpellings);
  list.array.name = "1";
  sheet.lines.assign(sheet.columns.size(), sheet.lines.front());
  sheet.columns = {std::move(list.array)};
  return sheet;
}

}  // namespace

std::optional<Sheet> sheet_in_text(std::string_view text) {
  constexpr size_t kMostSampled = size_t{1} << 20U;
  const auto parted = [](std::string_view part, char delimiter) -> RowSource {
    return [=](const RecordVisitor& visit) { visit_records(part, delimiter, visit); };
  };
  std::vector<Sample> samples;
  for (const char delimiter : kDelimiters)
    samples.push_back(sample_of(delimiter, parted(text.substr(0, kMostSampled), delimiter)));
  const std::optional<TableStart> start = find_table(samples);
  if (!start) return {};
  const Sample& sample = samples[start->sample];
  Sheet sheet = SheetBuilder(sample, *start).read(parted(text, sample.delimiter));
  if (start->may_be_decimals && sheet.fault.empty()) {
    Sheet whole = SheetBuilder({'\t', sample.records}, {0, start->record + (start->is_header ? 1 : 0)})
                      .read(parted(text, '\t'));
    if (whole.columns.size() == 1 && whole.rows() == sheet.rows())
      sheet.decimals = std::move(whole.columns.front());
  }
  return upright(std::move(sheet));
}

std::optional<Sheet> sheet_in_rows(const RowSource& visit_rows) {
  const std::array samples{sample_of('\t', visit_rows)};
  const std::optional<TableStart> start = find_table(samples);
  if (!start) return {};
  return upright(SheetBuilder(samples.front(), *start).read(visit_rows));
}

}  // namespace wayfield
