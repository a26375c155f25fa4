// What a new wall does to geodesic place fields (Figures 7 and 8).
#include <algorithm>

#include "figure/maze_panel.hpp"
#include "studies/gustafson_daw_2011/fields.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "world/embedding.hpp"

namespace wayfield::gustafson_daw {
namespace {

constexpr int kLattice = 15;        // the paper's finest place cells
constexpr double kNearSquares = 3;  // from a changed wall; far is twice that or more
constexpr double kActivePeak = 0.5;

enum CellMeasure { kPeakBefore, kPeakAfter, kChange, kWallDistance, kCellMeasures };

struct CellChange {
  Point centre;
  double peak_before = 0;
  double peak_after = 0;
  double change = 0;  // Σ |after − before| / Σ (after + before): 0 is the same field, 1 no overlap
  double wall_distance = 0;

  bool is_active() const { return std::max(peak_before, peak_after) >= kActivePeak; }
  bool fades() const { return is_active() && peak_after <= peak_before / 2; }
  bool grows() const { return is_active() && peak_before <= peak_after / 2; }
};

Point lattice_point(int index) {
  const int row = index / kLattice;
  return {(index % kLattice + 0.5) / kLattice, (row + 0.5) / kLattice};
}

struct BarrierOptions {
  std::vector<std::string> mazes;
  std::optional<std::string> changed_maze;
  ShownPlaceCells place;
  bool refits_cells = false;
  bool sees_walls = true;

  void declare(Binder& bind) {
    declare_mazes(bind, mazes, "open-box");
    declare_changed_maze(bind, changed_maze, "bisected");
    place.declare(bind, "0.5");
    bind.choice(refits_cells, "frame", "Cells' frame",
                "Kept, as in the caption of Figure 8, leaves each cell's centre and width as they were "
                "before the change. Refitted scales the cells to the new embedding's extent, as the paper's "
                "learners do, which moves every field.",
                {{false, "kept", "Kept (Figure 8)"}, {true, "refitted", "Refitted"}},
                {.source = Source::paper, .is_prominent = true, .format_1_default = "refitted"});
    declare_walls(bind, sees_walls);
  }
};

// One condition with one run. Its series holds four measures a cell, the lattice first and then the cells
// asked for; its detail holds both embeddings, in unit coordinates.
class BarrierFields final : public Simulation {
 public:
  explicit BarrierFields(const BarrierOptions& options)
      : options_(options),
        before_(checked_maze(options.mazes.front())),
        after_(checked_changed_maze(options.changed_maze, before_)),
        graph_(before_) {
    for (int index = 0; index < kLattice * kLattice; ++index) centres_.push_back(lattice_point(index));
    for (const Point centre : options.place.centres()) centres_.push_back(centre);
  }

  std::vector<Condition> conditions() const override { return {Condition{}}; }

  std::vector<RunRecord> run(const Batch& /*batch*/) const override {
    const std::vector<Point> old_points = geodesic_points(before_, options_.sees_walls);
    const std::vector<Point> new_points = geodesic_points(after_, options_.sees_walls);
    const std::vector<Point> before = unit_coordinates(old_points);
    const std::vector<Point> after =
        UnitFrame(options_.refits_cells ? new_points : old_points).to_unit(new_points);
    RunRecord record;
    append_points(record.detail, before);
    append_points(record.detail, after);
    const std::vector<Segment> walls = changed_walls();
    for (const Point centre : centres_) {
      const std::vector<double> old_rates = field(centre, before);
      const std::vector<double> new_rates = field(centre, after);
      const auto old_peak = std::max_element(old_rates.begin(), old_rates.end());
      const auto new_peak = std::max_element(new_rates.begin(), new_rates.end());
      double difference = 0;
      for (size_t state = 0; state < old_rates.size(); ++state)
        difference += std::abs(new_rates[state] - old_rates[state]);
      // A field that was silent before is placed where it appears.
      const auto state =
          *old_peak >= kActivePeak ? old_peak - old_rates.begin() : new_peak - new_rates.begin();
      const double total = sum(old_rates) + sum(new_rates);
      record.series.insert(record.series.end(),
                           {*old_peak, *new_peak, total > 0 ? difference / total : 0,
                            distance_to(walls, centre_of(graph_.square(static_cast<int>(state))))});
    }
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    const Outcome& outcome = outcomes.front();
    if (outcome.runs == 0) return {};
    std::vector<CellChange> shown;
    std::vector<CellChange> active;
    for (size_t i = 0; i < centres_.size(); ++i) {
      const auto at = [&](CellMeasure measure) { return outcome.series[kCellMeasures * i + measure].mean(); };
      const CellChange cell{centres_[i], at(kPeakBefore), at(kPeakAfter), at(kChange), at(kWallDistance)};
      if (i >= static_cast<size_t>(kLattice) * kLattice) {
        shown.push_back(cell);
      } else if (cell.is_active()) {
        active.push_back(cell);
      }
    }
    Result result{.tables = {group_table(active), cell_table(shown)}};
    if (changed_walls().empty()) {
      result.notes = {
          {"No wall differs between the two mazes. Draw one in the maze after the change (changed_maze)."}};
    }
    const size_t chosen = shown.size();
    std::vector<CellChange> near = active;
    std::erase_if(near, [](const CellChange& cell) { return cell.wall_distance >= kNearSquares; });
    if (!near.empty()) {
      const auto [least, most] =
          std::minmax_element(near.begin(), near.end(), [](const auto& a, const auto& b) {
            return a.peak_after - a.peak_before < b.peak_after - b.peak_before;
          });
      shown.insert(shown.end(), {*least, *most});
    }
    result.figures = {examples(points_in(outcome.detail), shown, chosen), scatter(active)};
    return result;
  }

 private:
  std::vector<double> field(Point centre, std::span<const Point> unit) const {
    return rates_at(PlaceCell{centre, options_.place.width}, unit);
  }

  std::vector<Segment> changed_walls() const {
    std::vector<Segment> walls;
    for (int state = 0; state < graph_.size(); ++state) {
      const Square square = graph_.square(state);
      for (const Direction side : {Direction::east, Direction::south}) {
        if (before_.can_move(square, side) != after_.can_move(square, side))
          walls.push_back(edge_of(square, side));
      }
    }
    return walls;
  }

  // To the middle of the nearest piece of wall; the maze's diagonal if there is none.
  double distance_to(std::span<const Segment> walls, Point point) const {
    double least = length({static_cast<double>(before_.width()), static_cast<double>(before_.height())});
    for (const Segment& wall : walls) least = std::min(least, length(blend(wall.from, wall.to, 0.5) - point));
    return least;
  }

  static Table group_table(std::span<const CellChange> cells) {
    Table table{"groups",
                {{"group", "Fields"},
                 {"cells", "Cells"},
                 {"mean_change", "Mean change"},
                 {"mean_peak_change", "Mean change of peak"},
                 {"faded", "Peak halved"},
                 {"grown", "Peak doubled"},
                 {"mean_loss", "Mean loss of peak"}}};
    const auto add = [&](const std::string& name, double from, double to) {
      Moments change;
      Moments peak_change;
      Moments loss;
      double faded = 0;
      double grown = 0;
      for (const CellChange& cell : cells) {
        if (cell.wall_distance < from || cell.wall_distance >= to) continue;
        change.add(cell.change);
        peak_change.add(std::abs(cell.peak_after - cell.peak_before));
        loss.add(std::max(0.0, cell.peak_before - cell.peak_after));
        faded += cell.fades() ? 1 : 0;
        grown += cell.grows() ? 1 : 0;
      }
      table.rows.push_back({name, static_cast<double>(change.count()),
                            change.count() > 0 ? change.mean() : Datum{},
                            change.count() > 0 ? peak_change.mean() : Datum{}, faded, grown,
                            change.count() > 0 ? loss.mean() : Datum{}});
    };
    add("near", 0, kNearSquares);
    add("between", kNearSquares, 2 * kNearSquares);
    add("far", 2 * kNearSquares, GridMaze::kMaxSquares);
    return table;
  }

  static Table cell_table(std::span<const CellChange> cells) {
    Table table{"cells",
                {{"x", "Chosen cell, x"},
                 {"y", "y"},
                 {"peak_before", "Peak before"},
                 {"peak_after", "Peak after"},
                 {"change", "Change"}}};
    for (const CellChange& cell : cells)
      table.rows.push_back({cell.centre.x, cell.centre.y, cell.peak_before, cell.peak_after, cell.change});
    return table;
  }

  Figure examples(std::span<const Point> both, std::span<const CellChange> cells, size_t chosen) const {
    Figure figure{"fields",
                  "Fields before and after the change",
                  "Each cell keeps its centre and width in the embedding; the wall moves the squares under "
                  "it. The embedding is coloured by the first cell. The last two are the extremes among the "
                  "cells near the wall.",
                  static_cast<int>(cells.size()) + 1,
                  {},
                  kSimulatedCells};
    const double side = 1.3 * UnitFrame(graph_.centres()).side();  // an embedding is about that much larger
    for (const bool is_after : {false, true}) {
      const GridMaze& maze = is_after ? after_ : before_;
      const auto embedded = both.subspan(is_after ? graph_.size() : 0, graph_.size());
      std::vector<Point> in_squares;
      for (const Point point : embedded) in_squares.push_back(side * point);
      figure.panels.push_back(
          embedding_panel(StateGraph(maze), in_squares, field(cells.front().centre, embedded)));
      figure.panels.back().title = is_after ? "After" : "Before";
      figure.panels.back().note = "The embedding";
      for (size_t i = 0; i < cells.size(); ++i) {
        Panel& panel =
            figure.panels.emplace_back(maze_panel(maze, field(cells[i].centre, embedded), rate_scale()));
        panel.title = i < chosen ? "Chosen cell" : i == chosen ? "Fades most" : "Grows most";
        panel.note = "Peak " + fixed_text(is_after ? cells[i].peak_after : cells[i].peak_before, 2);
        if (is_after) panel.layers.emplace_back(Lines{{"Changed wall", Ink::accent, 4}, changed_walls()});
      }
    }
    return figure;
  }

  static Figure scatter(std::span<const CellChange> cells) {
    Dots change{{.ink = series_ink(3), .opacity = 0.7}};
    Dots peaks = change;
    double farthest = 1;
    for (const CellChange& cell : cells) {
      change.points.push_back({cell.wall_distance, cell.change});
      peaks.points.push_back({cell.wall_distance, cell.peak_after - cell.peak_before});
      farthest = std::max(farthest, std::ceil(cell.wall_distance));
    }
    const Axis distance{"Distance from the changed wall (squares)", 0, farthest};
    return {"change-by-distance",
            "Change against distance from the wall",
            "One dot a cell whose peak reaches 0.5 in either maze. Near is under 3 squares, far 6 or more.",
            2,
            {{.x = distance, .y = {"Change of field (0 the same, 1 no overlap)", 0, 1}, .layers = {change}},
             {.x = distance, .y = {"Change of peak rate", -1, 1}, .layers = {peaks}}},
            concat({"n = ", counted(static_cast<int>(cells.size()), "simulated cell"), "."})};
  }

  BarrierOptions options_;
  GridMaze before_;
  GridMaze after_;
  StateGraph graph_;
  std::vector<Point> centres_;
};

}  // namespace

Experiment barrier_fields() {
  return define_experiment<BarrierFields, BarrierOptions>(
      {.name = "barrier-fields",
       .title = "Place fields meet a new wall",
       .summary =
           "A wall pulls its two sides apart in the embedding, and a field centred on it falls into the gap.",
       .core_seconds = 0.1,
       .main_measure = "mean_change"});
}

}  // namespace wayfield::gustafson_daw
