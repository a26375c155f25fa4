// Embeddings, and single cells under both metrics (Figures 4 and 6, and place cells summed from grid cells).
#include <algorithm>
#include <numbers>

#include "analysis/wall_measures.hpp"
#include "figure/maze_panel.hpp"
#include "formats/maze_spec.hpp"
#include "maze_experiments/maze_tasks.hpp"
#include "studies/gustafson_daw_2011/fields.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"

namespace wayfield::gustafson_daw {
namespace {

// A place field as the thresholded sum of grid cells that share a peak: one of each of the paper's spacings
// and orientations.
class SummedCell {
 public:
  explicit SummedCell(Point centre) {
    for (int n = 1; n <= 4; ++n) {
      for (int turn = 0; turn < 4; ++turn)
        inputs_.push_back(GridCell::peaking_at(centre, 4.0 / (3 * n), turn * std::numbers::pi / 12));
    }
  }

  double rate(Point point) const {
    constexpr double kThreshold = 0.25;  // of the peak; clears the ripples around it
    double total = 0;
    for (const GridCell& input : inputs_) total += input.rate(point);
    return std::max(0.0, total / (3.0 * static_cast<double>(inputs_.size())) - kThreshold) / (1 - kThreshold);
  }

 private:
  std::vector<GridCell> inputs_;
};

enum class ShownCell { grid, place, summed };

struct FieldOptions {
  std::vector<std::string> mazes;
  Choices<ShownCell> kinds;
  ShownPlaceCells place;
  ShownGridCell grid;
  bool sees_walls = true;

  void declare(Binder& bind) {
    declare_mazes(bind, mazes, kHardMazes);
    bind.choice(
        kinds, "cells", "Cells shown",
        "A summed cell adds 16 grid cells that share a peak, and keeps what passes a quarter of it.",
        {{ShownCell::grid, "grid", "Grid"},
         {ShownCell::place, "place", "Place"},
         {ShownCell::summed, "summed", "Summed from grids"}},
        {.default_text = "grid,place", .source = Source::paper, .is_list = true, .is_prominent = true});
    place.declare(bind, "0.42");
    grid.declare(bind);
    declare_walls(bind, sees_walls);
  }
};

// One condition a maze, with one run. Its detail is the embedding, then the folded states.
class CellFields final : public Simulation {
 public:
  explicit CellFields(const FieldOptions& options) : options_(options), centres_(options.place.centres()) {
    for (const std::string& spec : options.mazes) mazes_.push_back(checked_maze(spec));
  }

  std::vector<Condition> conditions() const override { return std::vector<Condition>(mazes_.size()); }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const GridMaze& maze = mazes_[batch.condition];
    const StateGraph graph(maze);
    const std::vector<Point> embedded = geodesic_points(maze, options_.sees_walls);
    const RunRecord geometry = geometry_record(maze);
    RunRecord record{geometry.measures};
    append_points(record.detail, embedded);
    record.detail.insert(record.detail.end(), geometry.detail.begin(), geometry.detail.end());
    for (const ShownCell kind : {ShownCell::place, ShownCell::summed}) {
      record.measures.push_back(mean_spill(graph, kind, unit_coordinates(graph.centres())));
      record.measures.push_back(mean_spill(graph, kind, unit_coordinates(embedded)));
    }
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Result result;
    Table table{"mazes",
                {{"maze", "Maze"},
                 {"stress", "Sammon stress"},
                 {"place_spill_euclidean", "Place spill %, Euclidean"},
                 {"place_spill_geodesic", "Place spill %, geodesic"},
                 {"summed_spill_euclidean", "Summed spill %, Euclidean"},
                 {"summed_spill_geodesic", "Summed spill %, geodesic"},
                 {"folded_states", "Folded squares"}}};
    for (size_t i = 0; i < mazes_.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const std::string label = maze_label(options_.mazes[i]);
      const size_t coordinates = 2 * static_cast<size_t>(StateGraph(mazes_[i]).size());
      const std::span<const double> detail = outcomes[i].detail;
      const std::vector<int> folded(detail.begin() + static_cast<ptrdiff_t>(coordinates), detail.end());
      result.figures.push_back(figure_of(mazes_[i], points_in(detail.first(coordinates)), folded));
      result.figures.back().name = "fields-" + std::to_string(i + 1);
      result.figures.back().title = "Fields in " + label;
      std::vector<Datum>& row = table.rows.emplace_back(1, label);
      for (const std::vector<double>& measure : outcomes[i].measures) row.emplace_back(measure.front());
      row.emplace_back(static_cast<double>(folded.size()));
    }
    result.tables = {table};
    result.notes = {
        {concat({"Spill is the share of a field's firing on squares that a wall makes at least ",
                 std::to_string(kLongDetour),
                 " moves further from its centre, averaged over fields centred all over the maze."})}};
    return result;
  }

 private:
  std::vector<double> field(ShownCell kind, int centre_state, std::span<const Point> unit) const {
    const Point centre = unit[centre_state];
    if (kind == ShownCell::place) return rates_at(PlaceCell{centre, options_.place.width}, unit);
    if (kind == ShownCell::summed) return rates_at(SummedCell(centre), unit);
    return grid_map(options_.grid.peaking_at(centre), unit);
  }

  // Returns the mean spill as a percentage.
  double mean_spill(const StateGraph& graph, ShownCell kind, std::span<const Point> unit) const {
    constexpr int kSampledCentres = 100;
    Moments spills;
    for (const int state : graph.spread_states(kSampledCentres))
      spills.add(100 * spill(graph, state, field(kind, state, unit)));
    return spills.mean();
  }

  Figure figure_of(const GridMaze& maze, const std::vector<Point>& embedded,
                   std::span<const int> folded) const {
    const StateGraph graph(maze);
    Figure figure{.caption =
                      "The coordinates show each square where the metric puts it. A cell is the same "
                      "function of that position under both metrics, and is drawn back on the maze.",
                  .sample = kSimulatedCells};
    for (const bool is_geodesic : {true, false}) {
      const std::vector<Point> points = is_geodesic ? embedded : graph.centres();
      const std::string metric = is_geodesic ? "Geodesic" : "Euclidean";
      figure.panels.push_back(embedding_panel(graph, points));
      figure.panels.back().title = metric + " coordinates";
      add_folds(figure.panels.back(), points, folded);
      for (const Choice<ShownCell>& kind : options_.kinds) {
        for (const Point centre : centres_) {
          const int state = graph.nearest_state(UnitFrame(graph.centres()).from_unit(centre));
          figure.panels.push_back(
              maze_panel(maze, field(kind.value, state, unit_coordinates(points)), rate_scale()));
          figure.panels.back().title = concat({metric, " ", kind.name, " cell"});
        }
      }
    }
    figure.columns = static_cast<int>(figure.panels.size()) / 2;
    return figure;
  }

  FieldOptions options_;
  std::vector<Point> centres_;
  std::vector<GridMaze> mazes_;
};

}  // namespace

Experiment cell_fields() {
  return define_experiment<CellFields, FieldOptions>(
      {.name = "cell-fields",
       .title = "Embeddings and firing fields",
       .summary = "Pull the maze apart until straight lines match paths, and the same cells stop firing "
                  "through walls."});
}

}  // namespace wayfield::gustafson_daw
