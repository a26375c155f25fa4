// The options that both tools share: the path, how to read its file, and the model cells.
#pragma once

#include "cells/population.hpp"
#include "experiment/options.hpp"
#include "import/schemas/recording.hpp"

namespace wayfield::recordings {

// The words that stand in place of a file or a box.
inline constexpr const char* kSimulated = "simulated";
inline constexpr const char* kNoSpikes = "none";
inline constexpr const char* kFittedBox = "fit";

struct TrackOptions {
  FileChoice positions;
  FileChoice spikes{kNoSpikes};
  FileChoice clusters;
  std::string maze;
  std::string box;
  bool is_y_up = false;
  RecordingOptions reading;
  double duration = 0;  // of a simulated path, in seconds
  double size = 0;      // cm
  double speed = 0;     // cm/s
  uint64_t seed = 0;
  Choices<int> populations;    // by their places among population_kinds()
  double peak_rate = 0;        // Hz
  double background_rate = 0;  // Hz
  PopulationDefinition tuning;

  void declare_positions(Binder& bind);
  void declare_path(Binder& bind);
  void declare_populations(Binder& bind, Parameter details);
  void declare_tuning(Binder& bind);
};

struct AnalysisOptions : TrackOptions {
  std::optional<double> bin;        // in the file's units; automatic if empty
  std::optional<double> smoothing;  // likewise
  double field_threshold = 0;
  int shuffles = 0;
  int cell = 1;
  double min_speed = 0;  // in the file's units a second
  std::optional<double> start_time;
  std::optional<double> end_time;

  void declare(Binder& bind);
};

}  // namespace wayfield::recordings
