// Decides which columns of a table hold the time, the place and the animal. Where that is in doubt, it throws
// OpenChoice with the candidates.
#pragma once

#include "import/schemas/tracked_points.hpp"

namespace wayfield {

struct PositionColumns {
  size_t time = kNoColumn;  // without one, the rows are counted
  TrackedPoint point;
  std::optional<TrackedPoint> rear;  // the head points from here to `point`
  bool takes_midpoint = false;       // the animal is midway between `rear` and `point`
  size_t heading = kNoColumn;
  std::vector<size_t> tracks;  // the columns that tell the animals apart
  double seconds_per_unit = 1;
  std::string length_unit;
  std::string description;
  std::vector<ReadingChoice> choices;
};

// `usual_rate` is the frame rate that the file's format implies, if it does.
PositionColumns position_columns(const Sheet& sheet, const RecordingOptions& options,
                                 std::optional<double> usual_rate);

// Whether its header names an x and a y.
bool names_positions(const Sheet& sheet);
// Whether its numbers are like a track's, whatever they are called.
bool is_like_track(const Sheet& sheet);

}  // namespace wayfield
