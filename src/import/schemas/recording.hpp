// The schemas of positions and of spike times. docs/your-data.md describes what is accepted.
#pragma once

#include <cmath>
#include <optional>

#include "import/schemas/columns.hpp"
#include "world/track.hpp"

namespace wayfield {

// A name is one from the file. If it is empty, it is found or asked for.
struct RecordingOptions {
  std::string body_part;  // PART, or INDIVIDUAL/PART
  double least_likelihood = 0.9;
  std::optional<double> frame_rate;
  std::optional<double> seconds_per_unit;  // for a time column whose header names no unit
  std::string unit;                        // which of several cells in a spike file
  std::string time_column;
  std::string x_column;
  std::string y_column;
  std::string track;
  std::string lost = "auto";         // "auto", "none", or the tracker's mark as "X,Y" or one number
  std::optional<double> spike_rate;  // in Hz, if spike times count samples
  std::string rear_part;             // a point behind the body part, which gives the head's direction
  std::string heading_column;
  std::optional<double> radians_per_unit;  // of that column
  std::string spike_time_column;
  std::string cell_column;
  bool pairs_clusters = true;  // with the spike times that they are named after
};

// As RecordingOptions::unit, this name selects every cell, unless the file has a cell of this name.
inline constexpr const char* kEveryCell = "all";

struct PositionFile {
  Track track;
  std::string length_unit;           // if the header gives one
  std::string columns;               // which were read, in words
  std::string heading_source;        // likewise; empty if the file gives no head direction
  std::vector<std::string> remarks;  // sentences on how it was read
  Reading reading;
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
  std::string label;          // the sorter's verdict, such as good or noise
};

struct SpikeFile {
  std::vector<RecordedCell> cells;  // the one that was chosen, or every one
  std::vector<std::string> names;   // the names of all the cells in the file
  bool is_session = false;          // every cell was asked for
  int pooled_clusters = 0;          // of one Neuroscope group, if they were taken together
  bool has_dates = false;
  bool is_whole = true;      // every time was a whole number, with no unit, as sample numbers are
  bool is_unsorted = false;  // the times of some cell were in no order
  int missing_rows = 0;
  int other_unit_rows = 0;
  std::vector<std::string> remarks;   // sentences on how it was read
  std::vector<std::string> warnings;  // and on why it may be wrong
  Reading reading;

  size_t bytes() const {
    size_t total = 0;
    for (const RecordedCell& cell : cells) total += cell.times.size() * sizeof(double);
    return total;
  }
};

// The seconds from one date to another, without the rounding errors of their large numbers.
inline double seconds_since(double zero, double date) { return std::round((date - zero) * 1e6) / 1e6; }

PositionFile read_positions(const Dataset& file, const RecordingOptions& options);
// Several files of times are one session, and a sorter's other files may be among them. `clusters` gives the
// cell of each spike of a lone file, as Neuroscope's .clu and phy's spike_clusters do.
SpikeFile read_spikes(std::span<const Dataset> files, const RecordingOptions& options,
                      const Dataset* clusters = nullptr);
// Throws the InputError for a calcium signal, or the like. `cause` says what showed it.
[[noreturn]] void refuse_signal(std::string_view cause);

bool holds_positions(const Dataset& file);
bool holds_spikes(const Dataset& file);

}  // namespace wayfield
