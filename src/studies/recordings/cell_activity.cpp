// Model cells driven along a path, for export.
#include <algorithm>

#include "figure/maze_panel.hpp"
#include "studies/recordings/maze_track.hpp"
#include "studies/recordings/study.hpp"

namespace wayfield::recordings {
namespace {

constexpr double kRasterSeconds = 30;
constexpr int kRasterCells = 25;
constexpr double kMostRates = 1e8;

// Far faster than printf, which matters for millions of rates.
void append_thousandths(std::string& text, float value) {
  const auto thousandths = static_cast<int>(std::round(value * 1000));
  text += std::to_string(thousandths / 1000);
  text += {'.', static_cast<char>('0' + thousandths / 100 % 10),
           static_cast<char>('0' + thousandths / 10 % 10), static_cast<char>('0' + thousandths % 10)};
}

struct ActivityOptions : TrackOptions {
  int cells = 0;

  void declare(Binder& bind) {
    declare_positions(bind);
    declare_path(bind);
    declare_populations(bind, {.default_text = "place,boundary", .is_list = true});
    bind(cells, "cells", "Cells", "Of each kind.",
         {.default_text = "100", .low = 1, .high = 1000, .is_prominent = true, .cost = Cost::proportional});
    declare_tuning(bind);
  }
};

// The last of these brings every spike time into the digest.
enum ActivityMeasure { kCellCount, kSpikeCount, kMeanRate, kSpikeHash };

class CellActivity final : public Simulation {
 public:
  explicit CellActivity(const ActivityOptions& options)
      : maze_track_(options), kinds_(options.populations), cells_(options.cells) {
    const double samples = maze_track_.file() != nullptr
                               ? static_cast<double>(maze_track_.file()->track.times.size())
                               : 50 * options.duration;
    if (samples * cells_ > kMostRates)
      throw InputError("That makes over 100 million rates of one kind. Use fewer cells or a shorter path.");
  }

  std::vector<Condition> conditions() const override { return std::vector(kinds_.size(), Condition{}); }

  // The detail is the number of raster points, those points, and then the path.
  std::vector<RunRecord> run(const Batch& batch) const override {
    const std::vector<std::vector<double>> spikes = spikes_of(batch.condition);
    const std::shared_ptr<const PositionFile> file = maze_track_.path();
    const double start = file->track.times.front();
    double count = 0;
    Hash all;
    std::vector<Point> raster;
    for (size_t cell = 0; cell < spikes.size(); ++cell) {
      count += static_cast<double>(spikes[cell].size());
      all.add(spikes[cell]);
      for (size_t i = 0;
           cell < kRasterCells && i < spikes[cell].size() && spikes[cell][i] < start + kRasterSeconds; ++i)
        raster.push_back({spikes[cell][i] - start, static_cast<double>(cell + 1)});
    }
    const auto cells = static_cast<double>(spikes.size());
    RunRecord record{{cells, count, count / cells / sum(file->track.dwell_times()),
                      static_cast<double>(all.value() >> 12U)}};
    record.detail = {static_cast<double>(raster.size())};
    append_points(record.detail, raster);
    append_points(record.detail, thinned(file->track.places));
    return {record};
  }

  FileReadings readings() const override { return maze_track_.readings(); }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{"populations",
                {{"population", "Model cells"},
                 {"cells", "Cells"},
                 {"spikes", "Spikes"},
                 {"mean_rate", "Mean rate (Hz)"}}};
    Figure figure{"activity",
                  "The path, and the first spikes",
                  "Every rate and spike is in the files under Download.",
                  3,
                  {maze_panel(maze_track_.squares().maze)},
                  maze_track_.file() != nullptr ? kSimulatedCells : "The path and the cells are simulated."};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const auto& measures = outcomes[i].measures;
      table.rows.push_back({std::string(kinds_[i].name), measures[kCellCount].front(),
                            measures[kSpikeCount].front(), measures[kMeanRate].front()});
      const auto points = std::span(outcomes[i].detail).subspan(1);
      const auto raster = static_cast<size_t>(2 * outcomes[i].detail[0]);
      const Style style = kinds_[i].style();
      figure.panels.push_back(
          {style.label, {"Time (s)", 0, kRasterSeconds}, {"Cell", 0, std::min(cells_, kRasterCells) + 1.0}});
      figure.panels.back().layers = {Dots{
          {.ink = style.ink, .unlisted_name = "Spike"}, points_in(points.first(raster)), Shape::square, 1.2}};
      if (table.rows.size() > 1) continue;
      Curve path{{.ink = Ink::muted, .width = 0.7, .unlisted_name = "Path"},
                 points_in(points.subspan(raster))};
      for (Point& point : path.points)
        point = (1 / maze_track_.squares().side) * (point - maze_track_.squares().origin);
      figure.panels.front().layers.emplace_back(path);
    }
    return {.tables = {table}, .figures = {figure}, .notes = maze_track_.notes()};
  }

  std::vector<Export> files() const override {
    std::vector<Export> made{{"positions.csv", [this](const TextSink& sink) { write_positions(sink); }}};
    for (size_t i = 0; i < kinds_.size(); ++i) {
      made.push_back({concat({"rates-", kinds_[i].name, ".csv"}),
                      [this, i](const TextSink& sink) { write_rates(i, sink); }});
      made.push_back({concat({"spikes-", kinds_[i].name, ".csv"}),
                      [this, i](const TextSink& sink) { write_spikes(i, sink); }});
    }
    return made;
  }

 private:
  std::vector<std::vector<double>> spikes_of(size_t condition) const {
    return maze_track_.spikes(*maze_track_.population(kinds_[condition].value, cells_),
                              kinds_[condition].value);
  }

  void write_positions(const TextSink& sink) const {
    const std::shared_ptr<const PositionFile> file = maze_track_.path();
    sink(concat({"t,x", maze_track_.unit_suffix(), ",y", maze_track_.unit_suffix(), "\n"}));
    for (size_t i = 0; i < file->track.times.size(); ++i) {
      const Point place = file->track.places[i];
      sink(concat(
          {exact_text(file->track.times[i]), ",", exact_text(place.x), ",", exact_text(place.y), "\n"}));
    }
  }

  void write_rates(size_t condition, const TextSink& sink) const {
    const std::unique_ptr<Population> population = maze_track_.population(kinds_[condition].value, cells_);
    const std::shared_ptr<const PositionFile> file = maze_track_.path();
    std::string line = "t";
    for (int cell = 1; cell <= population->size(); ++cell) line += ",cell_" + std::to_string(cell);
    sink(line += '\n');
    maze_track_.drive(*population, [&](size_t sample, const float* rates) {
      line.clear();
      line += exact_text(file->track.times[sample]);
      for (int cell = 0; cell < population->size(); ++cell) append_thousandths(line += ',', rates[cell]);
      sink(line += '\n');
    });
  }

  void write_spikes(size_t condition, const TextSink& sink) const {
    sink("cell,t\n");
    int cell = 0;
    for (const std::vector<double>& times : spikes_of(condition)) {
      const std::string name = std::to_string(++cell);
      for (const double time : times) sink(concat({name, ",", fixed_text(time, 6), "\n"}));
    }
  }

  MazeTrack maze_track_;
  Choices<int> kinds_;
  int cells_;
};

}  // namespace

Experiment cell_activity() {
  return define_experiment<CellActivity, ActivityOptions>(
      {.name = "cell-activity",
       .title = "Model cells along a path",
       .summary = "Drop a table of positions here, or keep the simulated path, and download the cells' rates "
                  "and Poisson spikes.",
       .core_seconds = 0.1,
       .main_measure = "mean_rate"});
}

}  // namespace wayfield::recordings
