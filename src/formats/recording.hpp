// Tables of positions and of spike times. docs/your-data.md describes what is accepted.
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
  std::string rear_part;             // a point behind the body part, which gives the head's direction
  bool is_whl = false;               // a Neuroscope position file, known only by its extension
};

// As RecordingOptions::unit, this name selects every cell, unless the file has a cell of this name.
inline constexpr const char* kEveryCell = "all";
// Neuroscope's usual rate, in Hz: a frame for every 32 samples at 1250 Hz.
inline constexpr double kWhlFrameRate = 39.0625;

struct PositionFile {
  Track track;
  std::string length_unit;           // if the header gives one
  std::string columns;               // which were read, in words
  std::string heading_source;        // likewise; empty if the file gives no head direction
  std::optional<double> clock_zero;  // if the times were dates, the first, from which they are counted
  int missing_rows = 0;              // without a time or a position
  int unlikely_rows = 0;
  int repeated_rows = 0;  // at the time of the row before
  int comment_rows = 0;
  int other_track_rows = 0;
  int unlit_rows = 0;   // in which neither of two lights was tracked
  int marked_rows = 0;  // rows that the tracker marked as lost
  int jumping_rows = 0;
  int lasting_jumps = 0;  // whose positions are kept
  int strays = 0;         // samples far from all the rest, which are kept
  size_t first_stray = 0;

  size_t bytes() const { return track.bytes(); }
  int rows_left_out() const {
    return missing_rows + unlikely_rows + repeated_rows + comment_rows + other_track_rows + unlit_rows +
           marked_rows + jumping_rows;
  }
};

struct RecordedCell {
  std::string name;
  std::vector<double> times;  // in order
};

struct SpikeFile {
  std::vector<RecordedCell> cells;  // the one that was chosen, or every one
  std::vector<std::string> names;   // the names of all the cells in the file
  bool is_session = false;          // every cell was asked for
  bool is_pooled = false;           // the clusters of one Neuroscope group were taken together
  bool has_dates = false;
  bool is_whole = true;  // every time was a whole number, with no unit, as sample numbers are
  int missing_rows = 0;
  int other_unit_rows = 0;
  std::vector<std::string> ignored_columns;

  size_t bytes() const {
    size_t total = 0;
    for (const RecordedCell& cell : cells) total += cell.times.size() * sizeof(double);
    return total;
  }
};

PositionFile read_positions(std::string_view bytes, const RecordingOptions& options);
// `clusters` is a file that gives the cell of each spike, as Neuroscope's .clu and phy's spike_clusters do.
SpikeFile read_spikes(std::string_view bytes, const RecordingOptions& options,
                      std::string_view clusters = {});

// These judge by the first lines of the decoded text, or of each of its sheets.
bool looks_like_positions(std::string_view text);
bool looks_like_spikes(std::string_view text);

}  // namespace wayfield
