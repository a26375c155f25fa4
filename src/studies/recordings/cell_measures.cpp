#include "studies/recordings/cell_measures.hpp"

#include <algorithm>

#include "analysis/grid_measures.hpp"

namespace wayfield::recordings {
namespace {

constexpr double kLeastShiftSeconds = 20;
constexpr int kLeastFieldBins = 9;
constexpr size_t kNumbersInAField = 4;
constexpr double kLeastGridScore = 0.3;
constexpr double kMostPeakSpread = 1.5;  // the farthest of the six peaks over the nearest

// The share of the shuffles, and of the cell itself, that score as high as it does.
double shuffle_p(double own, std::span<const double> shuffled) {
  if (own == kAbsent) return kAbsent;
  const auto reached =
      std::count_if(shuffled.begin(), shuffled.end(), [&](double value) { return value >= own; });
  const auto scored = std::ssize(shuffled) - std::count(shuffled.begin(), shuffled.end(), kAbsent);
  return static_cast<double>(reached + 1) / static_cast<double>(scored + 1);
}

}  // namespace

void append_map(std::vector<double>& numbers, const BinValues& map) {
  for (const double value : map) numbers.push_back(std::isnan(value) ? kAbsent : value);
}

RunRecord observe(const RecordingSetup& setup, const UsedTrack& used, std::span<const double> spike_times,
                  bool has_path) {
  const BinnedTrack& track = used.binned();
  const Track& path = track.path();
  const std::vector<size_t> spikes = track.samples_of(spike_times);
  RunRecord record{std::vector(kObservations, kAbsent)};
  std::vector<double>& found = record.measures;
  found[kSamples] = static_cast<double>(track.size());
  found[kOutside] = track.samples_outside();
  found[kGaps] = used.gaps;
  found[kDuration] = sum(track.occupancy());
  found[kPathLength] = used.length;
  found[kSpikesGiven] = static_cast<double>(spike_times.size());
  found[kSpikesUsed] = static_cast<double>(spikes.size());
  const BinValues rates =
      firing_rates(track.spike_counts(spikes), track.occupancy(), setup.bins.maze, setup.smoothing);
  const Autocorrelogram correlogram(rates, setup.bins.maze.width());
  const std::optional<GridLayout> layout = grid_layout(correlogram);
  found[kInformation] = spatial_information(rates, track.occupancy());
  found[kGridScore] = grid_score(correlogram).value_or(kAbsent);
  if (layout) {
    found[kGridSpacing] = layout->spacing * setup.bins.side;
    found[kGridOrientation] = layout->orientation;
  }

  std::array<std::vector<double>, kObservedParts> parts;
  parts[kOccupancyMap] = track.occupancy();
  append_map(parts[kRateMap], rates);
  append_map(parts[kCorrelogram], correlogram.values);
  append_points(parts[kGridPeaks], layout ? layout->peaks : std::vector<Point>{});
  if (has_path) append_points(parts[kPath], thinned(path.places));
  std::vector<Point> fired;
  for (const size_t sample : thinned(spikes)) fired.push_back(path.places[sample]);
  if (has_path) append_points(parts[kSpikePlaces], fired);
  for (const FiringField& field :
       firing_fields(rates, setup.bins.maze, setup.options.field_threshold, kLeastFieldBins)) {
    const Point peak = setup.bins.origin + setup.bins.side * centre_of(field.peak);
    parts[kFields].insert(parts[kFields].end(),
                          {peak.x, peak.y, field.peak_rate, field.bins * setup.bins.side * setup.bins.side});
  }
  for (const std::vector<double>& part : parts) {
    record.detail.push_back(static_cast<double>(part.size()));
    record.detail.insert(record.detail.end(), part.begin(), part.end());
  }
  return record;
}

ObservedParts parts_of(std::span<const double> detail) {
  ObservedParts parts;
  for (size_t i = 0; i < parts.size() && !detail.empty(); ++i) {
    parts[i] = detail.subspan(1, static_cast<size_t>(detail.front()));
    detail = detail.subspan(1 + parts[i].size());
  }
  return parts;
}

std::vector<double> shuffled_scores(const RecordingSetup& setup, const BinnedTrack& track,
                                    std::span<const size_t> spikes, uint64_t shuffle) {
  const auto samples = static_cast<double>(track.size());
  const double margin = std::min(kLeastShiftSeconds / track.interval(), samples / 4);
  const auto shift = static_cast<size_t>(
      Random(setup.options.seed, shuffle, Purpose::starts).uniform(margin, samples - margin));
  const BinValues rates =
      firing_rates(track.spike_counts(spikes, shift), track.occupancy(), setup.bins.maze, setup.smoothing);
  return {spatial_information(rates, track.occupancy()),
          grid_score({rates, setup.bins.maze.width()}).value_or(kAbsent)};
}

void CellNumbers::set_shuffles(std::span<const double> information, std::span<const double> grid_scores) {
  information_p = shuffle_p(observed[kInformation], information);
  grid_p = shuffle_p(observed[kGridScore], grid_scores);
  is_grid_by_chance = grid_scores.size() >= 19 && grid_p > 0.05;
}

std::vector<double> further_scores(const RecordingSetup& setup, const UsedTrack& used,
                                   std::span<const size_t> spikes) {
  const BinnedTrack& track = used.binned();
  const BinValues counts = track.spike_counts(spikes);
  const BinValues rates = firing_rates(counts, track.occupancy(), setup.bins.maze, setup.smoothing);
  const std::optional<DirectionTuning> tuning = direction_tuning(track, spikes);
  std::vector<double> scores(kFurtherScores);
  scores[kSparsity] = sparsity(rates, track.occupancy()).value_or(kAbsent);
  scores[kCoherence] = coherence(counts, track.occupancy(), setup.bins.maze).value_or(kAbsent);
  scores[kStability] = split_half_stability(track, spikes, setup.smoothing).value_or(kAbsent);
  scores[kBorderScore] = border_score(rates, setup.bins.maze).value_or(kAbsent);
  scores[kSpeedScore] = speed_score(track, spikes, used.speeds).value_or(kAbsent);
  scores[kDirectionScore] = tuning ? tuning->vector_length : kAbsent;
  scores[kPreferredDirection] = tuning ? tuning->preferred : kAbsent;
  return scores;
}

bool CellNumbers::is_grid() const {
  std::vector<double> distances;
  for (const Point peak : points_in(parts[kGridPeaks])) distances.push_back(length(peak));
  return !distances.empty() && observed[kGridScore] >= kLeastGridScore && !is_grid_by_chance &&
         quantile(distances, 1) <= kMostPeakSpread * quantile(distances, 0);
}

std::vector<NamedValue> path_values(const RecordingSetup& setup, std::span<const double> observed) {
  const std::string unit = setup.maze_track.unit_suffix();
  std::vector<NamedValue> values{{"samples", "Positions", observed[kSamples]}};
  if (const PositionFile* file = setup.maze_track.file())
    values.push_back({"rows_left_out", "Rows left out", 1.0 * file->rows_left_out()});
  const bool is_shown = !setup.has_spikes() || setup.is_session();
  values.insert(
      values.end(),
      {{"gaps", "Gaps", observed[kGaps], is_shown ? "Gaps" : ""},
       {"duration", "Time tracked (s)", observed[kDuration], is_shown ? "Time tracked (s)" : ""},
       {"path_length", "Path length" + unit, observed[kPathLength], is_shown ? "Path length" + unit : ""},
       {"bin", "Bin size" + unit, setup.bins.side}});
  if (setup.has_spikes())
    values.push_back({"smoothing", "Smoothing" + unit, setup.smoothing * setup.bins.side});
  return values;
}

std::vector<NamedValue> cell_values(const RecordingSetup& setup, const CellNumbers& cell) {
  const std::vector<double>& observed = cell.observed;
  const std::span<const double> rates = cell.parts[kRateMap];
  const std::string spacing = "Grid spacing" + setup.maze_track.unit_suffix();
  const auto of_a_grid = [&](Observation which) {
    return cell.is_grid() ? present(observed[which]) : Datum{};
  };
  const size_t fields = cell.parts[kFields].size() / kNumbersInAField;
  return {
      {"spikes", "Spikes", observed[kSpikesGiven]},
      {"spikes_left_out", "Spikes left out", observed[kSpikesGiven] - observed[kSpikesUsed]},
      {"mean_rate", "Mean rate (Hz)",
       observed[kDuration] > 0 ? observed[kSpikesUsed] / observed[kDuration] : Datum{}, "Mean rate (Hz)"},
      {"peak_rate", "Peak rate (Hz)", std::max(0.0, *std::max_element(rates.begin(), rates.end())),
       "Peak rate (Hz)"},
      {"spatial_information", "Spatial information (bits a spike)", observed[kInformation], "Bits a spike"},
      {"grid_score", "Grid score", present(observed[kGridScore]), "Grid score"},
      {"grid_spacing", spacing, of_a_grid(kGridSpacing), spacing},
      {"grid_orientation", "Grid orientation (° from x towards y)", of_a_grid(kGridOrientation)},
      {"field_count", "Fields", static_cast<double>(fields), "Fields"}};
}

std::vector<NamedValue> shuffle_values(const CellNumbers& cell) {
  return {{"spatial_information_p", "Spatial information: p by shuffling", present(cell.information_p),
           "p of the bits"},
          {"grid_score_p", "Grid score: p by shuffling", present(cell.grid_p), "p of the grid score"}};
}

std::vector<NamedValue> further_values(const CellNumbers& cell) {
  const auto score = [&](FurtherScore which) { return present(cell.further[which]); };
  return {
      {"sparsity", "Sparsity", score(kSparsity), "Sparsity"},
      {"coherence", "Coherence", score(kCoherence), "Coherence"},
      {"stability", "Split-half stability", score(kStability), "Stability"},
      {"border_score", "Border score", score(kBorderScore), "Border score"},
      {"speed_score", "Speed score", score(kSpeedScore), "Speed score"},
      {"head_direction_score", "Head direction: mean vector length", score(kDirectionScore),
       "Direction score"},
      {"preferred_direction", "Preferred head direction (° from x towards y)", score(kPreferredDirection)}};
}

void add_values(Result& result, const std::vector<NamedValue>& values) {
  if (result.tables.empty())
    result.tables = {{"analysis", {{"measure"}, {"description", "Measure"}, {"value", "Value"}}}};
  for (const auto& [name, label, value, short_label] : values) {
    result.summary.emplace_back(name, value);
    result.tables.front().rows.push_back({name, label, value});
    const auto* number = std::get_if<double>(&value);
    if (number != nullptr && !short_label.empty())
      result.headlines.emplace_back(short_label, rounded_text(*number));
  }
}

}  // namespace wayfield::recordings
