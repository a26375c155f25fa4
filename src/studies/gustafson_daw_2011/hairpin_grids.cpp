// Grid cells in a hairpin maze, and how alike its arms are to them (Figure 9).
#include "base/input_error.hpp"
#include "figure/maze_panel.hpp"
#include "studies/gustafson_daw_2011/fields.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "world/embedding.hpp"

namespace wayfield::gustafson_daw {
namespace {

constexpr int kMaxArms = 32;

// The paper stretches a geodesic grid with the embedding. The second metric, ours, keeps its size in squares.
enum Metric { kGeodesic, kUnstretched, kEuclidean };
constexpr std::array<std::string_view, 3> kMetrics{"geodesic", "geodesic, unstretched", "Euclidean"};

struct HairpinOptions {
  std::vector<std::string> mazes;
  ShownGridCell grid;
  int arms = 0;
  double field_scale = 1;
  bool sees_walls = true;
  bool resets_at_turns = false;

  void declare(Binder& bind) {
    declare_mazes(bind, mazes, "hairpin");
    grid.declare(bind);
    bind(arms, "arms", "Arms", "The maze is cut into this many upright strips of equal width.",
         {.default_text = "10", .source = Source::reconstructed, .low = 3, .high = kMaxArms});
    declare_field_scale(bind, field_scale);
    declare_walls(bind, sees_walls);
    bind.choice(resets_at_turns, "turns", "At each turn",
                "The paper's cells run on through a turn. Reset, a control, starts their coordinates again "
                "in each arm, as the recordings suggest.",
                {{false, "run-on", "Run on (paper)"}, {true, "reset", "Reset (control)"}},
                {.source = Source::paper});
  }
};

// One condition a metric, with one run each. The series is the arm-by-arm matrix of
// correlations, and the detail the coordinates.
class HairpinGrids final : public Simulation {
 public:
  explicit HairpinGrids(const HairpinOptions& options)
      : options_(options), maze_(checked_maze(options.mazes.front())), graph_(maze_), arms_(options.arms) {
    if (arms_ > maze_.width()) {
      throw InputError(concat({"arms is ", std::to_string(arms_), ", but the maze is only ",
                               counted(maze_.width(), "square"), " wide."}));
    }
  }

  std::vector<Condition> conditions() const override { return std::vector<Condition>(kMetrics.size()); }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const std::vector<Point> points = batch.condition == kEuclidean ? graph_.centres()
                                      : options_.resets_at_turns
                                          ? from_last_turn()
                                          : geodesic_points(maze_, options_.sees_walls);
    const std::vector<Point> unit =
        UnitFrame(batch.condition == kGeodesic ? points : graph_.centres()).to_unit(points);
    const std::vector<GridCell> cells = paper_grid_cells(options_.field_scale);
    RunRecord record{.series = std::vector<double>(static_cast<size_t>(arms_) * arms_)};
    append_points(record.detail, unit);
    for (const GridCell& cell : cells) {
      const std::vector<std::vector<double>> profiles = arm_profiles(rates_at(cell, unit));
      for (int pair = 0; pair < arms_ * arms_; ++pair) {
        record.series[pair] +=
            correlation(profiles[pair / arms_], profiles[pair % arms_]) / static_cast<double>(cells.size());
      }
    }
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{"arms",
                {{"metric", "Metric"},
                 {"adjacent", "Correlation of neighbouring arms"},
                 {"alternate", "Of alternate arms"}}};
    Figure maps{"grid-cells",
                "One grid cell in the maze",
                "The paper makes the spacing a share of the embedding's length, here nearly the whole path. "
                "Unstretched, our addition, it keeps its size in squares.",
                3,
                {},
                one_simulated("cell")};
    Figure matrices{"arm-correlations",
                    "Arm-to-arm correlations",
                    "The correlation of firing along two arms, averaged over the paper's 400 grid cells. "
                    "Recorded grid cells give a checkerboard: alternate arms are alike.",
                    3,
                    {},
                    kSimulatedCells};
    const GridCell shown = options_.grid.peaking_at({0, 0});
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const std::string title(kMetrics[i]);
      maps.panels.push_back(maze_panel(maze_, grid_map(shown, points_in(outcomes[i].detail)), rate_scale()));
      maps.panels.back().title = title;
      Heat matrix{.columns = arms_, .origin = {0.5, 0.5}};
      for (const Moments& entry : outcomes[i].series) matrix.values.push_back(entry.mean());
      const Axis arm{"Arm", 0.5, arms_ + 0.5};
      matrices.panels.push_back(
          {title, arm, arm, false, ColourScale{"Correlation", ColourMap::diverging, -1, 1}, {matrix}});
      table.rows.push_back({title, mean_at_lag(matrix, 1), mean_at_lag(matrix, 2)});
    }
    return {.tables = {table}, .figures = {maps, matrices}};
  }

 private:
  // Each square's place within its own arm, counted from the end at which a rat enters that arm.
  std::vector<Point> from_last_turn() const {
    std::vector<Point> points = graph_.centres();
    const double arm_width = static_cast<double>(maze_.width()) / arms_;
    for (Point& point : points) {
      const auto arm = static_cast<int>(point.x / arm_width);
      point = {point.x - arm * arm_width, arm % 2 == 0 ? point.y : maze_.height() - point.y};
    }
    return points;
  }

  // For each arm, the summed rate in each row.
  std::vector<std::vector<double>> arm_profiles(std::span<const double> rates) const {
    std::vector<std::vector<double>> profiles(arms_, std::vector<double>(maze_.height()));
    for (int state = 0; state < graph_.size(); ++state) {
      const Square square = graph_.square(state);
      profiles[square.x * arms_ / maze_.width()][square.y] += rates[state];
    }
    return profiles;
  }

  double mean_at_lag(const Heat& matrix, int lag) const {
    Moments entries;
    for (int arm = 0; arm + lag < arms_; ++arm) entries.add(matrix.values[arm * arms_ + arm + lag]);
    return entries.mean();
  }

  HairpinOptions options_;
  GridMaze maze_;
  StateGraph graph_;
  int arms_;
};

}  // namespace

Experiment hairpin_grids() {
  return define_experiment<HairpinGrids, HairpinOptions>(
      {.name = "hairpin-grids",
       .title = "Grid cells in a hairpin maze",
       .summary = "Geodesic grid fields run along the arms and stop at the walls; the hexagons of the open "
                  "field are gone.",
       .core_seconds = 0.1});
}

}  // namespace wayfield::gustafson_daw
