// The numbers that are measured of a path and of a cell, and their names. One cell's report and a session's
// table both take them from here, so that the two agree.
#pragma once

#include "analysis/cell_scores.hpp"
#include "studies/recordings/recording_setup.hpp"

namespace wayfield::recordings {

// Results hold this in place of NaN, whose bits differ between processors.
inline constexpr double kAbsent = -1e300;

inline Datum present(double value) { return value == kAbsent ? Datum{} : value; }
void append_map(std::vector<double>& numbers, const BinValues& map);

// The measures of an observation.
enum Observation {
  kSamples,
  kOutside,
  kGaps,
  kDuration,
  kPathLength,
  kSpikesGiven,
  kSpikesUsed,
  kInformation,
  kGridScore,
  kGridSpacing,
  kGridOrientation
};
inline constexpr size_t kObservations = kGridOrientation + 1;

// The parts of an observation's detail, each stored after its length. A field is x, y, peak rate and area.
enum ObservedPart {
  kOccupancyMap,
  kRateMap,
  kCorrelogram,
  kGridPeaks,
  kPath,
  kSpikePlaces,
  kFields,
  kObservedParts
};

using ObservedParts = std::array<std::span<const double>, kObservedParts>;

// Without `has_path`, the detail leaves out the places of the path and the spikes.
RunRecord observe(const RecordingSetup& setup, const UsedTrack& used, std::span<const double> spike_times,
                  bool has_path = true);
ObservedParts parts_of(std::span<const double> detail);

// The information and the grid score of one shuffle, which is the same for every cell.
std::vector<double> shuffled_scores(const RecordingSetup& setup, const BinnedTrack& track,
                                    std::span<const size_t> spikes, uint64_t shuffle);

enum FurtherScore {
  kSparsity,
  kCoherence,
  kStability,
  kBorderScore,
  kSpeedScore,
  kDirectionScore,
  kPreferredDirection,
  kFurtherScores
};
std::vector<double> further_scores(const RecordingSetup& setup, const UsedTrack& used,
                                   std::span<const size_t> spikes);

struct CellNumbers {
  std::vector<double> observed;
  ObservedParts parts;
  double information_p = kAbsent;
  double grid_p = kAbsent;
  bool is_grid_by_chance = false;  // over one shuffle in twenty scored as high
  std::vector<double> further;

  // Takes the information and the grid scores of the shuffles.
  void set_shuffles(std::span<const double> information, std::span<const double> grid_scores);
  // Only a grid cell is given a spacing and an orientation.
  bool is_grid() const;
};

struct NamedValue {
  std::string name;
  std::string label;
  Datum value;
  std::string short_label;  // set for a headline value, which a session's table also shows
};

// Each list is in the order of its rows.
std::vector<NamedValue> path_values(const RecordingSetup& setup, std::span<const double> observed);
std::vector<NamedValue> cell_values(const RecordingSetup& setup, const CellNumbers& cell);
std::vector<NamedValue> shuffle_values(const CellNumbers& cell);
std::vector<NamedValue> further_values(const CellNumbers& cell);

// Adds the values to the result's summary, first table and headlines.
void add_values(Result& result, const std::vector<NamedValue>& values);

inline constexpr const char* kShuffleCaution =
    "Cells that drift and burst can fool it: about a quarter of untuned ones passed in one of our "
    "simulations.";

}  // namespace wayfield::recordings
