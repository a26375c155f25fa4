#include "import/schemas/position_columns.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/schemas/tracks.hpp"

namespace wayfield {
namespace {

constexpr ColumnRole kTimeRole{"time_column", "Time", "the time", names::kTime, "Count frames"};
constexpr ColumnRole kFrameRole{"time_column", "", "the frames' numbers", names::kFrame};
constexpr ColumnRole kXRole{"x_column", "x", "x", names::kX};
constexpr ColumnRole kYRole{"y_column", "y", "y", names::kY, "None (linear)"};
constexpr ColumnRole kHeadingRole{"heading_column", "Head direction", "the head's direction", names::kHeading,
                                  "None"};

bool has_usual_axes(const Sheet& sheet) {
  return has_column(sheet, names::kX) && has_column(sheet, names::kY);
}

class ColumnFinder {
 public:
  ColumnFinder(const Sheet& sheet, const RecordingOptions& options, std::optional<double> usual_rate)
      : sheet_(sheet), options_(options), usual_rate_(usual_rate), points_(tracked_points(sheet)) {}

  PositionColumns find() {
    find_point();
    complete_point();
    check_floor();
    const TrackedPoint& point = found_.point;
    found_.tracks = track_columns(sheet_, point);
    const std::vector<size_t> headings = columns_among(sheet_, names::kHeading);
    found_.heading = options_.heading_column.empty() && !headings.empty()
                         ? headings.front()
                         : column_for(sheet_, kHeadingRole, options_.heading_column);
    found_.length_unit = heading_of(sheet_.columns[point.x]).unit;
    if (point.y != kNoColumn && found_.length_unit != heading_of(sheet_.columns[point.y]).unit)
      sheet_.reject_header("x and y are in different units.");
    const std::string time = find_time();
    found_.description = concat({place_in_words(), ", with ", time});
    add_choices();
    return std::move(found_);
  }

 private:
  const std::string& name(size_t column) const { return sheet_.columns[column].name; }

  void find_point() {
    const bool is_given = !options_.x_column.empty() && !options_.y_column.empty();
    found_.rear = rear_point(points_, options_);
    if (is_given || points_.empty() ||
        (has_usual_axes(sheet_) && !sheet_.is_layered &&
         point_called(points_, options_.body_part) == nullptr)) {
      found_.point = {"", column_for(sheet_, kXRole, options_.x_column),
                      column_for(sheet_, kYRole, options_.y_column)};
      if (!is_given && !found_.rear && points_.size() == 1 && points_.front().name == "2")
        found_.rear = points_.front();
      return;
    }
    is_body_part_ = true;
    if (options_.body_part.empty() && !found_.rear && !sheet_.is_layered && are_two_lights(points_)) {
      const bool is_rear_first =
          Heading(points_[0].name).is(names::kRearLight) && !Heading(points_[1].name).is(names::kRearLight);
      found_.point = points_[is_rear_first ? 1 : 0];
      found_.rear = points_[is_rear_first ? 0 : 1];
      found_.takes_midpoint = options_.x_column.empty() && options_.y_column.empty();
    } else {
      found_.point = chosen_point(sheet_, points_, options_);
    }
    if (!options_.x_column.empty()) found_.point.x = column_for(sheet_, kXRole, options_.x_column);
    if (!options_.y_column.empty()) found_.point.y = column_for(sheet_, kYRole, options_.y_column);
  }

  // The columns that could be a place, since they go up and down and have no other meaning.
  std::vector<size_t> wandering_columns() const {
    std::vector<size_t> columns;
    for (size_t i = 0; i < sheet_.columns.size(); ++i) {
      const Array& column = sheet_.columns[i];
      const Heading heading(column.part.empty() ? column.name : column.part);
      if (i != found_.point.x && !rises(column) && spread_of(column.numbers) > 0 &&
          !heading.is(names::kNoPlace) && !heading.is(names::kHeading) && !heading.is(names::kLikelihood) &&
          !heading.is(names::kEvent) && !heading.is(names::kAnimal))
        columns.push_back(i);
    }
    return columns;
  }

  // Asks for whatever the names have not settled.
  void complete_point() {
    TrackedPoint& point = found_.point;
    const std::vector<size_t> linear = columns_among(sheet_, names::kLinearPlace);
    if (point.x == kNoColumn && point.y == kNoColumn && linear.size() == 1) point.x = linear.front();
    if (point.x == kNoColumn) {
      if (const std::vector<size_t> signals = columns_among(sheet_, names::kCalcium); signals.size() > 1)
        refuse_signal(
            concat({"The table has no x and y, but columns such as ", in_quotes(name(signals.front()))}));
      ask_for_column(sheet_, kXRole, "No header names an x and a y column. ", wandering_columns());
    }
    if (point.y == kNoColumn && options_.y_column.empty() && !wandering_columns().empty())
      ask_for_column(sheet_, kYRole, "A floor needs a y too, and a linear track has none. ",
                     wandering_columns());
    if (point.x == point.y)
      ask_for_column(sheet_, kYRole, concat({in_quotes(name(point.x)), " is x already. "}),
                     wandering_columns());
    for (const TrackedPoint& tracked : points_) {
      if (tracked.x == point.x) point.likelihood = tracked.likelihood;
    }
    if (point.likelihood == kNoColumn) point.likelihood = column_for(sheet_, {.names = "likelihood"}, "");
    for (const size_t column : columns_among(sheet_, names::kLikelihood)) {
      // A score may also be a game's.
      const std::vector<double>& values = sheet_.columns[column].numbers;
      if (point.likelihood == kNoColumn && !is_whole(sheet_.columns[column]) &&
          std::none_of(values.begin(), values.end(), [](double value) { return value < 0 || value > 1; }))
        point.likelihood = column;
    }
    if (const std::vector<size_t> z = columns_among(sheet_, names::kZ); !is_body_part_ && !z.empty())
      point.z = z.front();
  }

  // Some trackers call the height y, and then the floor is x and z.
  void check_floor() const {
    const TrackedPoint& point = found_.point;
    if (point.y == kNoColumn || point.z == kNoColumn || !options_.x_column.empty() ||
        !options_.y_column.empty())
      return;
    const auto spread = [&](size_t column) { return spread_of(sheet_.columns[column].numbers); };
    // A z that leaps from frame to frame is noise.
    std::vector<double> steps;
    const std::vector<double>& z = sheet_.columns[point.z].numbers;
    for (size_t i = 1; i < z.size(); i += z.size() / 5000 + 1) steps.push_back(z[i] - z[i - 1]);
    if (z.size() >= 100 && spread_of(steps) > spread(point.z)) return;
    const size_t flat = spread(point.y) < spread(point.x) ? point.y : point.x;
    if (4 * spread(flat) < spread(point.z) &&
        4 * spread(point.z) > std::max(spread(point.x), spread(point.y)))
      ask_for_column(sheet_, flat == point.y ? kYRole : kXRole,
                     concat({in_quotes(name(flat)), " hardly varies and ", in_quotes(name(point.z)),
                             " does, so ", in_quotes(name(flat)), " may be the height above the floor. "}),
                     {point.z, flat});
  }

  // Returns kNoColumn if the positions have no times.
  size_t time_column() const {
    if (!options_.time_column.empty()) return column_for(sheet_, kTimeRole, options_.time_column);
    std::vector<size_t> usual = columns_among(sheet_, names::kTime);
    std::erase_if(usual, [&](size_t i) { return i == found_.point.x || i == found_.point.y; });
    if (usual.size() == 1) return usual.front();
    // EthoVision always has these two. The second starts when the tracking does.
    if (usual.size() == 2 && Heading(name(usual[0])).is("trialtime") &&
        Heading(name(usual[1])).is("recordingtime"))
      return usual[1];
    std::vector<size_t> rising;
    for (size_t i = 0; i < sheet_.columns.size() && !sheet_.is_layered; ++i) {
      const Heading heading(name(i));
      const bool is_taken = i == found_.point.x || i == found_.point.y || heading.is(names::kFrame) ||
                            heading.is(names::kRowNumber) || point_named(name(i), 'x') ||
                            point_named(name(i), 'y') ||
                            std::count(found_.tracks.begin(), found_.tracks.end(), i) > 0;
      if (!is_taken && !heading.name.empty() && rises(sheet_.columns[i])) rising.push_back(i);
    }
    if (usual.empty() && rising.empty()) return kNoColumn;
    if (usual.empty() && rising.size() == 1) {
      const Array& column = sheet_.columns[rising.front()];
      if (Heading(column.name).is("*time*") || column.has(Form::date)) return rising.front();
    }
    ask_for_column(sheet_, kTimeRole, "The positions' clock is in doubt; choose none to count the frames. ",
                   usual.empty() ? rising : usual);
  }

  // Returns where the times come from, in words.
  std::string find_time() {
    const size_t time = found_.time = time_column();
    if (time != kNoColumn && (time == found_.point.x || time == found_.point.y))
      ask_for_column(sheet_, kTimeRole, concat({in_quotes(name(time)), " is the place already. "}));
    if (time != kNoColumn && sheet_.columns[time].has(Form::date))
      return concat({"the dates in ", in_quotes(name(time)), " counted from the first"});
    if (time != kNoColumn && heading_of(sheet_.columns[time]).unit != "frames" &&
        !Heading(name(time)).is(names::kFrame)) {
      found_.seconds_per_unit = seconds_per_unit(sheet_, time, options_.seconds_per_unit);
      return "the times in " + in_quotes(name(time));
    }
    const Array& x = sheet_.columns[found_.point.x];
    if (time == kNoColumn && options_.time_column.empty() && x.numbers.size() >= 200 &&
        rises_evenly(x, 1.1) && std::is_sorted(x.numbers.begin(), x.numbers.end()))
      ask_for_column(sheet_, kXRole, concat({in_quotes(x.name), " rises like a time, so it is no x. "}),
                     wandering_columns());
    if (!options_.frame_rate && !usual_rate_)
      throw OpenChoice("The positions have no times. How many frames were there a second?", "frame_rate");
    frame_rate_ = options_.frame_rate.value_or(usual_rate_.value_or(1));
    found_.seconds_per_unit = 1 / frame_rate_;
    if (time == kNoColumn) found_.time = column_for(sheet_, kFrameRole, "");
    return concat({"the frames counted at ", rounded_text(frame_rate_), " Hz"});
  }

  std::string place_in_words() const {
    const TrackedPoint& point = found_.point;
    if (found_.takes_midpoint) return "the midpoint of two lights";
    if (point.y == kNoColumn) return concat({in_quotes(name(point.x)), " along a linear track"});
    if (sheet_.is_layered && is_body_part_) return "the body part " + in_quotes(point.name);
    return concat({in_quotes(name(point.x)), " and ", in_quotes(name(point.y))});
  }

  void add_choices() {
    std::vector<ReadingChoice>& choices = found_.choices;
    choices.push_back(choice_of(sheet_, kTimeRole, found_.time));
    if (frame_rate_ > 0) choices.push_back({"frame_rate", "Frames a second", exact_text(frame_rate_)});
    if (frame_rate_ == 0 && !heading_of(sheet_.columns[found_.time]).seconds() &&
        !sheet_.columns[found_.time].has(Form::clock) && !sheet_.columns[found_.time].has(Form::date))
      choices.push_back({"time_unit", "Unit of time"});
    if (is_body_part_ && points_.size() > 1 && options_.x_column.empty() && options_.y_column.empty()) {
      choices.push_back(
          {"body_part", "Position", found_.takes_midpoint ? kAsk : found_.point.name, names_of(points_)});
      if (are_two_lights(points_) && !sheet_.is_layered) choices.back().words = {{kAsk, "Both lights"}};
      if (!found_.takes_midpoint)
        choices.push_back({"rear_part",
                           "Point behind it",
                           found_.rear ? found_.rear->name : kNone,
                           names_of(points_),
                           {{kNone, "None"}}});
    } else {
      choices.push_back(choice_of(sheet_, kXRole, found_.point.x));
      choices.push_back(choice_of(sheet_, kYRole, found_.point.y));
    }
    if (found_.point.likelihood != kNoColumn)
      choices.push_back({"likelihood", "Least likelihood", exact_text(options_.least_likelihood)});
    if (!found_.rear && !sheet_.is_layered && sheet_.columns.size() > 3)
      choices.push_back(choice_of(sheet_, kHeadingRole, found_.heading));
    if (!found_.rear && found_.heading != kNoColumn) choices.push_back({"heading_unit", "Its unit"});
  }

  const Sheet& sheet_;
  const RecordingOptions& options_;
  std::optional<double> usual_rate_;
  TrackedPoints points_;
  PositionColumns found_;
  bool is_body_part_ = false;
  double frame_rate_ = 0;  // if the frames are counted
};

}  // namespace

PositionColumns position_columns(const Sheet& sheet, const RecordingOptions& options,
                                 std::optional<double> usual_rate) {
  return ColumnFinder(sheet, options, usual_rate).find();
}

bool names_positions(const Sheet& sheet) {
  return sheet.is_layered || has_usual_axes(sheet) ||
         (!has_column(sheet, names::kSpikeHeading) && !tracked_points(sheet).empty());
}

bool is_like_track(const Sheet& sheet) {
  if (has_column(sheet, names::kSpikeHeading)) return false;
  const auto has_measures = [](const Array& column) {
    return std::any_of(column.numbers.begin(), column.numbers.end(),
                       [](double number) { return number != 0 && std::abs(number - 1) > 0; });
  };
  const auto is_clock = [](const Array& column) { return rises_evenly(column); };
  return std::any_of(sheet.columns.begin(), sheet.columns.end(), is_clock) &&
         (std::count_if(sheet.columns.begin(), sheet.columns.end(), has_measures) >= 3 ||
          has_column(sheet, names::kX) || has_column(sheet, names::kLinearPlace));
}

}  // namespace wayfield
