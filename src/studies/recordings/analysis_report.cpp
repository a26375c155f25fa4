#include "studies/recordings/analysis_report.hpp"

#include <algorithm>

#include "figure/axis.hpp"
#include "figure/boxes.hpp"
#include "studies/recordings/map_panels.hpp"

namespace wayfield::recordings {
namespace {

// By the verdict.
constexpr std::array<std::string_view, 10> kFieldTestReasons{
    "A field that passes through walls predicts held-out spikes better.",
    "A field that goes round walls predicts held-out spikes better.",
    "neither field predicts held-out spikes reliably better.",
    "no single field predicts the spikes better than a constant rate.",
    "the test needs 50 spikes or more, clear of the walls.",
    "the path does not keep within the walls. Put them in place first.",
    "the cell has more than one field.",
    "neither field describes the cell nearly as well as its own rate map does.",
    "the field hardly reaches a wall.",
    "the cell fires beyond the wall, but more weakly than a Euclidean field would."};

constexpr std::string_view kTwoFieldsCaution =
    "Two separate fields on either side of a wall can pass this test as one, so look at the rate map for a "
    "second peak.";

class AnalysisReport {
 public:
  AnalysisReport(const RecordingSetup& setup, std::span<const Outcome> outcomes)
      : setup_(setup),
        panels_(setup),
        outcomes_(outcomes),
        unit_(setup.maze_track.unit_suffix()),
        cell_{.parts = parts_of(outcomes[kObserved].detail)} {
    for (const std::vector<double>& measure : outcomes[kObserved].measures)
      cell_.observed.push_back(measure.front());
  }

  Result make(const QuickScores& quick) {
    result_.notes = setup_.notes();
    add_values(result_, path_values(setup_, cell_.observed));
    result_.figures = {panels_.path_and_occupancy(cell_.parts)};
    if (!setup_.has_spikes()) return result_;
    const Outcome& shuffled = outcomes_[kShuffled];
    if (shuffled.runs > 0) cell_.set_shuffles(shuffled.measures[0], shuffled.measures[1]);
    cell_.further = quick.further;
    add_values(result_, cell_values(setup_, cell_));
    add_fields_and_maps();
    if (shuffled.runs > 0) add_shuffles();
    if (outcomes_[kFieldTest].runs > 0) add_field_test();
    add_values(result_, further_values(cell_));
    if (quick.tuning) add_tuning(*quick.tuning);
    return result_;
  }

 private:
  ColourScale rate_scale() const { return {"Rate (Hz)", ColourMap::rate, 0, top_of(cell_.parts[kRateMap])}; }

  void add_fields_and_maps() {
    Table fields{"fields",
                 {{"field", "Field"},
                  {"x", "Peak at x" + unit_},
                  {"y", "y"},
                  {"peak_rate", "Peak rate (Hz)"},
                  {"area", "Area"}}};
    for (std::span<const double> rest = cell_.parts[kFields]; !rest.empty(); rest = rest.subspan(4))
      fields.rows.push_back(
          {static_cast<double>(fields.rows.size() + 1), rest[0], rest[1], rest[2], rest[3]});
    result_.tables.push_back(fields);
    Figure& maps = result_.figures.front();
    maps.panels.insert(maps.panels.end(),
                       {panels_.with_scale_bar(panels_.map("Rate map", cell_.parts[kRateMap], rate_scale())),
                        panels_.correlogram(cell_)});
    maps.columns = 4;
    maps.caption = "Grey bins were never visited. " + maps.caption;
  }

  void add_shuffles() {
    add_values(result_, shuffle_values(cell_));
    Figure figure{"shuffles",
                  "Could chance have done it?",
                  concat({"Each grey dot is the same spike train, moved round the recording in time. ",
                          kShuffleCaution}),
                  2,
                  {},
                  concat({"n = ", counted(outcomes_[kShuffled].runs, "shuffle"), "."})};
    for (const Observation which : {kInformation, kGridScore}) {
      const bool is_grid = which == kGridScore;
      std::vector<double> chance = outcomes_[kShuffled].measures[is_grid ? 1 : 0];
      std::erase(chance, kAbsent);
      const double own = cell_.observed[which];
      if (own == kAbsent || chance.empty()) continue;
      Panel panel{.x = {"", -0.6, 1.6, false, {"Shuffled", "This cell"}},
                  .y = {is_grid ? "Grid score" : "Bits a spike", is_grid ? -1.5 : 0,
                        is_grid ? 2 : 1.1 * std::max(own, top_of(chance))}};
      add_box(panel, 0, chance, {.ink = Ink::muted});
      panel.layers.emplace_back(
          Dots{{.ink = Ink::agent, .unlisted_name = "This cell"}, {{1, own}}, Shape::disc, 6});
      figure.panels.push_back(panel);
    }
    result_.figures.push_back(figure);
  }

  void add_tuning(const DirectionTuning& tuning) {
    Curve curve{{.ink = Ink::agent}};
    for (const double rate : tuning.rates)
      curve.points.push_back(
          {(static_cast<double>(curve.points.size()) + 0.5) * 360 / DirectionTuning::kBins, rate});
    result_.figures.push_back(
        {"head-direction",
         "Does it care which way the head points?",
         "A cell that fires only where the animal tends to face one way will also look tuned.",
         2,
         {{.x = {"Head direction (° from x towards y)", 0, 360},
           .y = {"Rate (Hz)", 0, round_up(top_of(tuning.rates))},
           .layers = {curve}}}});
  }

  void add_field_test() {
    const Outcome& test = outcomes_[kFieldTest];
    const auto code = static_cast<size_t>(test.measures[kFieldVerdict][0]);
    const std::array<const char*, 2> kinds{"euclidean", "geodesic"};
    const std::string reason = code < kinds.size()
                                   ? concat({kFieldTestReasons[code], " ", kTwoFieldsCaution})
                                   : concat({"The field test cannot tell: ", kFieldTestReasons[code]});
    const std::string geometry = code < kinds.size() ? kinds[code] : "cannot tell";
    add_values(result_, {{"field_geometry", "Field's geometry", geometry}});
    if (!setup_.maze_track.has_walls()) return;
    result_.notes.push_back({reason});
    result_.headlines.emplace_back("Field's geometry", capitalised(geometry));
    if (test.detail.empty()) return;
    add_values(result_,
               {{"geodesic_lead", "Geodesic field's lead in log-likelihood (nats)", test.measures[kLead][0]},
                {"geodesic_lead_low", "Its 95% interval, from", test.measures[kLeadLow][0]},
                {"geodesic_lead_high", "to", test.measures[kLeadHigh][0]}});
    Figure figure{"field-test",
                  "Straight lines, or paths round the walls?",
                  reason,
                  3,
                  {panels_.with_scale_bar(panels_.map("The cell", cell_.parts[kRateMap], rate_scale()))}};
    const size_t bins = setup_.bins.maze.area();
    for (size_t kind = 0; kind < 2; ++kind) {
      const char* title = kind == 0 ? "Best Euclidean field" : "Best geodesic field";
      figure.panels.push_back(
          panels_.map(title, std::span(test.detail).subspan(kind * bins, bins), rate_scale()));
      figure.panels.back().y = figure.panels.front().y;
      figure.panels.back().note =
          concat({"Width", unit_, ": ", rounded_text(test.measures[kFittedWidths + kind][0])});
    }
    result_.figures.insert(result_.figures.begin() + 1, figure);
  }

  const RecordingSetup& setup_;
  MapPanels panels_;
  std::span<const Outcome> outcomes_;
  std::string unit_;
  CellNumbers cell_;
  Result result_;
};

}  // namespace

Result analysis_report(const RecordingSetup& setup, std::span<const Outcome> outcomes,
                       const QuickScores& quick) {
  return AnalysisReport(setup, outcomes).make(quick);
}

}  // namespace wayfield::recordings
