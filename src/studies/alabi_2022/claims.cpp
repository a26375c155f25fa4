// The paper gives one number; the other criteria are our reading of its words. The model's defaults were
// calibrated to make it learn, so every claim but the failed one is flagged.
#include "studies/alabi_2022/paper.hpp"

namespace wayfield::alabi {
namespace {

Evidence robots(const std::string& preset, int quick, int full) {
  return {preset, {}, {{"runs", std::to_string(quick)}}, {{"runs", std::to_string(full)}}};
}

Estimate indirectness(const Result& result, size_t run) {
  return estimate_in(result.table("rounds"), run - 1, "indirectness");
}

Estimator over_first_run(size_t run) {
  return [run](const Result& result) {
    return ratio_bounds(indirectness(result, run), indirectness(result, 1));
  };
}

Estimate first_fall_lead(const Result& result) {
  const Estimate first = indirectness(result, 1);
  const Estimate second = indirectness(result, 2);
  const Estimate last = indirectness(result, 4);
  return {first.value - 2 * second.value + last.value, first.low - 2 * second.high + last.low,
          first.high - 2 * second.low + last.high};
}

Estimator correlation_named(const std::string& name) {
  return [name](const Result& result) {
    const Table& table = result.table("correlations");
    return estimate_in(table, rows_where(table, "measure", name).at(0), "value");
  };
}

Estimator first_row(const std::string& table, const std::string& column) {
  return [=](const Result& result) { return estimate_in(result.table(table), 0, column); };
}

// A control needs only enough robots to show that the effect has gone.
Settings control(const std::string& name, const std::string& value) {
  return {{name, value}, {"runs", "12"}};
}

}  // namespace

std::vector<Claim> claims() {
  const Evidence open = robots("figure-5", 200, 1000);
  Evidence walls = robots("figure-7", 100, 400);
  walls.quick.emplace_back("visits", "3");  // its claims read no later run
  const Evidence fields = robots("figure-2", 4, 20);
  const Evidence goals = robots("figure-10", 6, 40);
  std::vector<Claim> all{
      {"avm-fields-cover",
       "Place fields cover the whole arena",
       "Figure 2",
       "they do",
       "share of the floor where some cell fires",
       fields,
       first_row("fields", "coverage"),
       Criterion::at_least(0.99),
       {{"feedforward_inhibition", "0.6"}}},
      {"avm-fields-compact",
       "After the dry run, fields are single patches",
       "Figure 2",
       "compact, convex",
       "share of fields with 90% of their firing in one patch",
       fields,
       first_row("fields", "single"),
       Criterion::at_least(0.9),
       {{"dry_run", "0"}}},
      {"avm-reward-map", "One replay gives a map that falls with distance from the goal", "Figure 3",
       "shown by example", "median rank correlation of the map with distance", open, correlation_named("map"),
       Criterion::at_most(-0.5), control("replay", "off")},
      {"avm-one-shot", "The second run is far more direct than the first", "Figures 4 and 5",
       "far more direct", "median indirectness of run 2 over run 1", open, over_first_run(2),
       Criterion::at_most(0.25), control("replay", "off")},
      {"avm-first-fall-largest", "Indirectness falls most from run 1 to run 2", "Figure 5",
       "the greatest fall", "that fall minus the fall from run 2 to run 4, in medians", open, first_fall_lead,
       Criterion::at_least(0), control("preplay", "off")},
      {"avm-pearson",
       "A longer first run makes the second more direct, by Pearson's r",
       "Figure 6",
       "−0.53",
       "Pearson's r",
       open,
       correlation_named("pearson"),
       {-0.73, -0.33},
       control("preplay", "off"),
       false,
       Verdict::differs,
       "A few very indirect second runs dominate Pearson's r, and it is near zero in a large sample. The "
       "trend shows by rank."},
      {"avm-spearman",
       "A longer first run makes the second more direct, by rank",
       "Figure 6",
       "negative",
       "Spearman's rank correlation",
       open,
       correlation_named("spearman"),
       Criterion::at_most(0),
       {{"preplay", "off"}, {"visits", "2"}, {"runs", "40"}}},
      {"avm-obstacles", "The robot learns a way round obstacles", "Figure 7", "efficient paths",
       "median indirectness of run 3 over run 1, with two walls", walls, over_first_run(3),
       Criterion::at_most(0.25), control("replay", "off")},
      {"avm-obstacle-map", "Among obstacles too, the map falls with distance along paths", "Figure 8",
       "shown by example", "median rank correlation of the map with distance, with two walls", walls,
       correlation_named("map"), Criterion::at_most(-0.5), control("replay", "off")},
      {"avm-aliased-runs", "In four like compartments the robot keeps meandering", "Figure 7", "it struggles",
       "median indirectness of run 4", robots("figure-7-cross", 12, 200),
       [](const Result& result) { return indirectness(result, 4); }, Criterion::at_least(1),
       control("arena", "open")},
      {"avm-aliased-fields",
       "There, cells fire in several compartments",
       "Figure 9",
       "shown by example",
       "share of fields that are single patches",
       robots("figure-9", 4, 20),
       first_row("fields", "single"),
       Criterion::at_most(0.9),
       {{"arena", "open"}}},
      {"avm-new-goals",
       "After wide exploration, a new goal gets its map by replay alone",
       "Figure 10",
       "shown by example",
       "rank correlation of the map with distance",
       goals,
       first_row("maps", "correlation"),
       Criterion::at_most(-0.8),
       {{"replay_steps", "1"}, {"runs", "4"}}},
      {"avm-narrow-exploration",
       "After narrow exploration, such maps reach much less far",
       "Figure 10",
       "only the explored region",
       "share of the floor reached, narrow over wide",
       goals,
       [](const Result& result) {
         return ratio(estimate_in(result.table("maps"), 1, "reach"),
                      estimate_in(result.table("maps"), 0, "reach"));
       },
       Criterion::at_most(0.5),
       {{"exploration", "20000,19000"}, {"runs", "4"}}},
  };
  for (Claim& claim : all) claim.is_calibrated = claim.id != "avm-pearson";
  return all;
}

}  // namespace wayfield::alabi
