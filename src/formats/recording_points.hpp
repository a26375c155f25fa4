// The points that a table tracks, such as body parts or lights, and which of them stand for the animal.
#pragma once

#include "formats/recording_columns.hpp"

namespace wayfield {

struct TrackedPoint {
  std::string name;  // PART, or INDIVIDUAL/PART
  size_t x = kNoColumn;
  size_t y = kNoColumn;
  size_t likelihood = kNoColumn;
};
using TrackedPoints = std::vector<TrackedPoint>;

// The heading in lower case, less its unit and one letter that names an axis: "nose" from "Nose.x", or "1"
// from "x1".
std::optional<std::string> point_named(std::string_view field, char axis);
// Finds the neighbouring columns that name one point's x and y.
TrackedPoints tracked_points(const Fields& header);
// Reads DeepLabCut's header after its first line, and leaves the cursor on its last.
TrackedPoints deeplabcut_points(LineCursor& at, char delimiter, size_t& columns);

// Whether there are two points, with names such as 1 and 2, or red and green.
bool are_two_lights(const TrackedPoints& points);
// Finds PART or INDIVIDUAL/PART. Returns null unless exactly one point matches the name.
const TrackedPoint* point_called(const TrackedPoints& points, const std::string& name);
// Returns the body part that the options name, or the only one. Otherwise it asks, and proposes one that
// moves. `at` is on the header's last line.
TrackedPoint chosen_point(const TrackedPoints& points, const RecordingOptions& options, const LineCursor& at,
                          char delimiter);
// Returns the rear part that the options name, if they name one.
std::optional<TrackedPoint> rear_point(const TrackedPoints& points, const RecordingOptions& options);

}  // namespace wayfield
