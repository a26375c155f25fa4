// The paper gives one number; the other criteria are our reading of its words.
#include "studies/alabi_2022/paper.hpp"

namespace wayfield::alabi {
namespace {

Evidence robots(const std::string& preset, int quick, int full) {
  return {preset, {}, {{"runs", std::to_string(quick)}}, {{"runs", std::to_string(full)}}};
}

// The layouts of the paper's Mazes 1 and 2 are unknown, so a claim that two walls leave open tries a bar too.
Evidence in_both_mazes(Evidence evidence, int quick) {
  evidence.quick = {{"runs", std::to_string(quick)}};
  evidence.alternatives = {{{"arena", "bar"}}};
  return evidence;
}

Estimate indirectness(const Result& result, size_t run) {
  return estimate_in(result.table("rounds"), run - 1, "indirectness");
}

Estimate fourth_run(const Result& result) { return indirectness(result, 4); }

Estimator over_first_run(size_t run) {
  return [run](const Result& result) {
    return ratio_bounds(indirectness(result, run), indirectness(result, 1));
  };
}

Estimate fourth_run_over_second(const Result& result) {
  return ratio(indirectness(result, 4), indirectness(result, 2));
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

Estimate second_reach_over_first(const Result& result) {
  return ratio(estimate_in(result.table("maps"), 1, "reach"), estimate_in(result.table("maps"), 0, "reach"));
}

std::vector<Claim> field_claims() {
  Evidence fields = robots("figure-2", 6, 20);
  Evidence cross = robots("figure-9", 8, 20);
  fields.both = cross.both = {{"field_geometry", "on"}};
  const std::string among_walls =
      "Figure 2 does not say which mazes it shows. With two walls the share lies on our bound, and round a "
      "bar, whose two sides look alike, it is about 0.7.";
  return {
      {.id = "avm-fields-cover",
       .statement = "Place fields cover the whole arena",
       .source = "Section 4.2",
       .paper_value = "an aim, not a result",
       .measure = "share of the floor where some cell fires",
       .evidence = fields,
       .estimate = first_row("fields", "coverage"),
       .criterion = Criterion::at_least(0.99),
       .remark = "Ours do so even before the competitive learning that is meant to ensure it.",
       .is_our_question = true},
      {.id = "avm-fields-compact",
       .statement = "In the open arena, fields are single patches after the dry run",
       .source = "Figure 2",
       .paper_value = "localized",
       .measure = "share of fields with 90% of their firing in one patch",
       .evidence = fields,
       .estimate = first_row("fields", "single"),
       .criterion = Criterion::at_least(0.9),
       .without_mechanism = {{"dry_run", "0"}},
       .remark = among_walls},
      {.id = "avm-fields-convex",
       .statement = "In the open arena, fields are convex after the dry run",
       .source = "Figure 2 and Section 6",
       .paper_value = "convex",
       .measure = "mean share of its convex hull that a field fills",
       .evidence = fields,
       .estimate = first_row("geometry", "convexity"),
       .criterion = Criterion::at_least(0.9),
       .without_mechanism = {{"dry_run", "0"}},
       .remark = among_walls},
      {.id = "avm-aliased-fields",
       .statement = "Among four like compartments, some cells have several fields",
       .source = "Figure 9",
       .paper_value = "shown by example",
       .measure = "share of fields that are single patches",
       .evidence = cross,
       .estimate = first_row("fields", "single"),
       .criterion = Criterion::at_most(0.9),
       .without_mechanism = {{"context", "large-fields"}}},
      {.id = "avm-repeats-alike",
       .statement = "A field repeats at places that look alike",
       .source = "Figure 9",
       .paper_value = "shown by example",
       .measure = "share of repeats that lie in the most alike tenth of the other compartments",
       .evidence = cross,
       .estimate = first_row("geometry", "alike"),
       .criterion = Criterion::at_least(0.5),
       .without_mechanism = {{"context", "grid"}, {"context_gain", "4"}}},
  };
}

std::vector<Claim> navigation_claims() {
  Evidence open = robots("figure-5", 900, 1000);
  Evidence walls = robots("figure-7", 225, 400);
  Evidence cross = robots("figure-7-cross", 135, 200);
  open.both = walls.both = cross.both = {{"explored_map", "on"}};
  open.both.emplace_back("batches", "on");
  // These are the same runs, but their links open Figure 3's map and Figure 6's plot.
  const auto shown_as = [&](const char* preset) {
    Evidence same = open;
    same.preset = preset;
    same.both.insert(same.both.end(), {{"start", "random"}, {"visits", "4"}});
    return same;
  };
  // An inconclusive claim never stops early, so it takes only the robots of the others' first look.
  Evidence few_open = open;
  few_open.quick = {{"runs", "118"}};
  // The printed boundary cells are half as wide, and so twice as strong, as those that a gain of 1 matches.
  const Settings no_aliasing{{"context", "large-fields"}, {"context_gain", "2"}};
  const std::string where_explored =
      "We confined the measure to the explored floor, as Section 4.4.1 does, after seeing results on the "
      "whole floor.";
  const Settings no_replay{{"replay", "off"}};
  const Settings no_spreading{{"replay_steps", "1"}};
  // Section 5.2 says that indirectness decreases over the four runs. That it must halve is our bound.
  const Proviso falls{"the median indirectness of run 4 over run 1", over_first_run(4),
                      Criterion::at_most(0.5)};
  return {
      {.id = "avm-reward-map",
       .statement = "One replay gives a map that falls with distance from the goal",
       .source = "Figure 3",
       .paper_value = "shown by example",
       .measure = "median rank correlation of the map with distance where run 1 went",
       .evidence = shown_as("figure-3"),
       .estimate = correlation_named("explored-map"),
       .criterion = Criterion::at_most(-0.5),
       .without_mechanism = no_spreading,
       .remark = "Over the whole floor, much of which the robot has not seen, the correlation is about −0.3.",
       .calibration = where_explored},
      {.id = "avm-one-shot",
       .statement = "The second run is far more direct than the first",
       .source = "Figures 4 and 5",
       .paper_value = "rapid, one-shot learning",
       .measure = "median indirectness of run 2 over run 1",
       .evidence = few_open,
       .estimate = over_first_run(2),
       .criterion = Criterion::at_most(0.25),
       .documented = Verdict::inconclusive,
       .remark = "The second run is much better, but the ratio lies on our bound of a quarter. The paper "
                 "states no size. The repaired model gives about 0.03."},
      {.id = "avm-first-fall-largest",
       .statement = "Indirectness falls most from run 1 to run 2",
       .source = "Figure 5",
       .paper_value = "a fall over four runs, greatest at first",
       .measure = "that fall minus the fall from run 2 to run 4, in medians",
       .evidence = open,
       .estimate = first_fall_lead,
       .criterion = Criterion::at_least(0),
       .provisos = {falls},
       .without_mechanism = no_replay},
      {.id = "avm-keeps-improving",
       .statement = "Paths go on improving from run 2 to run 4",
       .source = "Figures 4 and 5",
       .paper_value = "progressively more direct",
       .measure = "median indirectness of run 4 over run 2",
       .evidence = open,
       .estimate = fourth_run_over_second,
       .criterion = Criterion::at_most(0.8),
       .provisos = {falls},
       .without_mechanism = no_replay},
      {.id = "avm-pearson",
       .statement = "A longer first run makes the second more direct, by Pearson's r",
       .source = "Figure 6",
       .paper_value = "−0.53, from 20 robots",
       .measure = "share of batches of 20 robots whose r is −0.53 or lower",
       .evidence = shown_as("figure-6"),
       .estimate = correlation_named("batch-share"),
       .criterion = {0.025, 0.975},
       .documented = Verdict::differs,
       .remark = "Most of our batches have the paper's sign, but very few have its size. Our robot is a "
                 "reconstruction, so this says little about the authors' own. The trend shows by rank."},
      {.id = "avm-spearman",
       .statement = "A longer first run makes the second more direct, by rank",
       .source = "Figure 6",
       .paper_value = "not stated",
       .measure = "Spearman's rank correlation",
       .evidence = shown_as("figure-6"),
       .estimate = correlation_named("spearman"),
       .criterion = Criterion::at_most(0),
       .is_our_question = true},
      {.id = "avm-obstacles",
       .statement = "The robot learns a way round obstacles",
       .source = "Figure 7",
       .paper_value = "efficient paths",
       .measure = "median indirectness of run 3 over run 1, with two walls",
       .evidence = walls,
       .estimate = over_first_run(3),
       .criterion = Criterion::at_most(0.25),
       .without_mechanism = no_replay,
       .remark = "Round a bar, whose two sides look alike, the ratio is about 0.3."},
      {.id = "avm-obstacles-direct",
       .statement = "Its way round obstacles becomes direct",
       .source = "Figure 7",
       .paper_value = "direct, efficient paths",
       .measure = "median indirectness of run 4, with two walls",
       .evidence = walls,
       .estimate = fourth_run,
       .criterion = Criterion::at_most(1),
       .documented = Verdict::differs,
       .remark = "The paper shows one robot in each of two mazes, whose layouts we do not know. Our arena "
                 "with a bar gives much the same value. The repaired model comes near the bound, but no "
                 "departure that we tried meets it."},
      {.id = "avm-obstacle-map",
       .statement = "Among obstacles too, the map falls with distance along paths",
       .source = "Figure 8",
       .paper_value = "shown by example",
       .measure = "median rank correlation of the map with distance where run 1 went; the range spans two "
                  "walls and a bar",
       .evidence = in_both_mazes(walls, 29),
       .estimate = correlation_named("explored-map"),
       .criterion = Criterion::at_most(-0.5),
       .documented = Verdict::inconclusive,
       .remark = "The map does fall. With two walls the correlation lies on our bound, and round a bar it is "
                 "a little weaker.",
       .calibration = where_explored},
      {.id = "avm-aliased-runs",
       .statement = "In four like compartments the robot keeps meandering",
       .source = "Figure 7",
       .paper_value = "it struggles",
       .measure = "median indirectness of run 4",
       .evidence = cross,
       .estimate = fourth_run,
       .criterion = Criterion::at_least(3),
       .without_mechanism = no_aliasing,
       .calibration = "We raised the bound from 1.5, which the printed model exceeds even without aliasing."},
      {.id = "avm-aliased-map",
       .statement = "In four like compartments the first map is a poor guide",
       .source = "Figures 7 and 8",
       .paper_value = "useful in the other mazes only",
       .measure = "median rank correlation of the map with distance where run 1 went, in the cross",
       .evidence = cross,
       .estimate = correlation_named("explored-map"),
       .criterion = Criterion::at_least(-0.5),
       .without_mechanism = no_aliasing,
       .calibration = where_explored},
  };
}

std::vector<Claim> new_goal_claims() {
  const Evidence goals = robots("figure-10", 14, 40);
  const Settings no_spreading{{"replay_steps", "1"}};
  return {
      {.id = "avm-new-goals",
       .statement = "After wide exploration, a new goal gets its map by replay alone",
       .source = "Figure 10a",
       .paper_value = "shown by example",
       .measure = "rank correlation of the map with distance",
       .evidence = goals,
       .estimate = first_row("maps", "correlation"),
       .criterion = Criterion::at_most(-0.8),
       .without_mechanism = no_spreading},
      {.id = "avm-narrow-exploration",
       .statement = "After narrow exploration, such maps reach much less far",
       .source = "Figure 10b",
       .paper_value = "only the explored region",
       .measure = "share of the floor reached, narrow over wide",
       .evidence = goals,
       .estimate = second_reach_over_first,
       .criterion = Criterion::at_most(0.5),
       .without_mechanism = {{"exploration", "20000,19000"}}},
      {.id = "avm-new-goals-walls",
       .statement = "Among walls too, a new goal gets its map by replay alone",
       .source = "Figure 10c",
       .paper_value = "shown by example",
       .measure =
           "rank correlation of the map with distance along paths; the range spans two walls and a bar",
       .evidence = in_both_mazes(robots("figure-10-walls", 40, 100), 6),
       .estimate = first_row("maps", "correlation"),
       .criterion = Criterion::at_most(-0.8),
       .documented = Verdict::inconclusive,
       .remark = "With two walls the correlation lies on our bound. Round a bar, whose two sides look alike, "
                 "it clearly misses the bound."},
      {.id = "avm-unvisited-goal",
       .statement = "A goal where the robot has never been gets a far more limited map",
       .source = "Figure 10b, its last map",
       .paper_value = "shown by example",
       .measure = "share of the floor reached, from unvisited over visited goals",
       .evidence = robots("figure-10-unvisited", 32, 40),
       .estimate = second_reach_over_first,
       .criterion = Criterion::at_most(0.5),
       .without_mechanism = {{"exploration", "20000"}},
       .calibration = "The measure was settled after seeing results."},
  };
}

}  // namespace

std::vector<Claim> claims() { return joined({field_claims(), navigation_claims(), new_goal_claims()}); }

}  // namespace wayfield::alabi
