#include "studies/recordings/map_panels.hpp"
#include "studies/recordings/recording_setup.hpp"

namespace wayfield::recordings {
namespace {

constexpr size_t kMapsOnASheet = 96;

// The first condition is the path alone, and each further one is a cell. A cell's measures are those of an
// observation and then its further scores, and its series is its shuffles' information and then their grid
// scores.
class SessionAnalysis final : public Simulation {
 public:
  explicit SessionAnalysis(RecordingSetup setup) : setup_(std::move(setup)) {}

  std::vector<Condition> conditions() const override { return std::vector(1 + setup_.cells(), Condition{}); }
  std::optional<RecordingScreen> recording_screen() const override { return setup_.screen(); }
  FileReadings readings() const override { return setup_.readings(); }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const std::shared_ptr<const UsedTrack> used = setup_.track();
    if (batch.condition == 0) return {observe(setup_, *used, {})};
    const auto times = setup_.spike_times(batch.condition - 1);
    const std::vector<size_t> spikes = used->binned().samples_of(*times);
    RunRecord record = observe(setup_, *used, *times, false);
    for (const double score : further_scores(setup_, *used, spikes)) record.measures.push_back(score);
    const size_t shuffles = setup_.options.shuffles;
    record.series.resize(2 * shuffles);
    for (size_t i = 0; i < shuffles; ++i) {
      const std::vector<double> scores = shuffled_scores(setup_, used->binned(), spikes, i);
      record.series[i] = scores[0];
      record.series[shuffles + i] = scores[1];
    }
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    if (outcomes.front().runs == 0) return {.notes = setup_.maze_track.notes()};
    const MapPanels panels(setup_);
    const CellNumbers path = numbers_in(outcomes.front());
    Result result{.figures = {panels.path_and_occupancy(path.parts)}, .notes = setup_.notes()};
    add_values(result, path_values(setup_, path.observed));
    Table table{"cells", {{"unit", "Cell"}}};
    bool has_labels = false;
    for (size_t index = 0; index < setup_.cells(); ++index)
      has_labels = has_labels || !setup_.cell_label(index).empty();
    for (size_t index = 0; index < setup_.cells(); ++index) {
      if (outcomes[index + 1].runs == 0) continue;
      const CellNumbers cell = numbers_in(outcomes[index + 1]);
      if (table.rows.size() % kMapsOnASheet == 0)
        result.figures.push_back(empty_sheet(table.rows.size() / kMapsOnASheet));
      result.figures.back().panels.push_back(rate_tile(panels, index, cell));
      table.rows.push_back({setup_.cell_name(index)});
      for (const auto& values : {cell_values(setup_, cell), shuffle_values(cell), further_values(cell)}) {
        for (const NamedValue& each : values) {
          if (table.rows.size() == 1) table.columns.push_back({each.name, each.short_label});
          table.rows.back().push_back(each.value);
        }
      }
      if (has_labels) table.rows.back().emplace_back(setup_.cell_label(index));
    }
    if (has_labels) table.columns.push_back({"label", "Sorter's label"});
    setup_.say_what_is_simulated(result.figures);
    result.tables.push_back(table);
    result.headlines.emplace_back("Cells", std::to_string(setup_.cells()));
    result.notes.push_back({concat(
        {"Each p is from a shuffle, and is not corrected for the number of cells. ", kShuffleCaution})});
    return result;
  }

 private:
  static CellNumbers numbers_in(const Outcome& outcome) {
    CellNumbers cell{.parts = parts_of(outcome.detail)};
    for (const std::vector<double>& measure : outcome.measures)
      (cell.observed.size() < kObservations ? cell.observed : cell.further).push_back(measure.front());
    std::vector<double> shuffled;
    for (const Moments& entry : outcome.series) shuffled.push_back(entry.mean());
    cell.set_shuffles(std::span(shuffled).first(shuffled.size() / 2),
                      std::span(shuffled).last(shuffled.size() / 2));
    return cell;
  }

  static Figure empty_sheet(size_t index) {
    const std::string number = std::to_string(index + 1);
    return {index == 0 ? "rate-maps" : "rate-maps-" + number,
            index == 0 ? "Each cell's rate map" : "Each cell's rate map, sheet " + number,
            "Each map is scaled to its own peak, which stands under it. Grey bins were never visited.", 8};
  }

  Panel rate_tile(const MapPanels& panels, size_t index, const CellNumbers& cell) const {
    const double peak = top_of(cell.parts[kRateMap]);
    std::vector<double> shares;
    for (const double rate : cell.parts[kRateMap]) shares.push_back(rate == kAbsent ? rate : rate / peak);
    Panel panel = panels.map("", shares, ColourScale{"Rate / peak", ColourMap::rate, 0, 1});
    const std::string label = setup_.cell_label(index);
    panel.note = concat({setup_.cell_name(index), label.empty() ? "" : concat({" (", label, ")"}), ": ",
                         fixed_text(peak, 1), " Hz"});
    return panel;
  }

  RecordingSetup setup_;
};

}  // namespace

std::unique_ptr<Simulation> session_analysis(RecordingSetup setup) {
  return std::make_unique<SessionAnalysis>(std::move(setup));
}

}  // namespace wayfield::recordings
