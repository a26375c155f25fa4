#include "studies/recordings/analysis_report.hpp"

#include <algorithm>

#include "analysis/field_test.hpp"
#include "base/text.hpp"
#include "figure/boxes.hpp"

namespace wayfield::recordings {
namespace {

Datum present(double value) { return value == kAbsent ? Datum{} : value; }

class AnalysisReport {
 public:
  AnalysisReport(const AnalysisFrame& frame, std::span<const Outcome> outcomes)
      : frame_(frame), maze_(frame.bins.maze), outcomes_(outcomes), unit_(frame.maze_track.unit_suffix()) {
    std::span<const double> rest = outcomes[kObserved].detail;
    for (size_t i = 0; i < parts_.size() && !rest.empty(); ++i) {
      parts_[i] = rest.subspan(1, static_cast<size_t>(rest.front()));
      rest = rest.subspan(1 + parts_[i].size());
    }
    result_.notes = frame.maze_track.notes();
  }

  Result make() {
    if (outcomes_[kObserved].runs == 0) return result_;
    add_path();
    if (outcomes_.size() > 1) add_cell();
    result_.tables.insert(result_.tables.begin(), table_);
    return result_;
  }

 private:
  double observed(Observation which) const { return outcomes_[kObserved].measures[which][0]; }

  void add(const std::string& name, const std::string& label, const Datum& value) {
    result_.summary.emplace_back(name, value);
    table_.rows.push_back({name, label, value});
  }

  // Panels are in the file's coordinates, with y negated where it points up.
  Point shown(Point place) const { return {place.x, frame_.is_y_up ? -place.y : place.y}; }

  std::vector<Point> all_shown(std::span<const double> numbers, double scale = 1) const {
    std::vector<Point> points = points_in(numbers);
    for (Point& point : points) point = shown(scale * point);
    return points;
  }

  Panel sheet(const std::string& title, Point origin, int columns, int rows,
              std::span<const double> values) const {
    const double side = frame_.bins.side;
    const Point far = origin + side * Point{1.0 * columns, 1.0 * rows};
    const double top = std::min(shown(origin).y, shown(far).y);
    Panel panel{title, {"x", origin.x, far.x}, {"y", top, top + side * rows}, true};
    Heat heat{columns, {}, {origin.x, top}, {side, side}};
    for (int i = 0; i < std::ssize(values); ++i) {
      const double value = values[frame_.is_y_up ? (rows - 1 - i / columns) * columns + i % columns : i];
      heat.values.push_back(value == kAbsent ? kNoValue : value);
    }
    if (!values.empty()) panel.layers = {heat};
    return panel;
  }

  Panel map(const std::string& title, std::span<const double> values,
            const std::optional<ColourScale>& scale) const {
    Panel panel = sheet(title, frame_.bins.origin, maze_.width(), maze_.height(), values);
    panel.scale = scale;
    Lines walls{{.width = 1.8}, maze_.wall_lines()};
    const auto placed = [&](Point corner) { return shown(frame_.bins.origin + frame_.bins.side * corner); };
    for (Segment& wall : walls.segments) wall = {placed(wall.from), placed(wall.to)};
    panel.layers.emplace_back(walls);
    return panel;
  }

  static double top_of(std::span<const double> values) {
    return std::max(1e-9, *std::max_element(values.begin(), values.end()));
  }

  void add_path() {
    add("samples", "Positions", observed(kSamples));
    if (const PositionFile* file = frame_.maze_track.file())
      add("rows_left_out", "Rows left out", 1.0 * file->rows_left_out());
    add("gaps", "Gaps", observed(kGaps));
    add("duration", "Time tracked (s)", observed(kDuration));
    add("path_length", "Path length" + unit_, observed(kPathLength));
    add("bin", "Bin size" + unit_, frame_.bins.side);
    if (observed(kOutside) > 0) {
      result_.notes.push_back(
          {concat({counted(static_cast<int>(observed(kOutside)), "position"),
                   " lay outside the maze or inside a wall, and no map has them. Check box and y_axis."})});
    }
    Panel path = map(outcomes_.size() > 1 ? "Path and spikes" : "Path", {}, {});
    path.layers.insert(path.layers.begin(),
                       {Curve{{"", Ink::muted, 0.7, 0, 0.7}, all_shown(parts_[kPath])},
                        Dots{{.ink = Ink::agent},
                             all_shown(parts_[kSpikePlaces]),
                             Shape::square,
                             frame_.bins.side * std::max(maze_.width(), maze_.height()) / 200}});
    const std::span<const double> seconds = parts_[kOccupancyMap];
    result_.figures = {
        {"maps",
         "Maps",
         "A long recording's path and spikes are thinned for this picture.",
         2,
         {path, map("Occupancy", seconds, ColourScale{"Time (s)", ColourMap::value, 0, top_of(seconds)})}}};
  }

  void add_cell() {
    add("smoothing", "Smoothing" + unit_, frame_.smoothing * frame_.bins.side);
    add("spikes", "Spikes", observed(kSpikesGiven));
    const double unplaced = observed(kSpikesGiven) - observed(kSpikesUsed);
    add("spikes_left_out", "Spikes with no position", unplaced);
    if (unplaced > observed(kSpikesGiven) / 2)
      result_.notes.push_back(
          {"Most spikes fall where no position is known. Do the two files share a clock and a unit of "
           "time?"});
    add("mean_rate", "Mean rate (Hz)",
        observed(kDuration) > 0 ? observed(kSpikesUsed) / observed(kDuration) : Datum{});
    add("peak_rate", "Peak rate (Hz)",
        std::max(0.0, *std::max_element(parts_[kRateMap].begin(), parts_[kRateMap].end())));
    add("spatial_information", "Spatial information (bits a spike)", observed(kInformation));
    add("grid_score", "Grid score", present(observed(kGridScore)));
    add("grid_spacing", "Grid spacing" + unit_, present(observed(kGridSpacing)));
    add("grid_orientation", "Grid orientation (° from x towards y)", present(observed(kGridOrientation)));
    Table fields{"fields",
                 {{"field", "Field"},
                  {"x", "Peak at x" + unit_},
                  {"y", "y"},
                  {"peak_rate", "Peak rate (Hz)"},
                  {"area", "Area"}}};
    for (std::span<const double> rest = parts_[kFields]; !rest.empty(); rest = rest.subspan(4))
      fields.rows.push_back(
          {static_cast<double>(fields.rows.size() + 1), rest[0], rest[1], rest[2], rest[3]});
    add("field_count", "Fields", static_cast<double>(fields.rows.size()));
    result_.tables.push_back(fields);

    const double side = frame_.bins.side;
    Panel correlogram = sheet("Autocorrelogram", side * Point{0.5 - maze_.width(), 0.5 - maze_.height()},
                              2 * maze_.width() - 1, 2 * maze_.height() - 1, parts_[kCorrelogram]);
    correlogram.scale = {"Correlation", ColourMap::diverging, -1, 1};
    correlogram.layers.emplace_back(
        Dots{{"Nearest peaks"}, all_shown(parts_[kGridPeaks], side), Shape::ring, side * maze_.width() / 20});
    Figure& maps = result_.figures.front();
    maps.panels.insert(maps.panels.end(), {map("Rate map", parts_[kRateMap], rate_scale()), correlogram});
    maps.columns = 4;
    maps.caption = "Grey bins were never visited. " + maps.caption;
    if (outcomes_[kShuffled].runs > 0) add_shuffles();
    if (outcomes_[kFieldTest].runs > 0) add_field_test();
  }

  ColourScale rate_scale() const { return {"Rate (Hz)", ColourMap::rate, 0, top_of(parts_[kRateMap])}; }

  void add_shuffles() {
    Figure figure{"shuffles", "Could chance have done it?",
                  "Each grey dot is the same spike train, moved round the recording in time.", 2};
    for (const Observation which : {kInformation, kGridScore}) {
      const bool is_grid = which == kGridScore;
      std::vector<double> chance = outcomes_[kShuffled].measures[is_grid ? 1 : 0];
      std::erase(chance, kAbsent);
      const double own = observed(which);
      const auto reached =
          std::count_if(chance.begin(), chance.end(), [&](double value) { return value >= own; });
      add(is_grid ? "grid_score_p" : "spatial_information_p",
          is_grid ? "Grid score: p by shuffling" : "Spatial information: p by shuffling",
          own == kAbsent ? Datum{}
                         : static_cast<double>(reached + 1) / static_cast<double>(chance.size() + 1));
      if (own == kAbsent || chance.empty()) continue;
      Panel panel{.x = {"", -0.6, 1.6, false, {"Shuffled", "This cell"}},
                  .y = {is_grid ? "Grid score" : "Bits a spike", is_grid ? -1.5 : 0,
                        is_grid ? 2 : 1.1 * std::max(own, top_of(chance))}};
      add_box(panel, 0, chance, {.ink = Ink::muted});
      panel.layers.emplace_back(Dots{{.ink = Ink::agent}, {{1, own}}, Shape::disc, 6});
      figure.panels.push_back(panel);
    }
    result_.figures.push_back(figure);
  }

  void add_field_test() {
    const Outcome& test = outcomes_[kFieldTest];
    const auto verdict = static_cast<FieldTest::Verdict>(test.measures[kFieldVerdict][0]);
    const std::array<std::string_view, 5> reasons{
        "A field that passes through walls predicts held-out spikes better.",
        "A field that goes round walls predicts held-out spikes better.",
        frame_.maze_track.has_walls()
            ? "The data cannot tell: neither field predicts held-out spikes reliably better."
            : "The data cannot tell: without walls the two fields are the same.",
        "The data cannot tell: no single field predicts the spikes better than a constant rate.",
        "The data cannot tell: the test needs 50 spikes or more."};
    const std::string reason(reasons[static_cast<size_t>(verdict)]);
    add("field_geometry", "Field's geometry",
        verdict == FieldTest::Verdict::euclidean  ? "euclidean"
        : verdict == FieldTest::Verdict::geodesic ? "geodesic"
                                                  : "cannot tell");
    if (frame_.maze_track.has_walls()) result_.notes.push_back({reason});
    if (test.detail.empty() || !frame_.maze_track.has_walls()) return;
    add("geodesic_lead", "Geodesic field's lead in log-likelihood (nats)", test.measures[kLead][0]);
    add("geodesic_lead_low", "Its 95% interval, from", test.measures[kLeadLow][0]);
    add("geodesic_lead_high", "to", test.measures[kLeadHigh][0]);
    Figure figure{"field-test",
                  "Straight lines, or paths round the walls?",
                  reason,
                  3,
                  {map("The cell", parts_[kRateMap], rate_scale())}};
    figure.panels.front().note = "Its rate map";
    for (size_t kind = 0; kind < 2; ++kind) {
      figure.panels.push_back(map(kind == 0 ? "Best Euclidean field" : "Best geodesic field",
                                  std::span(test.detail).subspan(kind * maze_.area(), maze_.area()),
                                  rate_scale()));
      figure.panels.back().note =
          concat({"Width", unit_, ": ", rounded_text(test.measures[kFittedWidths + kind][0])});
    }
    result_.figures.insert(result_.figures.begin() + 1, figure);
  }

  const AnalysisFrame& frame_;
  const GridMaze& maze_;
  std::span<const Outcome> outcomes_;
  std::string unit_;
  std::array<std::span<const double>, kObservedParts> parts_;
  Table table_{"analysis", {{"measure"}, {"description", "Measure"}, {"value", "Value"}}};
  Result result_;
};

}  // namespace

Result analysis_report(const AnalysisFrame& frame, std::span<const Outcome> outcomes) {
  return AnalysisReport(frame, outcomes).make();
}

}  // namespace wayfield::recordings
