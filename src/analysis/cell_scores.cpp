#include "analysis/cell_scores.hpp"

#include <algorithm>

#include "analysis/wall_check.hpp"
#include "numeric/angles.hpp"
#include "numeric/statistics.hpp"
#include "world/maze_paths.hpp"

namespace wayfield {
namespace {

constexpr double kBorderFieldThreshold = 0.3;  // of the peak rate
constexpr double kLeastBorderField = 0.02;     // of the floor: 200 cm² in a box of 1 m
constexpr double kRateSmoothingSeconds = 0.25;

// Takes only the pairs in which both values are known.
class PairedValues {
 public:
  void add(double first, double second) {
    if (std::isnan(first + second)) return;
    first_.push_back(first);
    second_.push_back(second);
  }

  CellScore pearson() const {
    const auto varies = [](const std::vector<double>& values) {
      const auto [least, most] = std::minmax_element(values.begin(), values.end());
      return *most - *least > 1e-6 * std::abs(*most);
    };
    if (first_.size() < 10 || !varies(first_) || !varies(second_)) return {};
    return correlation(first_, second_);
  }

 private:
  std::vector<double> first_;
  std::vector<double> second_;
};

// For each row or column, the visited bin that is nearest to one wall, if that is within a tenth of the
// floor.
std::vector<int> bins_along(Direction wall, const BinValues& rates, const GridMaze& maze) {
  const bool is_level = wall == Direction::north || wall == Direction::south;
  const int across = is_level ? maze.height() : maze.width();
  std::vector<int> bins;
  for (int along = 0; along < (is_level ? maze.width() : maze.height()); ++along) {
    for (int depth = 0; depth < std::max(1, across / 10); ++depth) {
      const int line = wall == Direction::north || wall == Direction::west ? depth : across - 1 - depth;
      const int bin = maze.index_of(is_level ? Square{along, line} : Square{line, along});
      if (std::isnan(rates[bin])) continue;
      bins.push_back(bin);
      break;
    }
  }
  if (std::ssize(bins) < 0.75 * (is_level ? maze.width() : maze.height())) bins.clear();
  return bins;
}

// Each value becomes the mean of itself and its two neighbours round the circle.
std::vector<double> round_the_circle(const std::vector<double>& values) {
  std::vector<double> means;
  for (size_t i = 0; i < values.size(); ++i)
    means.push_back(
        (values[(i + values.size() - 1) % values.size()] + values[i] + values[(i + 1) % values.size()]) / 3);
  return means;
}

}  // namespace

CellScore sparsity(const BinValues& rates, const BinValues& occupancy) {
  double spikes = 0;
  double squares = 0;
  for (size_t bin = 0; bin < rates.size(); ++bin) {
    if (!(rates[bin] > 0)) continue;
    spikes += occupancy[bin] * rates[bin];
    squares += occupancy[bin] * rates[bin] * rates[bin];
  }
  return squares > 0 ? CellScore(spikes * spikes / (squares * sum(occupancy))) : std::nullopt;
}

CellScore coherence(const BinValues& counts, const BinValues& occupancy, const GridMaze& maze) {
  PairedValues pairs;
  for (int bin = 0; bin < maze.area(); ++bin) {
    if (occupancy[bin] == 0) continue;
    Moments around;
    for_each_move(maze, maze.square_at(bin), true, [&](Square next, double /*cost*/) {
      const int other = maze.index_of(next);
      if (occupancy[other] > 0) around.add(counts[other] / occupancy[other]);
    });
    if (around.count() > 0) pairs.add(counts[bin] / occupancy[bin], around.mean());
  }
  return pairs.pearson();
}

CellScore split_half_stability(const BinnedTrack& track, std::span<const size_t> spikes, double smoothing) {
  const auto half = [&](bool is_first) {
    const auto is_used = [&](size_t sample) { return (sample < track.size() / 2) == is_first; };
    return firing_rates(track.spike_counts_where(spikes, is_used), track.occupancy(is_used),
                        track.bins().maze, smoothing);
  };
  const std::array halves{half(true), half(false)};
  PairedValues pairs;
  for (size_t bin = 0; bin < halves[0].size(); ++bin) pairs.add(halves[0][bin], halves[1][bin]);
  return pairs.pearson();
}

CellScore border_score(const BinValues& rates, const GridMaze& maze) {
  if (clear_bins(maze) != std::vector(maze.area(), true)) return {};
  const std::vector<FiringField> fields = firing_fields(
      rates, maze, kBorderFieldThreshold, static_cast<int>(std::ceil(kLeastBorderField * maze.area())));
  if (fields.empty()) return {};
  double cover = 0;
  for (const Direction wall : kDirections) {
    const std::vector<int> bins = bins_along(wall, rates, maze);
    if (bins.empty()) return {};
    for (const FiringField& field : fields) {
      const auto is_within = [&](int bin) {
        return std::count(field.patch.begin(), field.patch.end(), bin) > 0;
      };
      cover = std::max(cover, static_cast<double>(std::count_if(bins.begin(), bins.end(), is_within)) /
                                  static_cast<double>(bins.size()));
    }
  }
  double firing = 0;
  double distance = 0;
  for (const FiringField& field : fields) {
    for (const int bin : field.patch) {
      const auto [x, y] = centre_of(maze.square_at(bin));
      firing += rates[bin];
      distance += rates[bin] * std::min({x, y, maze.width() - x, maze.height() - y});
    }
  }
  distance /= firing * std::min(maze.width(), maze.height()) / 2;
  return (cover - distance) / (cover + distance);
}

CellScore speed_score(const BinnedTrack& track, std::span<const size_t> spikes,
                      std::span<const double> speeds) {
  const std::vector<double>& times = track.path().times;
  // Samples are pooled into short slots of time, so that the work does not grow with the frame rate.
  struct Slot {
    double time = 0;
    double seconds = 0;
    double spikes = 0;
    double distance = 0;
  };
  std::vector<double> counts(track.size());
  for (const size_t sample : spikes) ++counts[sample];
  std::vector<Slot> slots;
  for (size_t i = 0; i < track.size(); ++i) {
    if (track.bin_of(i) < 0) continue;
    if (slots.empty() || times[i] - slots.back().time > kRateSmoothingSeconds / 5)
      slots.push_back({times[i]});
    slots.back().seconds += track.dwell(i);
    slots.back().spikes += counts[i];
    slots.back().distance += speeds[i] * track.dwell(i);
  }
  PairedValues pairs;
  for (size_t i = 0, first = 0; i < slots.size(); ++i) {
    while (slots[i].time - slots[first].time > 3 * kRateSmoothingSeconds) ++first;
    Slot near;
    for (size_t k = first; k < slots.size() && slots[k].time - slots[i].time <= 3 * kRateSmoothingSeconds;
         ++k) {
      const double offset = (slots[k].time - slots[i].time) / kRateSmoothingSeconds;
      const double weight = portable::exp(-offset * offset / 2);
      near.spikes += weight * slots[k].spikes;
      near.seconds += weight * slots[k].seconds;
    }
    pairs.add(near.spikes / near.seconds, slots[i].distance / slots[i].seconds);
  }
  return pairs.pearson();
}

std::optional<DirectionTuning> direction_tuning(const BinnedTrack& track, std::span<const size_t> spikes) {
  constexpr size_t kBins = DirectionTuning::kBins;
  const std::vector<double>& headings = track.path().headings;
  if (headings.empty()) return {};
  std::vector<double> seconds(kBins);
  std::vector<double> counts(kBins);
  const auto add = [&](std::vector<double>& totals, size_t sample, double amount) {
    if (!std::isnan(headings[sample]) && track.bin_of(sample) >= 0)
      totals[static_cast<size_t>((headings[sample] / kTurn + 1) * kBins) % kBins] += amount;
  };
  for (size_t sample = 0; sample < track.size(); ++sample) add(seconds, sample, track.dwell(sample));
  for (const size_t sample : spikes) add(counts, sample, 1);
  seconds = round_the_circle(seconds);
  if (sum(counts) == 0 || std::count(seconds.begin(), seconds.end(), 0) > 0) return {};
  DirectionTuning tuning{round_the_circle(counts)};
  Point resultant;
  for (size_t bin = 0; bin < kBins; ++bin)
    resultant = resultant + (tuning.rates[bin] /= seconds[bin]) *
                                direction_at(kTurn * (static_cast<double>(bin) + 0.5) / kBins);
  tuning.vector_length = length(resultant) / sum(tuning.rates);
  tuning.preferred = angle_of(resultant) / kDegree + (resultant.y < 0 ? 360 : 0);
  return tuning;
}

}  // namespace wayfield
