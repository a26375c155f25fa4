// The paper states its results in words, so each criterion is our reading of them.
#include "formats/maze_spec.hpp"
#include "maze_experiments/learner_options.hpp"
#include "numeric/portable_math.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"

namespace wayfield::gustafson_daw {
namespace {

using Worst = Estimate (*)(std::span<const Estimate>);

// Mean steps of each basis whose name starts with `basis`, over those of `baseline` in the same maze. Tiles
// are set against tiles of the same width.
Estimator step_ratio(Worst worst, const std::string& basis, const std::string& baseline) {
  return [=](const Result& result) {
    const Table& table = result.table("conditions");
    std::vector<Estimate> ratios;
    for (size_t row = 0; row < table.rows.size(); ++row) {
      const std::string& name = table.text(row, "basis");
      if (!name.starts_with(basis)) continue;
      for (const size_t other : rows_where(table, "maze", table.text(row, "maze"))) {
        const std::string& other_name = table.text(other, "basis");
        if (other_name != baseline && other_name != baseline + name.substr(basis.size())) continue;
        ratios.push_back(
            ratio(estimate_in(table, row, "mean_steps"), estimate_in(table, other, "mean_steps")));
      }
    }
    return worst(ratios);
  };
}

// The mean over the Euclidean conditions. The interval spans them all, since each maze is a guess of ours.
Estimate euclidean_late_over_first(const Result& result) {
  const Table& table = result.table("conditions");
  std::vector<Estimate> all;
  Moments values;
  for (size_t row = 0; row < table.rows.size(); ++row) {
    if (table.text(row, "basis").starts_with("euclidean"))
      values.add(all.emplace_back(estimate_in(table, row, "late_over_first")).value);
  }
  return {values.mean(), smallest(all).low, largest(all).high};
}

// Over every maze and basis, at one snapshot.
Estimator leakage_after(Worst worst, double trial) {
  return [=](const Result& result) {
    const Table& table = result.table("leakage");
    std::vector<Estimate> leaks;
    for (size_t row = 0; row < table.rows.size(); ++row) {
      if (table.number(row, "trial") == trial) leaks.push_back(estimate_in(table, row, "leakage"));
    }
    return worst(leaks);
  };
}

Estimator spill_ratio(const std::string& kind) {
  return [=](const Result& result) {
    const Table& table = result.table("mazes");
    std::vector<Estimate> ratios;
    for (size_t row = 0; row < table.rows.size(); ++row) {
      ratios.push_back(Estimate::exact(table.number(row, kind + "_spill_geodesic") /
                                       table.number(row, kind + "_spill_euclidean")));
    }
    return largest(ratios);
  };
}

double in_group(const Result& result, std::string_view group, std::string_view column) {
  const Table& table = result.table("groups");
  return table.number(rows_where(table, "group", group).at(0), column);
}

// With no loss anywhere, it is no more local than not.
Estimate near_loss_over_far(const Result& result) {
  const double far = in_group(result, "far", "mean_loss");
  return Estimate::exact(far > 0 ? in_group(result, "near", "mean_loss") / far : 1);
}

Estimate near_fading_beyond_far(const Result& result) {
  const auto share = [&](std::string_view group) {
    return in_group(result, group, "faded") / in_group(result, group, "cells");
  };
  return Estimate::exact(share("near") - share("far"));
}

Estimate grown_anywhere(const Result& result) {
  return Estimate::exact(in_group(result, "near", "grown") + in_group(result, "between", "grown") +
                         in_group(result, "far", "grown"));
}

// The geometric mean over the mazes of a basis's steps, over those of the best tiles in each.
Estimate against_best_tiles(const Result& result, std::string_view basis) {
  const Table& table = result.table("conditions");
  const std::vector<size_t> own_rows = rows_where(table, "basis", basis);
  double logs = 0;
  double squared_margins = 0;
  for (const size_t own : own_rows) {
    std::vector<Estimate> tiles;
    for (const size_t row : rows_where(table, "maze", table.text(own, "maze"))) {
      if (table.text(row, "basis").starts_with("euclidean-tiles"))
        tiles.push_back(estimate_in(table, row, "mean_steps"));
    }
    const Estimate each = ratio(estimate_in(table, own, "mean_steps"), smallest(tiles));
    logs += portable::log(each.value);
    squared_margins += portable::log(each.high / each.value) * portable::log(each.high / each.value);
  }
  const auto mazes = static_cast<double>(own_rows.size());
  const double margin = std::sqrt(squared_margins);
  return {portable::exp(logs / mazes), portable::exp((logs - margin) / mazes),
          portable::exp((logs + margin) / mazes)};
}

// The same alleys between thin walls, so that the floor around them is part of the world, though cut off.
std::string with_floor_between(GridMaze maze) {
  const GridMaze alleys = maze;
  for (const Square square : alleys.squares_with(GridMaze::Mark::blocked)) {
    maze.set(square, GridMaze::Mark::blocked, false);
    for (const Direction side : kDirections) {
      if (alleys.is_open(step_from(square, side))) maze.set_wall(square, side);
    }
  }
  return write_maze_spec(maze);
}

// Four drawings: the alleys alone or with the floor between them, and closed by two barriers or by one.
Evidence detour_drawings() {
  const GridMaze closed = read_maze_spec("tolman-blocked");
  GridMaze barred = closed;
  for (const int x : {9, 10}) barred.set_wall({x, 14}, Direction::south, false);
  const std::string open_floor = with_floor_between(read_maze_spec("tolman"));
  return {.preset = "figure-8",
          .alternatives = {{{"changed_maze", write_maze_spec(barred)}},
                           {{"maze", open_floor}, {"changed_maze", with_floor_between(closed)}},
                           {{"maze", open_floor}, {"changed_maze", with_floor_between(barred)}}}};
}

Evidence sampled(const std::string& preset, const Settings& both, int quick_runs, int quick_search_runs) {
  return {preset,
          both,
          {{"runs", std::to_string(quick_runs)}, {"search_runs", std::to_string(quick_search_runs)}},
          {{"runs", "10000"}, {"search_runs", "200"}}};
}

const Settings& walls_ignored() {
  static const Settings settings{{"walls", "ignored"}};
  return settings;
}

constexpr const char* kChosenMazes = "Our mazes were chosen to show the paper's effects.";

std::vector<Claim> learning_claims() {
  const Evidence easy = sampled("figure-1", {}, 300, 24);
  const Evidence hard = sampled("figure-3", {}, 48, 8);
  // One first trial a run is a noisy yardstick, so it takes more runs.
  Evidence hard_euclidean = sampled("figure-3", {}, 800, 24);
  hard_euclidean.quick.emplace_back("basis", "euclidean-place,euclidean-grid");
  const Settings tiny_fields{{"field_scale", "0.02"}};
  const std::string worst_to_table = "steps relative to the table, in the worst of three mazes";
  return {
      {.id = "gd-place-cells-speed-learning",
       .statement = "Place cells learn open mazes much faster than a table",
       .source = "Figure 1",
       .paper_value = "far fewer steps",
       .measure = worst_to_table,
       .evidence = easy,
       .estimate = step_ratio(largest, "euclidean-place", "tabular"),
       .criterion = Criterion::at_most(0.8),
       .without_mechanism = tiny_fields,
       .calibration = kChosenMazes},
      {.id = "gd-grid-cells-speed-learning",
       .statement = "Grid cells learn open mazes much faster than a table",
       .source = "Figure 1",
       .paper_value = "far fewer steps",
       .measure = worst_to_table,
       .evidence = easy,
       .estimate = step_ratio(largest, "euclidean-grid", "tabular"),
       .criterion = Criterion::at_most(0.8),
       .without_mechanism = tiny_fields,
       .calibration = kChosenMazes},
      {.id = "gd-euclidean-collapse",
       .statement = "Behind narrow doors, Euclidean cells do worse than a table",
       .source = "Figure 3",
       .paper_value = "more steps",
       .measure = "steps relative to the table, for the best of both cell types and three mazes",
       .evidence = hard,
       .estimate = step_ratio(smallest, "euclidean", "tabular"),
       .criterion = Criterion::at_least(1),
       .without_mechanism = {{"maze", "open-field"}},
       .remark = "The survey counts how often generated mazes show this.",
       .calibration = kChosenMazes},
      {.id = "gd-euclidean-no-learning",
       .statement = "Behind narrow doors, Euclidean cells learn next to nothing",
       .source = "Figure 3",
       .paper_value = "learning is abolished",
       .measure = "steps in the last ten trials over those in the first; the range spans both cell types and "
                  "three mazes",
       .evidence = hard_euclidean,
       .estimate = euclidean_late_over_first,
       .criterion = Criterion::at_least(0.75),
       .without_mechanism = {{"maze", "open-field"}},
       .calibration = kChosenMazes},
      {.id = "gd-geodesic-rescue",
       .statement = "Geodesic cells learn those mazes at least as fast as a table",
       .source = "Figure 3",
       .paper_value = "no more steps",
       .measure = "steps relative to the table, for the worst of both cell types and three mazes",
       .evidence = hard,
       .estimate = step_ratio(largest, "geodesic", "tabular"),
       .criterion = Criterion::at_most(1),
       .without_mechanism = walls_ignored(),
       .remark = "Where the embedding folds, as in cup, this fails.",
       .calibration = kChosenMazes},
      {.id = "gd-open-field-same",
       .statement = "In an open field the two metrics learn alike",
       .source = "Results",
       .paper_value = "no difference",
       .measure = "steps of geodesic over Euclidean place cells",
       .evidence = sampled("figure-3", {{"maze", "open-field"}, {"basis", "euclidean-place,geodesic-place"}},
                           1200, 64),
       .estimate = step_ratio(largest, "geodesic-place", "euclidean-place"),
       .criterion = {0.9, 1.1},
       .without_mechanism = {{"maze", "two-rooms"}}},
      {.id = "gd-tiles-speed-learning",
       .statement = "Tiles of a single size also beat the table in open mazes",
       .source = "Results, not shown",
       .paper_value = "similar results",
       .measure = "steps relative to the table, for the worst of three sizes and three mazes",
       .evidence = sampled("tiles", {{"maze", std::string(kEasyMazes)}, {"basis", "tabular,euclidean-tiles"}},
                           200, 48),
       .estimate = step_ratio(largest, "euclidean-tiles", "tabular"),
       .criterion = Criterion::at_most(0.8),
       .without_mechanism = {{"tile_width", "0.05"}},
       .calibration = kChosenMazes},
      {.id = "gd-tiles-need-geodesics",
       .statement = "Behind narrow doors, geodesic tiles beat Euclidean tiles",
       .source = "Results, not shown",
       .paper_value = "similar results",
       .measure = "steps of geodesic over Euclidean tiles, for the worst of three sizes and three mazes",
       .evidence = sampled("tiles", {{"basis", "euclidean-tiles,geodesic-tiles"}}, 160, 24),
       .estimate = step_ratio(largest, "geodesic-tiles", "euclidean-tiles"),
       .criterion = Criterion::at_most(0.95),
       .without_mechanism = walls_ignored(),
       .calibration = kChosenMazes},
      {.id = "gd-geodesic-beats-tiles",
       .statement = "Over all six mazes, geodesic cells do better than tiles",
       .source = "Results, not shown",
       .paper_value = "they tend to",
       .measure = "steps over those of the best of three Euclidean tile sizes; the geometric mean, for the "
                  "worse cell type",
       .evidence = sampled("cells-against-tiles", {}, 120, 16),
       .estimate =
           [](const Result& result) {
             return largest(std::array{against_best_tiles(result, "geodesic-place"),
                                       against_best_tiles(result, "geodesic-grid")});
           },
       .criterion = Criterion::at_most(1),
       .without_mechanism = walls_ignored(),
       .calibration = kChosenMazes},
  };
}

std::vector<Claim> value_claims() {
  const Evidence euclidean =
      sampled("figure-2", {{"basis", "euclidean-grid,euclidean-place"}, {"snapshots", "50,500"}}, 100, 16);
  const Settings geodesic{{"basis", "geodesic-grid,geodesic-place"}};
  const std::string least = "leakage, for the least of both cell types and two mazes";
  return {
      {.id = "gd-euclidean-leak",
       .statement = "Euclidean cells let value leak across walls",
       .source = "Figure 2",
       .paper_value = "visible at trial 50",
       .measure = least,
       .evidence = euclidean,
       .estimate = leakage_after(smallest, 50),
       .criterion = Criterion::at_least(0.25),
       .without_mechanism = geodesic,
       .calibration = kChosenMazes},
      {.id = "gd-leak-persists",
       .statement = "The leak remains after long training",
       .source = "Results",
       .paper_value = "remains",
       .measure = least + ", at trial 500",
       .evidence = euclidean,
       .estimate = leakage_after(smallest, 500),
       .criterion = Criterion::at_least(0.25),
       .without_mechanism = geodesic,
       .calibration = kChosenMazes},
      {.id = "gd-geodesic-no-leak",
       .statement = "Geodesic cells keep value from leaking across walls",
       .source = "Figure 5",
       .paper_value = "no smearing",
       .measure = "leakage at trial 50, for the worst of both cell types and three mazes",
       .evidence =
           sampled("figure-5", {{"basis", "geodesic-grid,geodesic-place"}, {"snapshots", "50"}}, 64, 8),
       .estimate = leakage_after(largest, 50),
       .criterion = Criterion::at_most(0.25),
       .without_mechanism = walls_ignored(),
       .calibration = kChosenMazes},
  };
}

std::vector<Claim> barrier_claims() {
  const std::string locality = "mean loss of peak rate near the wall over that far from it";
  const std::string drawings = ", in four drawings of the maze";
  const std::string settled = "The measure was settled after seeing results.";
  const std::string undecided = "It turns on the paper's drawing of the maze, which we lack.";
  return {
      {.id = "gd-wall-silences-field",
       .statement = "A wall through a field silences it",
       .source = "Figure 7",
       .paper_value = "the field vanishes",
       .measure = "peak rate after over before",
       .evidence = {"figure-7"},
       .estimate =
           [](const Result& result) {
             const Table& cells = result.table("cells");
             return Estimate::exact(cells.number(0, "peak_after") / cells.number(0, "peak_before"));
           },
       .criterion = Criterion::at_most(0.5),
       .without_mechanism = walls_ignored()},
      {.id = "gd-wall-effect-local",
       .statement = "The fields that weaken are mainly near that wall",
       .source = "Figure 7, and the text after it",
       .paper_value = "mainly near the wall",
       .measure = locality,
       .evidence = {"figure-7"},
       .estimate = near_loss_over_far,
       .criterion = Criterion::at_least(2),
       .without_mechanism = walls_ignored(),
       .remark = "Far fields shift a little, but keep their peaks.",
       .calibration = settled},
      {.id = "gd-detour-fields-fade",
       .statement = "In the detour maze, fields near a new barrier fade more often than far ones",
       .source = "Figure 8",
       .paper_value = "mainly near the barrier",
       .measure = "share of near fields whose peak halves, less that of far ones" + drawings,
       .evidence = detour_drawings(),
       .estimate = near_fading_beyond_far,
       .criterion = Criterion::at_least(0.05),
       .documented = Verdict::inconclusive,
       .remark = undecided,
       .calibration = settled},
      {.id = "gd-detour-fields-grow",
       .statement = "In the detour maze, a new barrier makes some fields grow or appear",
       .source = "Figure 8",
       .paper_value = "some do",
       .measure = "cells whose peak doubles, anywhere" + drawings,
       .evidence = detour_drawings(),
       .estimate = grown_anywhere,
       .criterion = Criterion::at_least(1),
       .documented = Verdict::inconclusive,
       .remark = undecided + " Some do in three of our four.",
       .calibration = settled},
      {.id = "gd-detour-effect-local",
       .statement = "In the detour maze, the fields that weaken are mainly near the barrier",
       .source = "Figure 8",
       .paper_value = "mainly near the barrier",
       .measure = locality + drawings,
       .evidence = detour_drawings(),
       .estimate = near_loss_over_far,
       .criterion = Criterion::at_least(2),
       .documented = Verdict::inconclusive,
       .remark = undecided,
       .calibration = settled},
  };
}

std::vector<Claim> field_claims() {
  const std::string spill = "firing beyond walls, geodesic over Euclidean";
  const auto arms = [](const Result& result, std::string_view column) {
    return result.table("arms").number(0, column);
  };
  return {
      {.id = "gd-fields-skirt-walls",
       .statement = "Geodesic place fields tend not to cross walls",
       .source = "Figure 4",
       .paper_value = "shown by example",
       .measure = spill + ", in the worst of three mazes",
       .evidence = {"figure-4"},
       .estimate = spill_ratio("place"),
       .criterion = Criterion::at_most(0.25),
       .without_mechanism = walls_ignored(),
       .calibration = kChosenMazes},
      {.id = "gd-corridor-fields",
       .statement = "Between two boxes, fields follow the corridor",
       .source = "Figure 6",
       .paper_value = "shown by example",
       .measure = spill,
       .evidence = {"figure-6"},
       .estimate = spill_ratio("place"),
       .criterion = Criterion::at_most(0.25),
       .without_mechanism = walls_ignored()},
      {.id = "gd-hairpin-walls",
       .statement = "In the hairpin maze, grid fields do not cross walls",
       .source = "Figure 9",
       .paper_value = "shown by example",
       .measure = "correlation of neighbouring arms",
       .evidence = {"figure-9"},
       .estimate = [=](const Result& result) { return Estimate::exact(arms(result, "adjacent")); },
       .criterion = Criterion::at_most(0.3),
       .without_mechanism = walls_ignored()},
      {.id = "gd-hairpin-alternation",
       .statement = "Unlike recorded cells, the model's do not repeat in alternate arms",
       .source = "Discussion",
       .paper_value = "not captured by the model",
       .measure = "correlation of alternate arms minus that of neighbours",
       .evidence = {"figure-9"},
       .estimate =
           [=](const Result& result) {
             return Estimate::exact(arms(result, "alternate") - arms(result, "adjacent"));
           },
       .criterion = Criterion::at_most(0.1),
       .without_mechanism = {{"turns", "reset"}},
       .remark = "The embedding straightens the maze into one line, on which nothing marks the turns. "
                 "Euclidean cells do not alternate either; the control adds the resetting that the paper "
                 "says its model lacks."},
      {.id = "gd-summed-cells-inherit",
       .statement = "Place cells summed from grid cells inherit their geometry",
       .source = "Discussion, not shown",
       .paper_value = "they do",
       .measure = spill + ", in the worst of three mazes",
       .evidence = {"summed-cells"},
       .estimate = spill_ratio("summed"),
       .criterion = Criterion::at_most(0.25),
       .without_mechanism = walls_ignored(),
       .calibration = kChosenMazes},
      {.id = "gd-track-directional",
       .statement = "On a linear track, place fields tend to be for one direction",
       .source = "Discussion, not simulated",
       .paper_value = "they tend to",
       .measure = "share of cells with under half their peak rate the other way",
       .evidence = {"track"},
       .estimate =
           [](const Result& result) {
             return Estimate::exact(result.table("directions").number(0, "one_way"));
           },
       .criterion = Criterion::at_least(0.5),
       .without_mechanism = {{"turning", "anywhere"}}},
  };
}

}  // namespace

std::vector<Claim> claims() {
  return joined({learning_claims(), value_claims(), field_claims(), barrier_claims()});
}

}  // namespace wayfield::gustafson_daw
