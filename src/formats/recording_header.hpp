// Reads the header of a table of positions, and decides which columns hold the time, the place and the
// animal. Where that is in doubt, it throws OpenChoice with the candidates.
#pragma once

#include "formats/recording_columns.hpp"

namespace wayfield {

struct PositionColumns {
  char delimiter = ',';
  size_t count = 0;
  size_t time = kNoColumn;  // without one, the rows are counted
  size_t x = kNoColumn;
  size_t y = kNoColumn;
  size_t likelihood = kNoColumn;
  size_t track = kNoColumn;
  double seconds_per_unit = 1;
  std::string length_unit;
};

// Leaves the cursor on the header's last line. Throws InputError if there is no header.
PositionColumns read_position_header(LineCursor& at, const RecordingOptions& options);

}  // namespace wayfield
