// The numbers that an analysis's runs hand to its report, and that report.
#pragma once

#include "studies/recordings/maze_track.hpp"

namespace wayfield::recordings {

inline constexpr double kAbsent = -1e300;

enum AnalysisCondition { kObserved, kFieldTest, kShuffled };

// The measures of kObserved.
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

// Its detail: each of these after its length. A field is x, y, peak rate and area.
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

// The measures of kFieldTest, with the Euclidean field's width before the geodesic one's.
enum FieldTestMeasure { kFieldVerdict, kLead, kLeadLow, kLeadHigh, kFittedWidths };

struct AnalysisFrame {
  const MazeTrack& maze_track;
  const Bins& bins;
  double smoothing;  // in bins
  bool is_y_up;
};

Result analysis_report(const AnalysisFrame& frame, std::span<const Outcome> outcomes);

}  // namespace wayfield::recordings
