// Position tables, DeepLabCut files and spike times. docs/your-data.md describes what is accepted.
#pragma once

#include <optional>

#include "base/input_error.hpp"
#include "world/track.hpp"

namespace wayfield {

struct RecordingOptions {
  std::string body_part;  // PART, or INDIVIDUAL/PART
  double least_likelihood = 0.9;
  std::optional<double> frame_rate;
  std::optional<double> seconds_per_unit;  // for a time column whose header names no unit
  std::string unit;                        // which of several cells in a spike file
};

struct PositionFile {
  Track track;
  std::string length_unit;  // if the header gives one
  int missing_rows = 0;     // without a time or a position
  int unlikely_rows = 0;
  int repeated_rows = 0;  // at the time of the row before
  int comment_rows = 0;
  int strays = 0;  // samples far from all the rest, which are kept
  size_t first_stray = 0;

  size_t bytes() const { return track.bytes(); }
};

struct SpikeFile {
  std::vector<double> times;  // in order
  int missing_rows = 0;
  int other_unit_rows = 0;
  std::vector<std::string> ignored_columns;

  size_t bytes() const { return times.size() * sizeof(double); }
};

PositionFile read_positions(std::string_view bytes, const RecordingOptions& options);
SpikeFile read_spikes(std::string_view bytes, const RecordingOptions& options);

// Judges by the first lines of the decoded text.
bool looks_like_positions(std::string_view text);
bool looks_like_spikes(std::string_view text);

}  // namespace wayfield
