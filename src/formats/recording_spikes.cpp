#include <algorithm>
#include <cmath>
#include <map>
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

// The columns that together tell one cell from another, such as a tetrode and a cluster.
std::vector<size_t> identity_columns(const Fields& header, size_t time) {
  std::vector<size_t> columns;
  for (size_t i = 0; i < header.size() && header.size() > 1; ++i) {
    const Heading heading(header[i]);
    const auto is_named = [&](const char* word) { return heading.name.find(word) != std::string::npos; };
    constexpr std::array kWords{"cell",  "unit",  "clu",     "neuron", "tetrode",
                                "shank", "probe", "session", "animal", "subject"};
    if (i != time && (std::any_of(kWords.begin(), kWords.end(), is_named) ||
                      heading.is_among(" tt trode electrode group ")))
      columns.push_back(i);
  }
  return columns;
}

using Identity = std::vector<std::string_view>;
using SpikesByCell = std::map<Identity, std::vector<double>>;

// A cell is named by the parts of its identity that vary, joined by slashes, or by any part that only it has.
const std::vector<double>& spikes_of(const SpikesByCell& cells, const std::string& wanted) {
  if (cells.size() == 1 && (wanted.empty() || cells.begin()->first.empty())) return cells.begin()->second;
  std::vector<bool> varies(cells.begin()->first.size(), cells.size() == 1);
  for (const auto& [identity, times] : cells) {
    for (size_t i = 0; i < varies.size(); ++i)
      varies[i] = varies[i] || identity[i] != cells.begin()->first[i];
  }
  std::vector<std::string> names;
  std::vector<const std::vector<double>*> partly_named;
  for (const auto& [identity, times] : cells) {
    std::vector<std::string> parts;
    for (size_t i = 0; i < identity.size(); ++i) {
      if (varies[i]) parts.emplace_back(identity[i]);
    }
    names.push_back(join(parts, "/"));
    if (wanted.empty()) continue;
    if (names.back() == wanted) return times;
    if (std::count(parts.begin(), parts.end(), wanted) > 0) partly_named.push_back(&times);
  }
  if (partly_named.size() == 1) return *partly_named.front();
  throw OpenChoice("The spike file holds several cells, or not the one named. Which is to be analysed?",
                   "unit", names);
}

// Cluster labels are a few small whole numbers, again and again and in no order.
bool are_labels(const std::vector<double>& values) {
  const std::set distinct(values.begin(), values.end());
  const auto is_label = [](double value) {
    return value == std::floor(value) && value >= 0 && value < 10000;
  };
  return 2 * distinct.size() <= values.size() && !std::is_sorted(values.begin(), values.end()) &&
         std::all_of(distinct.begin(), distinct.end(), is_label);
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
  const std::vector<size_t> identity_parts = identity_columns(header, time);
  const double scale = options.spike_rate ? 1 / *options.spike_rate
                                          : seconds_per_unit(header.empty() ? "" : header[time], options, at);
  SpikeFile file;
  for (size_t i = 0; i < header.size(); ++i) {
    if (i != time && std::count(identity_parts.begin(), identity_parts.end(), i) == 0 && !header[i].empty())
      file.ignored_columns.emplace_back(header[i]);
  }
  // pandas heads a column that has no name with 0.
  if (LineCursor second = at; header.empty() && at.line() == "0" && second.next() &&
                              second.line().find('.') != std::string_view::npos) {
    at = second;
    ++file.missing_rows;
  }
  SpikesByCell cells;
  Identity identity;
  std::vector<double> bare_values;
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
    if (!value) {
      ++file.missing_rows;
      continue;
    }
    if (header.empty() && !bare_values.empty() && *value < bare_values.back() &&
        at.line().find(',') != std::string_view::npos)
      at.reject(
          "the times are out of order, so its comma may part two columns. Add a header, such as t or "
          "unit,t.");
    if (header.empty()) bare_values.push_back(*value);
    identity.clear();
    for (const size_t column : identity_parts) identity.push_back(fields[column]);
    cells[identity].push_back(*value * scale);
    ++file.other_unit_rows;
  }
  numbers.finish();
  if (cells.empty()) throw InputError("The file has no spike times.");
  if (are_labels(bare_values))
    throw InputError(
        "These look like the labels of clusters, as in a .clu file, and not like spike times. Give a table "
        "with a time and a cluster in each row.");
  file.times = spikes_of(cells, options.unit);
  file.other_unit_rows -= static_cast<int>(file.times.size());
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
