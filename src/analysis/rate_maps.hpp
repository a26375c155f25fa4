// Maps a cell's firing over bins that know where the walls are. docs/methods.md gives each method's source.
#pragma once

#include "world/track.hpp"

namespace wayfield {

// A maze whose squares are the bins, laid over the track's coordinates.
struct Bins {
  GridMaze maze;
  Point origin;
  double side = 1;

  // Returns −1 for a place outside the maze or inside a wall.
  int index_at(Point place) const;
};

// One value a bin, row by row. NaN where there is none.
using BinValues = std::vector<double>;

// A track reduced to the bin and the dwell time of each sample.
class BinnedTrack {
 public:
  BinnedTrack(const Track& track, Bins bins);

  const Bins& bins() const { return bins_; }
  const Track& path() const { return track_; }
  double interval() const { return interval_; }
  // Returns −1 for a sample that lies in no bin.
  int bin_of(size_t sample) const { return sample_bins_[sample]; }
  double dwell(size_t sample) const { return spans_[sample].seconds; }
  int samples_outside() const { return samples_outside_; }
  // Finds the sample that stands for each spike's time. A spike in a gap, or with no bin, is left out.
  std::vector<size_t> samples_of(std::span<const double> spike_times) const;
  size_t size() const { return sample_bins_.size(); }
  // Counts only the samples that `is_used` accepts.
  template <class Filter>
  BinValues occupancy(Filter is_used) const {
    BinValues seconds(bins_.maze.area());
    for (size_t i = 0; i < size(); ++i) {
      if (sample_bins_[i] >= 0 && is_used(i)) seconds[sample_bins_[i]] += dwell(i);
    }
    return seconds;
  }
  const BinValues& occupancy() const { return occupancy_; }
  template <class Filter>
  BinValues spike_counts_where(std::span<const size_t> samples, Filter is_used) const {
    BinValues counts(occupancy_.size());
    for (const size_t sample : samples) {
      if (bin_of(sample) >= 0 && is_used(sample)) ++counts[bin_of(sample)];
    }
    return counts;
  }
  // Every spike is first moved on by `shift` samples, wrapping round the end of the recording.
  BinValues spike_counts(std::span<const size_t> samples, size_t shift = 0) const;

 private:
  const Track& track_;
  Bins bins_;
  double interval_;
  std::vector<int> sample_bins_;
  std::vector<Track::Span> spans_;
  BinValues occupancy_;
  int samples_outside_ = 0;
};

// Smooths by diffusion between bins, which walls block. In the open this is a Gaussian of `width` bins.
BinValues smoothed(BinValues values, const GridMaze& maze, double width);

// Smoothed counts over smoothed occupancy, in the bins that were visited.
BinValues firing_rates(const BinValues& counts, const BinValues& occupancy, const GridMaze& maze,
                       double width);

// Returns the spatial information in bits per spike (Skaggs et al. 1993).
double spatial_information(const BinValues& rates, const BinValues& occupancy);

struct FiringField {
  Square peak;
  double peak_rate = 0;
  int bins = 0;
  std::vector<int> patch;  // the indices of the field's bins
};

// Connected patches above `share` of the highest rate, of at least `least_bins`; the strongest first.
std::vector<FiringField> firing_fields(const BinValues& rates, const GridMaze& maze, double share,
                                       int least_bins);

}  // namespace wayfield
