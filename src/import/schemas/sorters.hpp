// The files that spike sorters write side by side, which are known by their names.
#pragma once

#include <map>

#include "import/decoders/dataset.hpp"

namespace wayfield {

enum class SorterPart {
  none,
  times,      // spike_times.npy, spikes.times.npy or NAME.res.N
  clusters,   // the cell of each spike
  templates,  // likewise, before any curation
  settings,   // phy's params.py
  labels,     // good, mua or noise for each cluster
  other       // amplitudes and the like, which are never read
};

SorterPart sorter_part(std::string_view path);
// Whether `other` is a file that a sorter writes with the times at `path`.
bool is_sorted_with(std::string_view path, std::string_view other);

// The files of spike times, without the others that their sorters wrote.
std::vector<const Dataset*> spike_sources(std::span<const Dataset> files);
// Each looks among the files for the one that goes with `times`, and returns null if there is none.
const Dataset* clusters_for(const Dataset& times, std::span<const Dataset> files);
const Dataset* part_for(const Dataset& times, std::span<const Dataset> files, SorterPart part);

// In Hz. It is 0 if the settings give none.
double sample_rate_in(const Dataset& settings);
// By the cluster's name.
std::map<std::string, std::string> labels_in(const Dataset& labels);

}  // namespace wayfield
