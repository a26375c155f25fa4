#include "analysis/rate_maps.hpp"

#include <algorithm>
#include <limits>

#include "numeric/portable_math.hpp"

namespace wayfield {

int Bins::index_at(Point place) const {
  // The far edges belong to the last bins.
  const auto along = [](double offset, int count) {
    return offset < -1e-9 || offset > count + 1e-9 ? -1 : std::clamp(static_cast<int>(offset), 0, count - 1);
  };
  const Square square{along((place.x - origin.x) / side, maze.width()),
                      along((place.y - origin.y) / side, maze.height())};
  return maze.is_open(square) ? maze.index_of(square) : -1;
}

BinnedTrack::BinnedTrack(const Track& track, Bins bins)
    : track_(track), bins_(std::move(bins)), interval_(track.interval()), spans_(track.spans()) {
  for (const Point place : track.places) sample_bins_.push_back(bins_.index_at(place));
  samples_outside_ = static_cast<int>(std::count(sample_bins_.begin(), sample_bins_.end(), -1));
  occupancy_ = occupancy([](size_t /*sample*/) { return true; });
}

std::vector<size_t> BinnedTrack::samples_of(std::span<const double> spike_times) const {
  const std::vector<double>& times = track_.times;

  std::vector<size_t> samples;
  samples.reserve(spike_times.size());
  for (const double time : spike_times) {
    const auto holds = [&](size_t sample) {
      const double to_end = times[sample] + spans_[sample].after - time;
      const double slack = 1e-6 * dwell(sample);
      return to_end > slack && to_end <= dwell(sample) + 2 * slack;
    };
    auto sample = static_cast<size_t>(std::lower_bound(times.begin(), times.end() - 1, time) - times.begin());
    if (sample > 0 && holds(sample - 1)) --sample;
    if (holds(sample) && sample_bins_[sample] >= 0) samples.push_back(sample);
  }
  return samples;
}

BinValues BinnedTrack::spike_counts(std::span<const size_t> samples, size_t shift) const {
  BinValues counts(bins_.maze.area());
  for (const size_t sample : samples) {
    const int bin = sample_bins_[(sample + shift) % size()];
    if (bin >= 0) ++counts[bin];
  }
  return counts;
}

BinValues smoothed(BinValues values, const GridMaze& maze, double width) {
  // A pass that trades a share s with each neighbour adds a variance of 2s. At s = 1/6 its kurtosis is
  // Gaussian.
  const int passes = static_cast<int>(std::ceil(3 * width * width));
  std::array<std::vector<std::pair<int, int>>, 2> links;
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    if (!maze.is_open(square)) continue;
    if (maze.can_move(square, Direction::east)) links[0].emplace_back(index, index + 1);
    if (maze.can_move(square, Direction::south)) links[1].emplace_back(index, index + maze.width());
  }
  for (int pass = 0; pass < 2 * passes; ++pass) {
    const BinValues before = values;
    for (const auto& [from, to] : links[pass % 2]) {
      const double flow = width * width / (2 * passes) * (before[from] - before[to]);
      values[from] -= flow;
      values[to] += flow;
    }
  }
  return values;
}

BinValues firing_rates(const BinValues& counts, const BinValues& occupancy, const GridMaze& maze,
                       double width) {
  BinValues rates = smoothed(counts, maze, width);
  const BinValues seconds = smoothed(occupancy, maze, width);
  for (size_t bin = 0; bin < rates.size(); ++bin)
    rates[bin] = occupancy[bin] > 0 ? rates[bin] / seconds[bin] : std::numeric_limits<double>::quiet_NaN();
  return rates;
}

double spatial_information(const BinValues& rates, const BinValues& occupancy) {
  double seconds = 0;
  double spikes = 0;
  for (size_t bin = 0; bin < rates.size(); ++bin) {
    seconds += occupancy[bin];
    if (rates[bin] > 0) spikes += occupancy[bin] * rates[bin];
  }
  double bits = 0;
  for (size_t bin = 0; bin < rates.size(); ++bin) {
    if (rates[bin] > 0)
      bits += occupancy[bin] * rates[bin] / spikes * portable::log(rates[bin] * seconds / spikes);
  }
  return bits * std::numbers::log2e;
}

std::vector<FiringField> firing_fields(const BinValues& rates, const GridMaze& maze, double share,
                                       int least_bins) {
  std::vector<int> order;
  for (int bin = 0; bin < maze.area(); ++bin) {
    if (rates[bin] > 0) order.push_back(bin);
  }
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return rates[a] > rates[b]; });
  std::vector<bool> is_taken(rates.size());
  std::vector<FiringField> fields;
  for (const int peak : order) {
    std::vector<int> patch;
    const auto take = [&](int bin) {
      if (is_taken[bin] || !(rates[bin] > share * rates[order.front()])) return;
      is_taken[bin] = true;
      patch.push_back(bin);
    };
    take(peak);
    for (size_t i = 0; i < patch.size(); ++i) {
      const Square square = maze.square_at(patch[i]);
      for (const Direction way : kDirections) {
        if (maze.can_move(square, way)) take(maze.index_of(step_from(square, way)));
      }
    }
    if (std::ssize(patch) >= std::max(least_bins, 1))
      fields.push_back({maze.square_at(peak), rates[peak], static_cast<int>(patch.size()), patch});
  }
  return fields;
}

}  // namespace wayfield
