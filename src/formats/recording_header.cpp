#include "formats/recording_header.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr std::string_view kTrackNames =
    " track trackid tracklet individual individuals identity id animal animalid subject subjectid rat mouse ";
constexpr std::string_view kFrameNames = " frame frames framenumber frameindex frameidx fnum ";

std::string axis_names(std::string_view axis) {
  std::string names = concat({" ", axis, " "});
  for (const std::string_view word :
       {"pos", "position", "coord", "coordinate", "center", "centre", "centroid", "loc"})
    names += concat({axis, word, " ", word, axis, " "});
  return names;
}

// The heading in lower case, less its unit and one letter that names an axis: "nose" from "Nose.x", or "1"
// from "x1".
std::optional<std::string> point_named(std::string_view field, char axis) {
  std::string text(trim(lower_case(field.substr(0, field.find_first_of("([")))));
  const auto is_letter = [&](size_t i) { return i < text.size() && text[i] >= 'a' && text[i] <= 'z'; };
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != axis || is_letter(i - 1) || is_letter(i + 1)) continue;
    text.erase(i, 1);
    const size_t first = text.find_first_not_of("_.- ");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of("_.- ") - first + 1);
  }
  return {};
}

struct TrackedPoint {
  std::string name;
  size_t x = 0;
  size_t y = 0;
};

std::vector<TrackedPoint> tracked_points(const Fields& header) {
  constexpr size_t kMostColumns = 2000;
  std::vector<TrackedPoint> points;
  for (size_t x = 0; x + 1 < std::min(header.size(), kMostColumns); ++x) {
    const std::optional<std::string> name = point_named(header[x], 'x');
    if (name && !name->empty() && name == point_named(header[x + 1], 'y'))
      points.push_back({*name, x, x + 1});
  }
  return points;
}

bool has_column(const Fields& header, std::string_view names) {
  return std::any_of(header.begin(), header.end(),
                     [&](std::string_view field) { return Heading(field).is_among(names); });
}

size_t column_headed(const Fields& header, std::string_view heading) {
  for (size_t i = 0; i < header.size(); ++i) {
    if (lower_case(header[i]) == lower_case(heading)) return i;
  }
  return kNoColumn;
}

// Leaves the cursor on the header's first line. Nothing if there is none. A title line may look like named
// points, so those are looked for only where no line has the usual headings.
std::optional<char> find_position_header(LineCursor& at, Fields& header, const RecordingOptions& options) {
  const auto is_header = [&](bool takes_points) {
    if (takes_points)
      return !tracked_points(header).empty() &&
             !has_column(header, " spike spikes spiketime spiketimes unit cluster cell neuron ");
    return (header.size() > 2 && Heading(header.front()).name == "scorer") ||
           (has_column(header, axis_names("x")) && has_column(header, axis_names("y"))) ||
           (header.size() > 1 && !options.x_column.empty() &&
            column_headed(header, options.x_column) != kNoColumn);
  };
  const LineCursor start = at;
  for (const bool takes_points : {false, true}) {
    at = start;
    for (int tried = 0; tried < kMostTitleLines && at.next(); ++tried) {
      for (const char delimiter : kDelimiters) {
        split_fields(at.line(), delimiter, header);
        if (header.size() > 1 && header.front() == "#") header.erase(header.begin());  // as NumPy writes it
        if (is_header(takes_points)) return delimiter;
      }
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
  columns.length_unit = "px";
  return columns;
}

size_t named_column(const Fields& header, const std::string& heading, const char* what,
                    const char* parameter) {
  const size_t column = heading.empty() ? kNoColumn : column_headed(header, heading);
  if (column != kNoColumn) return column;
  throw OpenChoice(
      concat({heading.empty() ? "" : concat({"The positions have no column ", in_quotes(heading), ". "}),
              "Which column holds ", what, "?"}),
      parameter, {header.begin(), header.end()});
}

std::pair<size_t, size_t> place_columns(const Fields& header, const RecordingOptions& options,
                                        const LineCursor& at) {
  if (!options.x_column.empty() || !options.y_column.empty()) {
    const size_t x = named_column(header, options.x_column, "x", "x_column");
    const size_t y = named_column(header, options.y_column, "y", "y_column");
    if (x == y) throw InputError("x_column and y_column name the same column.");
    return {x, y};
  }
  const std::vector<TrackedPoint> points = tracked_points(header);
  std::vector<std::string> names;
  for (const TrackedPoint& point : points) {
    if (point.name == lower_case(options.body_part)) return {point.x, point.y};
    names.push_back(point.name);
  }
  if (has_column(header, axis_names("x")) && has_column(header, axis_names("y")))
    return {column_among(header, axis_names("x"), at), column_among(header, axis_names("y"), at)};
  if (points.size() == 1 && options.body_part.empty()) return {points.front().x, points.front().y};
  throw OpenChoice("The file tracks several points, or not the one named. Which is the animal's position?",
                   "body_part", names);
}

// Whether a column's numbers rise through the first rows, as times would. `at` is on the header.
bool rises(size_t column, LineCursor at, char delimiter) {
  constexpr int kRowsTried = 200;
  Fields fields;
  std::vector<double> values;
  for (int row = 0; row < kRowsTried && at.next(); ++row) {
    split_fields(at.line(), delimiter, fields);
    std::string text(column < fields.size() ? fields[column] : "");
    std::replace(text.begin(), text.end(), ',', '.');
    std::erase(text, ':');
    if (const std::optional<double> value = parse_number(text)) values.push_back(*value);
  }
  return values.size() > 1 && values.back() > values.front() && std::is_sorted(values.begin(), values.end());
}

// Returns kNoColumn if the positions have no times.
size_t time_column(const Fields& header, const PositionColumns& columns, const RecordingOptions& options,
                   const LineCursor& at) {
  if (options.time_column == "none") return kNoColumn;
  if (!options.time_column.empty())
    return named_column(header, options.time_column, "the time", "time_column");
  std::vector<std::string> usual;
  std::vector<std::string> rising;
  for (size_t i = 0; i < header.size(); ++i) {
    const Heading heading(header[i]);
    if (heading.is_among(kTimeNames)) usual.emplace_back(header[i]);
    const bool is_placed = i == columns.x || i == columns.y || i == columns.track ||
                           heading.is_among(kFrameNames) || point_named(header[i], 'x') ||
                           point_named(header[i], 'y');
    if (!is_placed && !heading.name.empty() && !heading.is_among(" index unnamed0 ") &&
        rises(i, at, columns.delimiter))
      rising.emplace_back(header[i]);
  }
  if (usual.size() == 1) return column_headed(header, usual.front());
  if (usual.empty() && rising.empty()) return kNoColumn;
  if (usual.empty() && rising.size() == 1 && Heading(rising.front()).name.find("time") != std::string::npos)
    return column_headed(header, rising.front());
  rising.emplace_back("none");
  throw OpenChoice("Which column holds the time? With none, the frames are counted.", "time_column",
                   usual.empty() ? rising : usual);
}

PositionColumns table_columns(const Fields& header, char delimiter, const RecordingOptions& options,
                              const LineCursor& at) {
  PositionColumns columns{delimiter, header.size()};
  std::tie(columns.x, columns.y) = place_columns(header, options, at);
  columns.likelihood = column_among(header, " likelihood ", at);
  for (size_t i = 0; i < header.size(); ++i) {
    // A column called id may only number the rows.
    if (Heading(header[i]).is_among(kTrackNames) &&
        !(Heading(header[i]).name == "id" && rises(i, at, delimiter)) && columns.track == kNoColumn)
      columns.track = i;
  }
  columns.length_unit = Heading(header[columns.x]).unit;
  if (columns.length_unit != Heading(header[columns.y]).unit) at.reject("x and y are in different units.");
  columns.time = time_column(header, columns, options, at);
  const bool counts_frames = columns.time == kNoColumn || Heading(header[columns.time]).unit == "frames" ||
                             Heading(header[columns.time]).is_among(kFrameNames);
  columns.seconds_per_unit =
      counts_frames ? frame_seconds(options) : seconds_per_unit(header[columns.time], options, at);
  if (columns.time == kNoColumn) columns.time = column_among(header, kFrameNames, at);
  return columns;
}

}  // namespace

PositionColumns read_position_header(LineCursor& at, const RecordingOptions& options) {
  Fields header;
  const std::optional<char> delimiter = find_position_header(at, header, options);
  if (!delimiter)
    throw InputError(
        "No header names an x and a y column. Put one such as t,x,y above the numbers, or give the columns' "
        "headings as x_column and y_column.");
  return Heading(header.front()).name == "scorer" ? tracked_part_columns(at, *delimiter, options)
                                                  : table_columns(header, *delimiter, options, at);
}

bool looks_like_positions(std::string_view text) {
  LineCursor at(text);
  Fields header;
  return find_position_header(at, header, {}).has_value();
}

}  // namespace wayfield
