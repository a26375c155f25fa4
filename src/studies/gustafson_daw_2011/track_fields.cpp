// Place cells on a linear track, where the paper's discussion expects a field for one running direction only.
#include <algorithm>

#include "figure/maze_panel.hpp"
#include "studies/gustafson_daw_2011/fields.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "world/embedding.hpp"

namespace wayfield::gustafson_daw {
namespace {

constexpr double kLeastPeak = 0.5;

struct TrackOptions {
  bool turns_at_ends = true;
  int length = 0;

  void declare(Binder& bind) {
    bind.choice(turns_at_ends, "turning", "The rat turns round",
                "Anywhere, a control, puts the two directions one move apart.",
                {{true, "ends", "At the ends"}, {false, "anywhere", "Anywhere"}},
                {.source = Source::paper, .is_prominent = true});
    bind(length, "length", "Track length", "The default is the side of the paper's mazes.",
         {.default_text = "20", .low = 4, .high = 200, .unit = "squares", .is_prominent = true});
  }
};

// A state is a place and a direction: the top row runs east, and the bottom row west. A wall between the rows
// stands for a rat that turns round only at the ends.
GridMaze shuttle_states(const TrackOptions& options) {
  GridMaze states(options.length, 2);
  for (int x = 1; x + 1 < states.width() && options.turns_at_ends; ++x)
    states.set_wall({x, 0}, Direction::south);
  return states;
}

// One condition with one run. Its series is each active cell's rate the other way, over its peak; its detail
// is the embedding.
class TrackFields final : public Simulation {
 public:
  explicit TrackFields(const TrackOptions& options) : states_(shuttle_states(options)), graph_(states_) {}

  std::vector<Condition> conditions() const override { return {Condition{}}; }

  std::vector<RunRecord> run(const Batch& /*batch*/) const override {
    const std::vector<Point> embedded = embed(graph_).points;
    const std::vector<Point> unit = unit_coordinates(embedded);
    RunRecord record;
    append_points(record.detail, embedded);
    for (const PlaceCell& cell : paper_place_cells()) {
      const std::vector<double> rates = rates_at(cell, unit);
      const auto peak = std::max_element(rates.begin(), rates.end());
      if (*peak >= kLeastPeak)
        record.series.push_back(rates[(peak - rates.begin() + states_.width()) % graph_.size()] / *peak);
    }
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    const Outcome& outcome = outcomes.front();
    if (outcome.runs == 0) return {};
    const auto cells = static_cast<double>(outcome.series.size());
    const auto one_way = std::count_if(outcome.series.begin(), outcome.series.end(),
                                       [](const Moments& share) { return share.mean() < 0.5; });
    const Table table{"directions",
                      {{"cells", "Cells that fire on the track"},
                       {"one_way", "Share with under half their peak rate the other way"}},
                      {{cells, static_cast<double>(one_way) / cells}}};
    return {.tables = {table}, .figures = {example(points_in(outcome.detail))}};
  }

 private:
  Figure example(const std::vector<Point>& embedded) const {
    const std::vector<Point> unit = unit_coordinates(embedded);
    const int length = states_.width();
    const std::vector<double> rates =
        rates_at(PlaceCell{unit[length / 2], paper_place_cells().back().width}, unit);
    Panel along{"Its rate along the track", {"Place (squares)", 0, 1.0 * length}, {"Firing rate", 0, 1.05}};
    for (const int row : {0, 1}) {
      Curve curve{{row == 0 ? "Running east" : "Running west", series_ink(row == 0 ? 1 : 5)}};
      for (int x = 0; x < length; ++x) curve.points.push_back({x + 0.5, rates[row * length + x]});
      along.layers.emplace_back(curve);
    }
    Panel ring = embedding_panel(graph_, embedded, rates);
    ring.title = "The embedding, and the cell";
    return {"track-field",
            "One place cell on the track",
            "Each dot is a place on the track, passed in one direction. Lines join the states that one move "
            "connects.",
            2,
            {ring, along},
            one_simulated("cell")};
  }

  GridMaze states_;
  StateGraph graph_;
};

}  // namespace

Experiment track_fields() {
  return define_experiment<TrackFields, TrackOptions>(
      {.name = "track-fields",
       .title = "Place cells on a track",
       .summary = "To pass the same spot the other way, a shuttling rat must first run to the end and back, "
                  "so a geodesic cell fires in one direction only.",
       .core_seconds = 0.1,
       .main_measure = "one_way"});
}

}  // namespace wayfield::gustafson_daw
