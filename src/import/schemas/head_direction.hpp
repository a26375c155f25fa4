// Gives a track the direction of the head, from a second tracked point or from a column of angles.
#pragma once

#include <array>

#include "import/schemas/recording.hpp"

namespace wayfield {

// The head points from `rear` to the position in `file`. With `takes_midpoint`, the two points are lights:
// the animal is halfway between them, or at the only one tracked. `names` holds the names of the two points.
void add_rear_point(PositionFile& file, Track rear, const std::array<std::string, 2>& names,
                    bool takes_midpoint);

// `angles` has the numbers of `column` as its x values. Unless their unit is given, the heading shows it, or
// their range does, or else the direction of travel. If nothing does, a remark says so.
void add_heading_column(PositionFile& file, const Track& angles, const Array& column,
                        std::optional<double> radians_per_unit);

}  // namespace wayfield
