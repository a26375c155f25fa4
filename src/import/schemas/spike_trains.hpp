// Finds the lists of spike times in a file, and the labels that part each list into cells.
#pragma once

#include "import/schemas/array_columns.hpp"
#include "import/schemas/recording.hpp"

namespace wayfield {

// It points into a dataset, or into its ArrayColumns.
struct SpikeTrain {
  std::string name;  // of its cell, or the first part of its cells' names
  const Array* times = nullptr;
  ColumnList labels;
  std::optional<double> seconds;  // for each unit, if the file says
  bool is_padded = false;         // with zeros or gaps, to the length of its neighbours
};

inline constexpr ColumnRole kSpikeTimeRole{"spike_time_column", "Time", "the times of the spikes",
                                           names::kTime};
inline constexpr ColumnRole kCellRole{"cell_column", "Cell", "the cell of each spike", "", "All one cell"};

// The numbers, less any zeros and gaps at their end.
std::span<const double> without_padding(const Array& times);
// The share of steps from one number to the next that go down.
double share_falling(std::span<const double> numbers);

bool is_spike_sheet(const Sheet& sheet);
// These two say in `file` what they used and left.
std::vector<SpikeTrain> trains_in_sheet(const Dataset& source, const Sheet& sheet,
                                        const RecordingOptions& options, SpikeFile& file);
std::vector<SpikeTrain> trains_in_arrays(const Dataset& source, const ArrayColumns& columns,
                                         const RecordingOptions& options, SpikeFile& file);

}  // namespace wayfield
