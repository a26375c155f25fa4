// One cell's maps and scores, their shuffle test, and the test of its field's geometry.
#include <mutex>

#include "analysis/field_test.hpp"
#include "studies/recordings/analysis_report.hpp"
#include "studies/recordings/recording_setup.hpp"
#include "studies/recordings/study.hpp"

namespace wayfield::recordings {
namespace {

class CellAnalysis final : public Simulation {
 public:
  explicit CellAnalysis(const AnalysisOptions& options) : setup_(options) {}

  std::vector<Condition> conditions() const override {
    if (!setup_.has_spikes()) return {Condition{}};
    return {Condition{}, Condition{}, Condition{setup_.options.shuffles, 25}};
  }
  std::optional<RecordingScreen> recording_screen() const override { return setup_.screen(); }
  FileReadings readings() const override { return setup_.readings(); }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const std::shared_ptr<const UsedTrack> used = setup_.track();
    const auto times = setup_.spike_times(0);
    if (batch.condition == kObserved) return {observe(setup_, *used, *times)};
    const std::vector<size_t> spikes = used->binned().samples_of(*times);
    if (batch.condition == kFieldTest) return {compare_fields(*used, spikes)};
    std::vector<RunRecord> records;
    for (int i = 0; i < batch.count; ++i)
      records.push_back({shuffled_scores(setup_, used->binned(), spikes, batch.first_run + i)});
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    if (outcomes[kObserved].runs == 0) return {.notes = setup_.maze_track.notes()};
    std::call_once(quick_once_, [this] {
      const std::shared_ptr<const UsedTrack> used = setup_.track();
      const std::vector<size_t> spikes = used->binned().samples_of(*setup_.spike_times(0));
      quick_ = {further_scores(setup_, *used, spikes), direction_tuning(used->binned(), spikes)};
    });
    Result result = analysis_report(setup_, outcomes, quick_);
    setup_.say_what_is_simulated(result.figures);
    return result;
  }

 private:
  RunRecord compare_fields(const UsedTrack& used, const std::vector<size_t>& spikes) const {
    const FieldTest test = setup_.maze_track.has_walls() && !used.walls.is_passed
                               ? FieldTest{FieldTest::Verdict::walls_misplaced}
                               : test_field(used.binned(), spikes);
    RunRecord record{{static_cast<double>(test.verdict), test.geodesic_lead.value, test.geodesic_lead.low,
                      test.geodesic_lead.high}};
    for (const FittedField& fit : test.fits) {
      const auto [across, down] = fit.shape.widths;
      record.measures.push_back((across == down ? across : std::sqrt(across * down)) * setup_.bins.side);
      append_map(record.detail, fit.rates);
    }
    return record;
  }

  RecordingSetup setup_;
  mutable std::once_flag quick_once_;
  mutable QuickScores quick_;
};

}  // namespace

Experiment cell_analysis() {
  Experiment experiment = define_experiment<CellAnalysis, AnalysisOptions>(
      {.name = "cell-analysis",
       .title = "Analyse a cell",
       .summary = "Drop your own positions and spike times on this page, where they stay; until then it "
                  "shows a simulated cell.",
       .core_seconds = 1,
       .main_measure = "spatial_information"});
  experiment.simulate = [](const auto& document) -> std::unique_ptr<Simulation> {
    RecordingSetup setup(options_of<AnalysisOptions>(document));
    return setup.is_session() ? session_analysis(std::move(setup))
                              : std::make_unique<CellAnalysis>(setup.options);
  };
  return experiment;
}

}  // namespace wayfield::recordings
