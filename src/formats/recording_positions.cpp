#include <algorithm>

#include "base/text.hpp"
#include "formats/recording_columns.hpp"
#include "formats/text_file.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

constexpr double kLargestRecorded = 1e18;
constexpr std::string_view kFrameNames = " frame frames framenumber frameindex frameidx ";

std::string axis_names(std::string_view axis) {
  std::string names = concat({" ", axis, " "});
  for (const std::string_view word :
       {"pos", "position", "coord", "coordinate", "center", "centre", "centroid", "loc"})
    names += concat({axis, word, " ", word, axis, " "});
  return names;
}

struct PositionColumns {
  char delimiter = ',';
  size_t count = 0;
  size_t time = kNoColumn;
  size_t x = kNoColumn;
  size_t y = kNoColumn;
  size_t likelihood = kNoColumn;
  double seconds_per_unit = 1;
};

// Leaves the cursor on the header's first line. Nothing if there is none.
std::optional<char> find_position_header(LineCursor& at, Fields& header) {
  for (int tried = 0; tried < kMostTitleLines && at.next(); ++tried) {
    for (const char delimiter : kDelimiters) {
      split_fields(at.line(), delimiter, header);
      const auto has = [&](std::string_view names) {
        return std::any_of(header.begin(), header.end(),
                           [&](std::string_view field) { return Heading(field).is_among(names); });
      };
      if (header.size() > 1 && header.front() == "#") header.erase(header.begin());  // as NumPy writes it
      if (header.size() > 2 && Heading(header.front()).name == "scorer") return delimiter;
      if (has(axis_names("x")) && has(axis_names("y"))) return delimiter;
    }
  }
  return {};
}

double frame_seconds(const RecordingOptions& options) {
  if (!options.frame_rate)
    throw OpenChoice("The positions have no times. How many frames were there a second?", "frame_rate");
  return 1 / *options.frame_rate;
}

PositionColumns tracked_part_columns(LineCursor& at, char delimiter, const RecordingOptions& options) {
  Fields fields;
  std::vector<std::string> parts;  // by column
  while (true) {
    if (!at.next()) at.reject("the DeepLabCut header ends before its coords row.");
    split_fields(at.line(), delimiter, fields);
    const std::string row = fields.empty() ? "" : Heading(fields.front()).name;
    if (row == "coords") break;
    if (row != "individuals" && row != "bodyparts")
      at.reject("expected the individuals, bodyparts or coords row of a DeepLabCut header.");
    parts.resize(std::max(parts.size(), fields.size()));
    for (size_t i = 1; i < fields.size(); ++i) parts[i] += concat({parts[i].empty() ? "" : "/", fields[i]});
  }
  parts.resize(fields.size());
  std::vector<std::string> names;
  for (size_t i = 1; i < fields.size(); ++i) {
    if (lower_case(fields[i]) == "x") names.push_back(parts[i]);
  }
  const std::string wanted =
      lower_case(options.body_part.empty() && names.size() == 1 ? names.front() : options.body_part);
  PositionColumns columns{delimiter, fields.size(), 0};
  for (size_t i = 1; i < fields.size() && !wanted.empty(); ++i) {
    if (lower_case(parts[i]) != wanted) continue;
    const std::string coordinate = lower_case(fields[i]);
    if (coordinate == "x") columns.x = i;
    if (coordinate == "y") columns.y = i;
    if (coordinate == "likelihood") columns.likelihood = i;
  }
  if (columns.x == kNoColumn || columns.y == kNoColumn) {
    throw OpenChoice(
        concat(
            {wanted.empty() ? "" : concat({"The file has no body part ", in_quotes(options.body_part), ". "}),
             "Which body part is the animal's position?"}),
        "body_part", names);
  }
  columns.seconds_per_unit = frame_seconds(options);
  return columns;
}

PositionColumns table_columns(const Fields& header, char delimiter, const RecordingOptions& options,
                              const LineCursor& at) {
  PositionColumns columns{delimiter,
                          header.size(),
                          column_among(header, kTimeNames, at),
                          column_among(header, axis_names("x"), at),
                          column_among(header, axis_names("y"), at),
                          column_among(header, " likelihood ", at)};
  if (Heading(header[columns.x]).unit != Heading(header[columns.y]).unit)
    at.reject("x and y are in different units.");
  if (columns.time != kNoColumn && Heading(header[columns.time]).unit != "frames") {
    columns.seconds_per_unit = seconds_per_unit(header[columns.time], options, at);
  } else {
    if (columns.time == kNoColumn) columns.time = column_among(header, kFrameNames, at);
    columns.seconds_per_unit = frame_seconds(options);
  }
  return columns;
}

void read_position_rows(LineCursor& at, const PositionColumns& columns, double least_likelihood,
                        PositionFile& file) {
  Fields fields;
  NumberReader numbers;
  for (double row = 0; at.next(); ++row) {
    if (at.line().front() == '#') {
      ++file.comment_rows;
      --row;
      continue;
    }
    split_fields(at.line(), columns.delimiter, fields);
    check_field_count(fields, columns.count, at);
    if (columns.delimiter == ' ' && fields.size() < columns.count)
      at.reject("a field is missing, and spaces do not show which. Write NaN for it.");
    fields.resize(columns.count);
    const std::optional<double> time =
        columns.time == kNoColumn ? row : read_time(fields[columns.time], numbers, at);
    const std::optional<double> x = numbers.read(fields[columns.x], at);
    const std::optional<double> y = numbers.read(fields[columns.y], at);
    if (!time || !x || !y) {
      ++file.missing_rows;
      continue;
    }
    if (std::max({std::abs(*time), std::abs(*x), std::abs(*y)}) > kLargestRecorded)
      at.reject("a number is too large.");
    const double seconds = *time * columns.seconds_per_unit;
    std::vector<double>& times = file.track.times;
    if (columns.likelihood != kNoColumn &&
        numbers.read(fields[columns.likelihood], at).value_or(0) < least_likelihood) {
      ++file.unlikely_rows;
    } else if (!times.empty() && seconds == times.back()) {
      ++file.repeated_rows;
    } else if (!times.empty() && seconds < times.back()) {
      at.reject(concat({"time runs backwards, from ", exact_text(times.back()), " to ", exact_text(seconds),
                        " s. Sort the rows, or split the recordings."}));
    } else {
      times.push_back(seconds);
      file.track.places.push_back({*x, *y});
    }
  }
  numbers.finish();
}

// Some trackers mark a lost frame with a value such as −9999 or 1023.
void find_strays(PositionFile& file) {
  const std::vector<Point>& places = file.track.places;
  std::vector<double> xs;
  std::vector<double> ys;
  for (size_t i = 0; i < places.size(); i += places.size() / 5000 + 1) {
    xs.push_back(places[i].x);
    ys.push_back(places[i].y);
  }
  const Point least{quantile(xs, 0.05), quantile(ys, 0.05)};
  const Point most{quantile(xs, 0.95), quantile(ys, 0.95)};
  for (size_t i = 0; i < places.size(); ++i) {
    if (length(places[i] - blend(least, most, 0.5)) > 2 * length(most - least) && file.strays++ == 0)
      file.first_stray = i;
  }
}

}  // namespace

PositionFile read_positions(std::string_view bytes, const RecordingOptions& options) {
  const std::string text = decode_text(bytes);
  LineCursor at(text);
  Fields header;
  const std::optional<char> delimiter = find_position_header(at, header);
  if (!delimiter)
    throw InputError(
        "No header names an x and a y column. Put one such as t,x,y above the numbers; of several tracked "
        "points, name just one x and y.");
  const bool is_tracked = Heading(header.front()).name == "scorer";
  const PositionColumns columns = is_tracked ? tracked_part_columns(at, *delimiter, options)
                                             : table_columns(header, *delimiter, options, at);
  PositionFile file{.length_unit = is_tracked ? "px" : Heading(header[columns.x]).unit};
  read_position_rows(at, columns, options.least_likelihood, file);
  if (file.track.times.size() >= 2) {
    find_strays(file);
    return file;
  }
  const std::string cause =
      concat({"Fewer than two positions are usable: ", counted(file.missing_rows, "row"), " had none"});
  if (file.unlikely_rows == 0) throw InputError(cause + ".");
  throw InputError(
      concat({cause, ", and ", std::to_string(file.unlikely_rows), " were under the likelihood cut-off."}));
}

bool looks_like_positions(std::string_view text) {
  LineCursor at(text);
  Fields header;
  return find_position_header(at, header).has_value();
}

}  // namespace wayfield
