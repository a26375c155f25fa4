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
  // Each of these four is a name from the file, and is found or asked for if it is empty.
  std::string time_column;
  std::string x_column;
  std::string y_column;
  std::string track;
  std::string lost = "auto";         // "auto", "none", or the tracker's mark as "X,Y" or one number
  std::optional<double> spike_rate;  // in Hz, if spike times count samples
};

struct PositionFile {
  Track track;
  std::string length_unit;  // if the header gives one
  int missing_rows = 0;     // without a time or a position
  int unlikely_rows = 0;
  int repeated_rows = 0;  // at the time of the row before
  int comment_rows = 0;
  int other_track_rows = 0;
  int marked_rows = 0;  // as lost, by the tracker
  int jumping_rows = 0;
  int lasting_jumps = 0;  // whose positions are kept
  int strays = 0;         // samples far from all the rest, which are kept
  size_t first_stray = 0;

  size_t bytes() const { return track.bytes(); }
  int rows_left_out() const {
    return missing_rows + unlikely_rows + repeated_rows + comment_rows + other_track_rows + marked_rows +
           jumping_rows;
  }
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
