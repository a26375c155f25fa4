// The points that a table tracks, such as body parts or lights, and which of them stand for the animal.
#pragma once

#include "import/schemas/recording.hpp"

namespace wayfield {

struct TrackedPoint {
  std::string name;  // PART, or INDIVIDUAL/PART
  size_t x = kNoColumn;
  size_t y = kNoColumn;  // none on a linear track
  size_t z = kNoColumn;
  size_t likelihood = kNoColumn;
};
using TrackedPoints = std::vector<TrackedPoint>;

// Finds the columns that name one point's x and y. A velocity or the like is no point.
TrackedPoints tracked_points(const Sheet& sheet);
// Whether there are two points, with names such as 1 and 2, or red and green.
bool are_two_lights(const TrackedPoints& points);
// Finds PART or INDIVIDUAL/PART. Returns null unless exactly one point matches the name.
const TrackedPoint* point_called(const TrackedPoints& points, const std::string& name);
// Returns the body part that the options name, or the only one. Otherwise it asks, and proposes one that
// moves.
TrackedPoint chosen_point(const Sheet& sheet, const TrackedPoints& points, const RecordingOptions& options);
// Returns the rear part that the options name, if they name one.
std::optional<TrackedPoint> rear_point(const TrackedPoints& points, const RecordingOptions& options);
// Whether the point's likelihood in this row reaches the cut-off.
bool is_likely(const Sheet& sheet, const TrackedPoint& point, size_t row, double least_likelihood);

}  // namespace wayfield
