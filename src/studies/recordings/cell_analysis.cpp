// One cell's maps and scores, their shuffle test, and the test of its field's geometry.
#include <algorithm>

#include "analysis/field_test.hpp"
#include "analysis/grid_measures.hpp"
#include "studies/recordings/analysis_report.hpp"
#include "studies/recordings/study.hpp"
#include "world/maze_paths.hpp"

namespace wayfield::recordings {
namespace {

constexpr double kDefaultBins = 40;
constexpr double kDefaultSmoothing = 1.2;  // bins
constexpr int kMostBins = 128;
constexpr double kLeastShiftSeconds = 20;
constexpr int kLeastFieldBins = 9;

struct AnalysisOptions : TrackOptions {
  std::optional<double> bin;        // in the file's units; automatic if empty
  std::optional<double> smoothing;  // likewise
  double field_threshold = 0;
  int shuffles = 0;
  int cell = 1;

  void declare(Binder& bind) {
    declare_positions(bind);
    bind(spikes, "spikes", "Spikes",
         "A file of spike times; a model cell's; or none, to look at the path alone.",
         {.default_text = kSimulated,
          .words = {{kSimulated, "A model cell's"}, {kNoSpikes, "None"}},
          .is_prominent = true,
          .role = Role::spikes,
          .flag_value = "FILE"});
    declare_path(bind);
    bind(reading.unit, "unit", "Recorded cell",
         "Which cell of a spike file that holds several. ask lists them.",
         {.kind = Kind::text, .default_text = kAsk});
    if (reading.unit == kAsk) reading.unit.clear();
    bind(reading.spike_rate, "spike_rate", "Spikes' sample rate",
         "For spike times that count samples, whatever the positions' unit. 1000 reads milliseconds.",
         {.default_text = "times",
          .low = 0.001,
          .high = 1e9,
          .unit = "Hz",
          .words = {{"times", "They are times"}},
          .flag_value = "HZ"});
    bind(bin, "bin", "Bin size",
         "In the file's units. auto is a fortieth of the longer side. Among walls it is rounded to divide a "
         "square.",
         {.default_text = "auto",
          .low = 1e-9,
          .high = 1e9,
          .words = {{"auto", "Auto"}},
          .flag_value = "SIZE"});
    bind(smoothing, "smoothing", "Smoothing",
         "The Gaussian's standard deviation, in the file's units. auto is 1.2 bins.",
         {.default_text = "auto", .high = 1e9, .words = {{"auto", "Auto"}}, .flag_value = "SIZE"});
    bind(field_threshold, "field_threshold", "Field threshold",
         "A field is nine or more connected bins above this share of the peak rate.",
         {.default_text = "0.3", .low = 0.01, .high = 0.99});
    bind(shuffles, "shuffles", "Shuffles",
         "Times that the spike train is moved round the recording, by 20 s or more.",
         {.default_text = "200", .low = 1, .high = 10000, .cost = Cost::none});
    declare_populations(bind, {.needs = {"spikes", kSimulated}});
    bind(cell, "cell", "Model cell", "Which of a hundred.", {.default_text = "1", .low = 1, .high = 100});
    declare_tuning(bind);
  }
};

Bins bins_for(const MazeTrack& maze_track, const AnalysisOptions& options) {
  const Bins& squares = maze_track.squares();
  const int longer = std::max(squares.maze.width(), squares.maze.height());
  const double wanted = options.bin.value_or(squares.side * longer / kDefaultBins);
  const double per_square =
      maze_track.has_walls() ? std::max(1.0, std::round(squares.side / wanted)) : squares.side / wanted;
  if (per_square * longer > kMostBins)
    throw InputError(concat({"bin is too small: the limit is 128 bins a side, which here is ",
                             rounded_text(squares.side * longer / kMostBins), "."}));
  if (maze_track.has_walls())
    return {subdivided(squares.maze, static_cast<int>(per_square)), squares.origin,
            squares.side / per_square};
  const auto count = [&](int extent) {
    return std::max(1, static_cast<int>(std::ceil(extent * per_square - 1e-9)));
  };
  return {GridMaze(count(squares.maze.width()), count(squares.maze.height())), squares.origin, wanted};
}

// Results hold no NaN, whose bits differ between processors.
void append_map(std::vector<double>& numbers, const BinValues& map) {
  for (const double value : map) numbers.push_back(std::isnan(value) ? kAbsent : value);
}

class CellAnalysis final : public Simulation {
 public:
  explicit CellAnalysis(const AnalysisOptions& options)
      : options_(options), maze_track_(options), bins_(bins_for(maze_track_, options)) {
    smoothing_ = options.smoothing.value_or(kDefaultSmoothing * bins_.side) / bins_.side;
    if (smoothing_ > 20)
      throw InputError(concat({"smoothing is too wide: the limit is 20 bins, which here is ",
                               rounded_text(20 * bins_.side), "."}));
    if (options.spikes.name != kSimulated && has_spikes()) recorded_spikes_ = spikes_in(options);
  }

  std::vector<Condition> conditions() const override {
    if (!has_spikes()) return {Condition{}};
    return {Condition{}, Condition{}, Condition{options_.shuffles, 25}};
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const std::shared_ptr<const PositionFile> file = maze_track_.path();
    const BinnedTrack track(file->track, bins_);
    const std::vector<double> times = spike_times();
    const std::vector<size_t> spikes = track.samples_of(times);
    if (batch.condition == kObserved) return {observe(file->track, track, spikes, times.size())};
    if (batch.condition == kFieldTest) return {compare_fields(track, spikes)};
    std::vector<RunRecord> records;
    const double margin =
        std::min(kLeastShiftSeconds / file->track.interval(), static_cast<double>(track.size()) / 4);
    for (int i = 0; i < batch.count; ++i) {
      Random random(options_.seed, batch.first_run + i, Purpose::starts);
      const auto shift =
          static_cast<size_t>(random.uniform(margin, static_cast<double>(track.size()) - margin));
      const BinValues rates =
          firing_rates(track.spike_counts(spikes, shift), track.occupancy(), bins_.maze, smoothing_);
      records.push_back({{spatial_information(rates, track.occupancy()),
                          grid_score({rates, bins_.maze.width()}).value_or(kAbsent)}});
    }
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Result result = analysis_report({maze_track_, bins_, smoothing_, options_.is_y_up}, outcomes);
    if (recorded_spikes_ && recorded_spikes_->missing_rows + recorded_spikes_->other_unit_rows > 0) {
      result.notes.push_back({concat(
          {"Left out of ", options_.spikes.name, ": ", counted(recorded_spikes_->missing_rows, "row"),
           " without a time, and ", std::to_string(recorded_spikes_->other_unit_rows), " of other cells."})});
    }
    if (recorded_spikes_ && !recorded_spikes_->ignored_columns.empty()) {
      result.notes.push_back(
          {concat({"Every row of the spike file was taken as one spike of one cell. Columns not read: ",
                   join(recorded_spikes_->ignored_columns, ", "), "."})});
    }
    if (maze_track_.file() != nullptr && options_.spikes.name == kSimulated)
      result.notes.push_back({"The path is yours, but these spikes are a model cell's."});
    return result;
  }

 private:
  bool has_spikes() const { return options_.spikes.name != kNoSpikes; }

  std::vector<double> spike_times() const {
    if (recorded_spikes_) return recorded_spikes_->times;
    if (!has_spikes()) return {};
    const std::unique_ptr<Population> population =
        maze_track_.population(options_.populations.front().value, 100);
    const int cell = (options_.cell - 1) % population->size();
    return maze_track_.spikes(*population, 0, cell)[cell];
  }

  RunRecord observe(const Track& path, const BinnedTrack& track, const std::vector<size_t>& spikes,
                    size_t spikes_given) const {
    RunRecord record{std::vector(kObservations, kAbsent)};
    std::vector<double>& found = record.measures;
    found[kSamples] = static_cast<double>(track.size());
    found[kOutside] = track.samples_outside();
    found[kGaps] = path.gaps();
    found[kDuration] = sum(track.occupancy());
    found[kPathLength] = path.length();
    found[kSpikesGiven] = static_cast<double>(spikes_given);
    found[kSpikesUsed] = static_cast<double>(spikes.size());
    const BinValues rates =
        firing_rates(track.spike_counts(spikes), track.occupancy(), bins_.maze, smoothing_);
    const Autocorrelogram correlogram(rates, bins_.maze.width());
    const std::optional<GridLayout> layout = grid_layout(correlogram);
    found[kInformation] = spatial_information(rates, track.occupancy());
    found[kGridScore] = grid_score(correlogram).value_or(kAbsent);
    if (layout) {
      found[kGridSpacing] = layout->spacing * bins_.side;
      found[kGridOrientation] = layout->orientation;
    }

    std::array<std::vector<double>, kObservedParts> parts;
    parts[kOccupancyMap] = track.occupancy();
    append_map(parts[kRateMap], rates);
    append_map(parts[kCorrelogram], correlogram.values);
    append_points(parts[kGridPeaks], layout ? layout->peaks : std::vector<Point>{});
    append_points(parts[kPath], thinned(path.places));
    std::vector<Point> fired;
    for (const size_t sample : spikes) fired.push_back(path.places[sample]);
    append_points(parts[kSpikePlaces], thinned(fired));
    for (const FiringField& field :
         firing_fields(rates, bins_.maze, options_.field_threshold, kLeastFieldBins)) {
      const Point peak = bins_.origin + bins_.side * centre_of(field.peak);
      parts[kFields].insert(parts[kFields].end(),
                            {peak.x, peak.y, field.peak_rate, field.bins * bins_.side * bins_.side});
    }
    for (const std::vector<double>& part : parts) {
      record.detail.push_back(static_cast<double>(part.size()));
      record.detail.insert(record.detail.end(), part.begin(), part.end());
    }
    return record;
  }

  RunRecord compare_fields(const BinnedTrack& track, const std::vector<size_t>& spikes) const {
    const FieldTest test = test_field(track, spikes);
    RunRecord record{{static_cast<double>(test.verdict), test.geodesic_lead.value, test.geodesic_lead.low,
                      test.geodesic_lead.high, test.fits[0].width * bins_.side,
                      test.fits[1].width * bins_.side}};
    for (const FittedField& fit : test.fits) append_map(record.detail, fit.rates);
    return record;
  }

  AnalysisOptions options_;
  MazeTrack maze_track_;
  Bins bins_;
  double smoothing_ = 0;  // in bins
  std::shared_ptr<const SpikeFile> recorded_spikes_;
};

}  // namespace

Experiment cell_analysis() {
  return define_experiment<CellAnalysis, AnalysisOptions>(
      {.name = "cell-analysis",
       .title = "Analyse a cell",
       .summary = "Drop your own positions and spike times on this page, where they stay; until then it "
                  "shows a simulated cell.",
       .core_seconds = 1,
       .main_measure = "spatial_information"});
}

}  // namespace wayfield::recordings
