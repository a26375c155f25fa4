// Chooses a file's table of positions, and reads its rows.
#include <algorithm>

#include "base/text.hpp"
#include "import/schemas/array_columns.hpp"
#include "import/schemas/head_direction.hpp"
#include "import/schemas/lost_frames.hpp"
#include "import/schemas/tracks.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

constexpr double kLargestRecorded = 1e18;
// Neuroscope's usual rate, in Hz: a frame for every 32 samples at 1250 Hz.
constexpr double kWhlFrameRate = 39.0625;

// A Neuroscope position file is known only by its extension.
bool is_whl(const Dataset& file) { return lower_case(file.name).ends_with(".whl"); }

struct PositionRows {
  const Sheet& sheet;
  const PositionColumns& columns;
  const RecordingOptions& options;
  std::vector<uint32_t> rows;
  bool is_minus_one_lost = false;

  // Adds one point's track to the file, and counts the rows that it leaves out.
  PositionFile read(const TrackedPoint& point, PositionFile file = {}) const {
    const Array* clock = columns.time == kNoColumn ? nullptr : &sheet.columns[columns.time];
    const bool has_dates = clock != nullptr && clock->has(Form::date);
    std::vector<double>& times = file.track.times;
    times.reserve(rows.size());
    file.track.places.reserve(rows.size());
    for (size_t i = 0; i < rows.size(); ++i) {
      double time = clock != nullptr ? clock->numbers[rows[i]] : static_cast<double>(i);
      if (has_dates && !file.clock_zero && !std::isnan(time)) file.clock_zero = time;
      if (file.clock_zero) time = seconds_since(*file.clock_zero, time);
      const double seconds = time * columns.seconds_per_unit;
      const Point place{sheet.columns[point.x].numbers[rows[i]],
                        point.y == kNoColumn ? 0 : sheet.columns[point.y].numbers[rows[i]]};
      if (std::isnan(time) || std::isnan(place.x) || std::isnan(place.y) ||
          (is_minus_one_lost && (place.x == -1 || place.y == -1))) {
        ++file.missing_rows;
        if (std::abs(time) <= kLargestRecorded) file.track.lost_times.push_back(seconds);
      } else if (std::max({std::abs(time), std::abs(place.x), std::abs(place.y)}) > kLargestRecorded) {
        sheet.reject(rows[i], "a number is too large.");
      } else if (!is_likely(sheet, point, rows[i], options.least_likelihood)) {
        ++file.unlikely_rows;
        file.track.lost_times.push_back(seconds);
      } else if (!times.empty() && seconds == times.back()) {
        ++file.repeated_rows;
      } else if (!times.empty() && seconds < times.back()) {
        sheet.reject(rows[i], concat({"time runs backwards, from ", exact_text(times.back()), " to ",
                                      exact_text(seconds), " s. Sort the rows, or split the recordings."}));
      } else {
        times.push_back(seconds);
        file.track.places.push_back(place);
      }
    }
    std::sort(file.track.lost_times.begin(), file.track.lost_times.end());
    return file;
  }

  PositionFile cleaned(const TrackedPoint& point, PositionFile file = {}) const {
    check_numbers(sheet, {point.x, point.y, point.likelihood}, columns.time);
    file = read(point, std::move(file));
    leave_out_lost_frames(file, options.lost);
    return file;
  }
};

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

void check_usable(const PositionFile& file) {
  if (file.track.times.size() >= 2) return;
  const std::string cause =
      concat({"Fewer than two positions are usable: ",
              counted(file.missing_rows + file.marked_rows + file.unlit_rows, "row"), " had none"});
  if (file.repeated_rows > 0)
    throw InputError(
        concat({cause, ", and ", std::to_string(file.repeated_rows), " had the time of the row before."}));
  if (file.unlikely_rows == 0) throw InputError(cause + ".");
  throw OpenChoice(concat({cause, ", and ", std::to_string(file.unlikely_rows),
                           " were under the likelihood cut-off. What is the least likelihood to accept?"}),
                   "likelihood");
}

PositionFile read_sheet(const Dataset& source, const Sheet& sheet, const RecordingOptions& options,
                        PositionFile file) {
  if (!sheet.fault.empty()) throw InputError(sheet.fault);
  const PositionColumns columns =
      position_columns(sheet, options, is_whl(source) ? std::optional(kWhlFrameRate) : std::nullopt);
  const TrackedPoint& point = columns.point;
  file.length_unit = columns.length_unit;
  file.columns = columns.description + file.columns;
  file.comment_rows = sheet.comment_rows;
  file.reading.choices.insert(file.reading.choices.end(), columns.choices.begin(), columns.choices.end());
  if (is_whl(source) && !options.frame_rate)
    file.remarks.emplace_back("That is Neuroscope's usual rate; give `frame_rate` if yours differs.");
  const PositionRows rows{sheet, columns, options, rows_of_track(sheet, columns, options.track, file),
                          is_whl(source)};
  file = rows.cleaned(point, std::move(file));
  std::vector used{columns.time, point.x, point.y, point.likelihood};
  used.insert(used.end(), columns.tracks.begin(), columns.tracks.end());
  if (const std::optional<TrackedPoint>& rear = columns.rear) {
    add_rear_point(file, rows.cleaned(*rear).track, {point.name, rear->name}, columns.takes_midpoint);
    if (columns.takes_midpoint || !file.track.headings.empty())
      used.insert(used.end(), {rear->x, rear->y, rear->likelihood});
  }
  // A column of words, such as left and right, gives no angles.
  if (file.track.headings.empty() && columns.heading != kNoColumn &&
      !sheet.columns[columns.heading].has(Form::word)) {
    add_heading_column(file, rows.read({"", columns.heading}).track, sheet.columns[columns.heading],
                       options.radians_per_unit);
    if (!file.track.headings.empty()) used.push_back(columns.heading);
  }
  check_usable(file);
  find_strays(file);
  if (point.likelihood != kNoColumn)
    file.remarks.push_back(concat({"The cut-off for ", in_quotes(sheet.columns[point.likelihood].name),
                                   " is ", exact_text(options.least_likelihood), "."}));
  const auto [least, most] = bounds_of(file.track.places);
  if (point.y != kNoColumn && 50 * std::min(most.x - least.x, most.y - least.y) < length(most - least))
    file.remarks.emplace_back("One of its two coordinates hardly varies, as on a linear track.");
  list_unused(source, sheet, used, file.reading);
  return file;
}

// The names of the columns of a table with no header, where little else is possible. Empty otherwise.
std::vector<std::string> implied_header(const Sheet& sheet, bool is_neuroscope) {
  if (is_neuroscope && sheet.columns.size() == 4) return {"x1", "y1", "x2", "y2"};
  if (is_neuroscope && sheet.columns.size() == 2) return {"x", "y"};
  const auto has_dates = [](const Array& column) { return column.has(Form::date); };
  const auto dates = std::count_if(sheet.columns.begin(), sheet.columns.end(), has_dates);
  const auto time =
      dates > 0 ? std::find_if(sheet.columns.begin(), sheet.columns.end(), has_dates) : sheet.columns.begin();
  if (sheet.columns.size() != 3 || dates > 1 || (dates == 0 && (sheet.rows() < 10 || !rises_evenly(*time))))
    return {};
  std::vector<std::string> names{"x", "y"};
  names.insert(names.begin() + (time - sheet.columns.begin()), counts_rows(*time) ? "frame" : "t");
  return names;
}

bool is_position_sheet(const Sheet& sheet) { return names_positions(sheet) || is_like_track(sheet); }

}  // namespace

bool holds_positions(const Dataset& file) {
  const std::vector<Sheet> made = ArrayColumns(file).position_sheets();
  const auto is_bare_track = [](const Sheet& sheet) {
    // A matrix of whole numbers with no clock is a maze, and one beside a column of labels holds spikes.
    const auto are = [&](auto has) { return std::count_if(sheet.columns.begin(), sheet.columns.end(), has); };
    return is_like_track(sheet) || (sheet.columns.size() == 2 && are(is_like_labels) == 0 && are(rises) == 0);
  };
  return is_whl(file) || std::any_of(file.sheets.begin(), file.sheets.end(), is_position_sheet) ||
         (!made.empty() && (made.front().has_header || is_bare_track(made.front())));
}

PositionFile read_positions(const Dataset& file, const RecordingOptions& options) {
  const std::vector<Sheet> made = ArrayColumns(file).position_sheets();
  std::vector<const Sheet*> sheets;
  for (const Sheet& sheet : made) sheets.push_back(&sheet);
  for (const Sheet& sheet : file.sheets) {
    if (file.sheets.size() == 1 || is_position_sheet(sheet)) sheets.push_back(&sheet);
  }
  if (sheets.empty() && file.sheets.empty() && file.arrays.empty())
    throw InputError("No header names an x and a y column, and no row has two numbers.");
  if (sheets.empty())
    throw InputError("The file holds no positions: they need an x and a y of one length." + file.contents());
  RecordingOptions within = options;
  PositionFile start;
  // A workbook may have a sheet for each animal, and then `track` names one and is used up.
  if (sheets.size() > 1) {
    std::vector<std::string> names;
    for (const Sheet* sheet : sheets) names.push_back(sheet->name);
    std::erase_if(sheets, [&](const Sheet* sheet) { return sheet->name != options.track; });
    if (sheets.empty())
      throw OpenChoice("The file has several sheets or sets of positions. Which is to be read?", "track",
                       names);
    start.reading.choices.push_back({"track", "Sheet or set", std::exchange(within.track, ""), names});
  }
  const Sheet& sheet = *sheets.front();
  const std::vector<std::string> names =
      sheet.has_header ? std::vector<std::string>() : implied_header(sheet, is_whl(file));
  if (names.empty()) return read_sheet(file, sheet, within, start);
  Sheet named = sheet;
  for (size_t i = 0; i < names.size(); ++i) named.columns[i].name = names[i];
  start.columns = concat({" (having no header, its columns were named ", join(names, ", "), ")"});
  return read_sheet(file, named, within, start);
}

}  // namespace wayfield
