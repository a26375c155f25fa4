// Gives a track the direction of the head, from a second tracked point or from a column of angles.
#pragma once

#include <array>

#include "formats/recording.hpp"

namespace wayfield {

// The head points from `rear` to the position in `file`. With `takes_midpoint`, the two points are lights:
// the animal is halfway between them, or at the only one tracked. `names` holds the names of the two points.
void add_rear_point(PositionFile& file, const Track& rear, const std::array<std::string, 2>& names,
                    bool takes_midpoint);

// `column` holds the angles as its x values. Their range shows whether they are degrees or radians.
void add_heading_column(PositionFile& file, const Track& column);

}  // namespace wayfield
