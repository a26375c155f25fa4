// The paper states its results in words, so each criterion is our reading of them.
#include "studies/gustafson_daw_2011/paper.hpp"
#include "studies/gustafson_daw_2011/parameters.hpp"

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

Estimator near_count(const std::string& column) {
  return [=](const Result& result) { return Estimate::exact(in_group(result, "near", column)); };
}

Estimate near_over_far(const Result& result) {
  if (in_group(result, "near", "cells") == 0 || in_group(result, "far", "cells") == 0)
    return Estimate::exact(1);
  const double far = in_group(result, "far", "mean_change");
  return Estimate::exact(far > 0 ? in_group(result, "near", "mean_change") / far : 1);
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

std::vector<Claim> learning_claims() {
  const Evidence easy = sampled("figure-1", {}, 300, 24);
  const Evidence hard = sampled("figure-3", {}, 48, 8);
  const Settings tiny_fields{{"field_scale", "0.02"}};
  const Settings open_field{{"maze", "open-field"}};
  const std::string worst_to_table = "steps relative to the table, in the worst of three mazes";
  return {
      {"gd-place-cells-speed-learning", "Place cells learn open mazes much faster than a table", "Figure 1",
       "far fewer steps", worst_to_table, easy, step_ratio(largest, "euclidean-place", "tabular"),
       Criterion::at_most(0.8), tiny_fields},
      {"gd-grid-cells-speed-learning", "Grid cells learn open mazes much faster than a table", "Figure 1",
       "far fewer steps", worst_to_table, easy, step_ratio(largest, "euclidean-grid", "tabular"),
       Criterion::at_most(0.8), tiny_fields},
      {"gd-euclidean-collapse", "Behind narrow doors, Euclidean cells do worse than a table", "Figure 3",
       "more steps", "steps relative to the table, for the best of both cell types and three mazes", hard,
       step_ratio(smallest, "euclidean", "tabular"), Criterion::at_least(1), open_field, true,
       Verdict::reproduced,
       "The reconstructed mazes were chosen to show this effect; the survey counts how often generated mazes "
       "do."},
      {"gd-geodesic-rescue", "Geodesic cells learn those mazes at least as fast as a table", "Figure 3",
       "no more steps", "steps relative to the table, for the worst of both cell types and three mazes", hard,
       step_ratio(largest, "geodesic", "tabular"), Criterion::at_most(1), walls_ignored(), true,
       Verdict::reproduced, "The same chosen mazes. Where the embedding folds, as in cup, this fails."},
      {"gd-open-field-same",
       "In an open field the two metrics learn alike",
       "Results",
       "no difference",
       "steps of geodesic over Euclidean place cells",
       sampled("figure-3", {{"maze", "open-field"}, {"basis", "euclidean-place,geodesic-place"}}, 1200, 64),
       step_ratio(largest, "geodesic-place", "euclidean-place"),
       {0.9, 1.1},
       {{"maze", "two-rooms"}}},
      {"gd-tiles-speed-learning",
       "Tiles of a single size also beat the table in open mazes",
       "Results, not shown",
       "similar results",
       "steps relative to the table, for the worst of three sizes and three mazes",
       sampled("tiles", {{"maze", std::string(kEasyMazes)}, {"basis", "tabular,euclidean-tiles"}}, 100, 12),
       step_ratio(largest, "euclidean-tiles", "tabular"),
       Criterion::at_most(0.8),
       {{"tile_width", "0.05"}}},
      {"gd-tiles-need-geodesics", "Behind narrow doors, geodesic tiles beat Euclidean tiles",
       "Results, not shown", "similar results",
       "steps of geodesic over Euclidean tiles, for the worst of three sizes and three mazes",
       sampled("tiles", {{"basis", "euclidean-tiles,geodesic-tiles"}}, 32, 4),
       step_ratio(largest, "geodesic-tiles", "euclidean-tiles"), Criterion::at_most(1), walls_ignored(),
       true},
  };
}

std::vector<Claim> value_claims() {
  const Evidence euclidean =
      sampled("figure-2", {{"basis", "euclidean-grid,euclidean-place"}, {"snapshots", "50,500"}}, 100, 16);
  const Settings table_only{{"basis", "tabular"}};
  const std::string least = "leakage, for the least of both cell types and two mazes";
  return {
      {"gd-euclidean-leak", "Euclidean cells let value leak across walls", "Figure 2", "visible at trial 50",
       least, euclidean, leakage_after(smallest, 50), Criterion::at_least(0.25), table_only},
      {"gd-leak-persists", "The leak remains after long training", "Results", "remains",
       least + ", at trial 500", euclidean, leakage_after(smallest, 500), Criterion::at_least(0.25),
       table_only},
      {"gd-geodesic-no-leak", "Geodesic cells keep value from leaking across walls", "Figure 5",
       "no smearing", "leakage at trial 50, for the worst of both cell types and three mazes",
       sampled("figure-5", {{"basis", "geodesic-grid,geodesic-place"}, {"snapshots", "50"}}, 64, 8),
       leakage_after(largest, 50), Criterion::at_most(0.25), walls_ignored()},
  };
}

std::vector<Claim> field_claims() {
  const std::string spill = "firing beyond walls, geodesic over Euclidean";
  const std::string locality = "mean change of fields near the wall over that of far ones";
  const auto arms = [](const Result& result, std::string_view column) {
    return result.table("arms").number(0, column);
  };
  return {
      {"gd-fields-skirt-walls",
       "Geodesic place fields tend not to cross walls",
       "Figure 4",
       "shown by example",
       spill + ", in the worst of three mazes",
       {"figure-4"},
       spill_ratio("place"),
       Criterion::at_most(0.25),
       walls_ignored()},
      {"gd-corridor-fields",
       "Between two boxes, fields follow the corridor",
       "Figure 6",
       "shown by example",
       spill,
       {"figure-6"},
       spill_ratio("place"),
       Criterion::at_most(0.25),
       walls_ignored()},
      {"gd-wall-silences-field",
       "A wall through a field silences it",
       "Figure 7",
       "the field vanishes",
       "peak rate after over before",
       {"figure-7"},
       [](const Result& result) {
         const Table& cells = result.table("cells");
         return Estimate::exact(cells.number(0, "peak_after") / cells.number(0, "peak_before"));
       },
       Criterion::at_most(0.5),
       walls_ignored()},
      {"gd-wall-effect-local",
       "Fields far from that wall change much less",
       "Figure 7",
       "mainly near the wall",
       locality,
       {"figure-7"},
       near_over_far,
       Criterion::at_least(2),
       walls_ignored(),
       false,
       Verdict::differs,
       "The paper refits the cells to each embedding's extent, which shifts distant fields too. With "
       "frame=kept, our addition, distant fields keep their peaks and only nearby ones fade, though the "
       "ratio still falls short."},
      {"gd-detour-fields-fade",
       "In the detour maze, some fields near a new barrier fade",
       "Figure 8",
       "some do",
       "near cells whose peak halves",
       {"figure-8"},
       near_count("faded"),
       Criterion::at_least(1),
       walls_ignored()},
      {"gd-detour-fields-grow",
       "In the detour maze, some fields near it grow or appear",
       "Figure 8",
       "some do",
       "near cells whose peak doubles",
       {"figure-8"},
       near_count("grown"),
       Criterion::at_least(1),
       walls_ignored()},
      {"gd-detour-effect-local",
       "In the detour maze, changes are mainly near the barrier",
       "Figure 8",
       "mainly near the barrier",
       locality,
       {"figure-8"},
       near_over_far,
       Criterion::at_least(2),
       walls_ignored(),
       false,
       Verdict::differs,
       "Closing the alley reshapes the whole embedding, and refitting the cells to it moves every field. "
       "With frame=kept, nearby fields do change more, but by less than twice. The maze is our "
       "reconstruction."},
      {"gd-hairpin-walls",
       "In the hairpin maze, grid fields do not cross walls",
       "Figure 9",
       "shown by example",
       "correlation of neighbouring arms",
       {"figure-9"},
       [=](const Result& result) { return Estimate::exact(arms(result, "adjacent")); },
       Criterion::at_most(0.3),
       walls_ignored()},
      {"gd-hairpin-alternation",
       "Alternate arms are more alike than neighbouring arms",
       "Figure 9",
       "seen in recordings; the model shares only some features",
       "correlation of alternate arms minus that of neighbours",
       {"figure-9"},
       [=](const Result& result) {
         return Estimate::exact(arms(result, "alternate") - arms(result, "adjacent"));
       },
       Criterion::at_least(0.1),
       walls_ignored(),
       false,
       Verdict::differs,
       "The embedding straightens the maze into one line, on which nothing marks the turns. The paper itself "
       "notes that its model lacks the resetting at turns that the recordings suggest."},
      {"gd-summed-cells-inherit",
       "Place cells summed from grid cells inherit their geometry",
       "Discussion, not shown",
       "they do",
       spill + ", in the worst of three mazes",
       {"summed-cells"},
       spill_ratio("summed"),
       Criterion::at_most(0.25),
       walls_ignored()},
  };
}

}  // namespace

std::vector<Claim> claims() {
  std::vector<Claim> all;
  for (const auto& group : {learning_claims(), value_claims(), field_claims()})
    all.insert(all.end(), group.begin(), group.end());
  return all;
}

}  // namespace wayfield::gustafson_daw
