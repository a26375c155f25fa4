// Tells apart the animals of a table of positions that holds several.
#pragma once

#include "import/schemas/position_columns.hpp"

namespace wayfield {

// Finds the columns that identify each row's animal. They are known by their names, or because they split a
// jumping path into smooth paths.
std::vector<size_t> track_columns(const Sheet& sheet, const TrackedPoint& point);

// Returns the rows of one animal, and says in `file` how they were chosen. Throws OpenChoice if there are
// several tracks and `wanted` is none of them.
std::vector<uint32_t> rows_of_track(const Sheet& sheet, const PositionColumns& columns,
                                    const std::string& wanted, PositionFile& file);

}  // namespace wayfield
