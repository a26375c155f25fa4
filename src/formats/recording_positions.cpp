// Reads the rows of a table of positions.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "formats/lost_frames.hpp"
#include "formats/recording_header.hpp"
#include "formats/text_file.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

constexpr double kLargestRecorded = 1e18;

// Returns the one track to read, or nothing if the table has no more than one. `at` is on the header.
std::optional<std::string> chosen_track(LineCursor at, const PositionColumns& columns,
                                        const std::string& wanted) {
  constexpr size_t kMostListed = 100;
  if (columns.track == kNoColumn) return {};
  std::set<std::string> names;
  Fields fields;
  while (at.next()) {
    split_fields(at.line(), columns.delimiter, fields);
    if (at.line().front() == '#' || columns.track >= fields.size() || fields[columns.track].empty()) continue;
    if (fields[columns.track] == wanted) return wanted;
    if (names.size() < kMostListed) names.emplace(fields[columns.track]);
  }
  if (names.size() <= 1 && wanted.empty()) return {};
  throw OpenChoice("The positions hold several tracks, or not the one named. Which is the animal's?", "track",
                   {names.begin(), names.end()});
}

void read_position_rows(LineCursor& at, const PositionColumns& columns, const RecordingOptions& options,
                        PositionFile& file) {
  const std::optional<std::string> track = chosen_track(at, columns, options.track);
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
    if (track && fields[columns.track] != *track) {
      ++file.other_track_rows;
      --row;
      continue;
    }
    const std::optional<double> time =
        columns.time == kNoColumn ? row : read_time(fields[columns.time], numbers, at);
    const std::optional<double> x = numbers.read(fields[columns.x], at);
    const std::optional<double> y = numbers.read(fields[columns.y], at);
    if (!time || !x || !y) {
      ++file.missing_rows;
      if (time && std::abs(*time) <= kLargestRecorded)
        file.track.lost_times.push_back(*time * columns.seconds_per_unit);
      continue;
    }
    if (std::max({std::abs(*time), std::abs(*x), std::abs(*y)}) > kLargestRecorded)
      at.reject("a number is too large.");
    const double seconds = *time * columns.seconds_per_unit;
    std::vector<double>& times = file.track.times;
    if (columns.likelihood != kNoColumn &&
        numbers.read(fields[columns.likelihood], at).value_or(0) < options.least_likelihood) {
      ++file.unlikely_rows;
      file.track.lost_times.push_back(seconds);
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
  std::sort(file.track.lost_times.begin(), file.track.lost_times.end());
}

// These may be marks of lost frames that were not recognised.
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
  const PositionColumns columns = read_position_header(at, options);
  PositionFile file{.length_unit = columns.length_unit};
  read_position_rows(at, columns, options, file);
  leave_out_lost_frames(file, options.lost);
  if (file.track.times.size() >= 2) {
    find_strays(file);
    return file;
  }
  const std::string cause =
      concat({"Fewer than two positions are usable: ", counted(file.missing_rows + file.marked_rows, "row"),
              " had none"});
  if (file.unlikely_rows == 0) throw InputError(cause + ".");
  throw InputError(
      concat({cause, ", and ", std::to_string(file.unlikely_rows), " were under the likelihood cut-off."}));
}

}  // namespace wayfield
