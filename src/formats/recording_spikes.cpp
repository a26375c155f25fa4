#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "formats/recording_columns.hpp"
#include "formats/text_file.hpp"

namespace wayfield {
namespace {

bool starts_like_number(std::string_view line) {
  line = line.substr(std::min(line.size(), line.find_first_not_of(" \t\"")));
  return line.find_first_of("0123456789") != std::string_view::npos &&
         line.find_first_not_of("0123456789+-.,;:eE \t\"") == std::string_view::npos;
}

// Leaves the cursor on the header, or on the first number of a bare list; then `header` is empty.
std::optional<char> find_spike_header(LineCursor& at, Fields& header) {
  char bare_delimiter = ';';
  for (int tried = 0; tried < kMostTitleLines && at.next(); ++tried) {
    header.clear();
    if (trim(at.line()) == ",0") {  // pandas' heading for an index and a column with no name
      header = {"", "t"};
      return ',';
    }
    if (starts_like_number(at.line())) return bare_delimiter;
    // A single column has no delimiter, and may have decimal commas.
    const size_t delimiter = at.line().find_first_of("\t;,");
    const char found = delimiter == std::string_view::npos ? ';' : at.line()[delimiter];
    split_fields(at.line(), found, header);
    // Beside other columns, "spikes" could be counts, and the comma of "0,1" below is no decimal mark.
    const auto is_spikes = [](std::string_view field) { return Heading(field).is_among(" spike spikes "); };
    if (std::any_of(header.begin(), header.end(), is_spikes)) {
      if (header.size() == 1) return found;
      bare_delimiter = found;
    }
    const auto is_time = [](std::string_view field) { return Heading(field).is_among(kTimeNames); };
    if (std::any_of(header.begin(), header.end(), is_time)) return found;
  }
  return {};
}

size_t unit_column(const Fields& header) {
  for (size_t i = 0; i < header.size() && header.size() > 1; ++i) {
    for (const char* word : {"cell", "unit", "cluster", "neuron"}) {
      if (Heading(header[i]).name.find(word) != std::string::npos) return i;
    }
  }
  return kNoColumn;
}

}  // namespace

SpikeFile read_spikes(std::string_view bytes, const RecordingOptions& options) {
  const std::string text = decode_text(bytes);
  LineCursor at(text);
  Fields header;
  if (looks_like_positions(text)) throw InputError("This is a table of positions, not of spike times.");
  const std::optional<char> delimiter = find_spike_header(at, header);
  if (!delimiter)
    throw InputError("No spike times were found. Give one a line, or a table with a column called t.");
  const size_t time = header.size() <= 1 ? 0 : column_among(header, kTimeNames, at);
  const size_t unit = unit_column(header);
  const double scale = seconds_per_unit(header.empty() ? "" : header[time], options, at);
  SpikeFile file;
  for (size_t i = 0; i < header.size(); ++i) {
    if (i != time && i != unit && !header[i].empty()) file.ignored_columns.emplace_back(header[i]);
  }
  // pandas heads a column that has no name with 0.
  if (LineCursor second = at; header.empty() && at.line() == "0" && second.next() &&
                              second.line().find('.') != std::string_view::npos) {
    at = second;
    ++file.missing_rows;
  }
  std::set<std::string_view> units;
  NumberReader numbers;
  Fields fields;
  for (bool has_row = header.empty() || at.next(); has_row; has_row = at.next()) {
    split_fields(at.line(), *delimiter, fields);
    if (header.empty() &&
        (fields.size() > 1 || trim(at.line()).find_first_of(" \t") != std::string_view::npos))
      at.reject("it has several columns and the file no header. Name the spike times t.");
    check_field_count(fields, std::max<size_t>(header.size(), 1), at);
    fields.resize(std::max<size_t>(header.size(), 1));
    const std::optional<double> value =
        at.line().front() == '#' ? std::nullopt : read_time(fields[time], numbers, at);
    if (value && unit != kNoColumn) units.insert(fields[unit]);
    if (!value) {
      ++file.missing_rows;
    } else if (unit != kNoColumn && !options.unit.empty() && fields[unit] != options.unit) {
      ++file.other_unit_rows;
    } else {
      if (header.empty() && !file.times.empty() && *value * scale < file.times.back() &&
          at.line().find(',') != std::string_view::npos)
        at.reject(
            "the times are out of order, so its comma may part two columns. Add a header, such as t or "
            "unit,t.");
      file.times.push_back(*value * scale);
    }
  }
  numbers.finish();
  if (options.unit.empty() ? units.size() > 1 : !units.empty() && !units.contains(options.unit))
    throw OpenChoice("The spike file holds several cells, or not the one named. Which is to be analysed?",
                     "unit", {units.begin(), units.end()});
  if (file.times.empty()) throw InputError("The file has no spike times.");
  std::sort(file.times.begin(), file.times.end());
  return file;
}

bool looks_like_spikes(std::string_view text) {
  LineCursor at(text);
  Fields header;
  if (!find_spike_header(at, header)) return false;
  if (!header.empty()) return at.next() && at.line().find_first_of("0123456789") != std::string_view::npos;
  // Not a matrix of 0 and 1, nor the size above a block maze.
  for (int row = 0; row < 2; ++row) {
    const std::string_view line = trim(at.line());
    if (!starts_like_number(line) || line.find_first_of(" \t;") != std::string_view::npos ||
        std::count(line.begin(), line.end(), ',') > 1)
      return false;
    if (!at.next()) break;
  }
  return text.substr(0, 4096).find_first_of("23456789") != std::string_view::npos;
}

}  // namespace wayfield
