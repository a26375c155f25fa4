// Reads the header of a table of positions, and decides which columns hold the time, the place and the
// animal. Where that is in doubt, it throws OpenChoice with the candidates.
#pragma once

#include "formats/recording_points.hpp"

namespace wayfield {

struct PositionColumns {
  char delimiter = ',';
  size_t count = 0;
  size_t time = kNoColumn;  // without one, the rows are counted
  TrackedPoint point;
  std::optional<TrackedPoint> rear;  // the head points from here to `point`
  bool takes_midpoint = false;       // the animal is midway between `rear` and `point`
  size_t heading = kNoColumn;
  std::vector<size_t> tracks;  // the columns that tell the animals apart
  double seconds_per_unit = 1;
  bool has_dates = false;
  std::string length_unit;
  std::string description;
};

// Leaves the cursor on the header's last line. With no header, it stays before the first row.
PositionColumns read_position_header(LineCursor& at, const RecordingOptions& options);

}  // namespace wayfield
