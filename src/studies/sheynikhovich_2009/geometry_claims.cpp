// Simulation 3, and what the paper's discussion and predictions say of geometry.
#include "studies/sheynikhovich_2009/claims.hpp"

namespace wayfield::sheynikhovich {
namespace {

Estimate worst_reorientation_gap(const Result& result) {
  std::vector<Estimate> gaps;
  for (const auto& [measure, published] :
       {std::pair{"correct", 45.0}, {"rotational", 27.0}, {"miss", 28.0}}) {
    const Estimate ours = measured(result, measure);
    gaps.push_back({std::abs(ours.value - published),
                    std::max({0.0, ours.low - published, published - ours.high}),
                    std::max(ours.high - published, published - ours.low)});
  }
  return largest(gaps);
}

Estimate rotational_share_of_errors(const Result& result) {
  const Estimate rotational = measured(result, "rotational");
  const Estimate miss = measured(result, "miss");
  const auto share = [](double own, double other) { return own > 0 ? own / (own + other) : 0; };
  return {share(rotational.value, miss.value), share(rotational.low, miss.high),
          share(rotational.high, miss.low)};
}

Estimate spread_over_starts(const Result& result) {
  std::vector<Estimate> errors;
  for (const char* start : {"centre", "east", "north", "west", "south"})
    errors.push_back(measured(result, std::string("rotational_") + start));
  const Estimate most = largest(errors);
  const Estimate least = smallest(errors);
  return {most.value - least.value, std::max(0.0, most.low - least.high), most.high - least.low};
}

Estimator above_fixed_start(const std::string& task) {
  return [=](const Result& result) {
    return difference(measured(result, task, "late_ratio"), measured(result, "late_ratio"));
  };
}

Evidence disoriented(const std::string& preset, Settings settings, int quick_rats = 4) {
  return rats(preset, std::move(settings), quick_rats, {{"trials", "400"}});
}

std::vector<Claim> reorientation_claims() {
  const Evidence beliefs = rats("figure-12-activity", {}, 12, {{"trials", "100"}});
  const Evidence marked = rats("figure-11", {{"room", "b-ii"}, {"tally", "by-start"}}, 100,
                               {{"trials", "200"}}, {{"runs", "60"}});
  // With fewer views the starts differ less, so even the quick check stores the paper's 3,000.
  Evidence well_explored = marked;
  well_explored.quick = {{"runs", "45"}, {"trials", "200"}};
  const auto view_fields_in = [](const char* room) {
    return rats("figure-12", {{"bin", "0.3"}, {"room", room}}, 9, {});
  };
  const Settings told{{"entry", "told"}};
  const Settings no_landmarks{{"landmarks", "none"}};
  const std::string fitted =
      "The marked box's landmarks and five starts are ours, and were fitted to the paper's percentages.";
  const std::string fitted_room = "The marked box's landmarks were fitted to Figure 11C.";
  const std::string by_halves =
      fitted_room +
      " The measure was settled after seeing that a radius of 20 cm cuts off the peak's own skirts.";
  return {
      {.id = "sca-cheng",
       .statement =
           "In the box with marked corners, reorientation goes as in the paper's simulation of Cheng's rats",
       .source = "Figure 11C",
       .paper_value = "45% correct, 27% rotational, 28% missed",
       .measure = "the largest of the three gaps, in percentage points",
       .evidence = marked,
       .estimate = worst_reorientation_gap,
       .criterion = Criterion::at_most(10),
       .provisos = {{"rotational over correct", mean_of("error_ratio"), Criterion::at_most(0.85)}},
       .without_mechanism = no_landmarks,
       .calibration = fitted},
      {.id = "sca-errors-anywhere",
       .statement = "Rotational errors do not depend on the starting place",
       .source = "Discussion",
       .paper_value = "they do not",
       .measure = "the most less the fewest among the marked box's five starts, in percentage points",
       .evidence = well_explored,
       .estimate = spread_over_starts,
       .criterion = Criterion::at_most(15),
       .documented = Verdict::differs,
       .remark = "The rat errs far more at some starts than at others.",
       .calibration = fitted},
      {.id = "sca-cue-rich",
       .statement = "Among many cues there are no errors",
       .source = "Figure 11C",
       .paper_value = "100% correct",
       .measure = "percent correct in the room with many cues",
       .evidence = disoriented("figure-11", {{"room", "n-i"}}),
       .estimate = mean_of("correct"),
       .criterion = Criterion::at_least(99),
       .without_mechanism = no_landmarks,
       .calibration = "The room's size is ours; smaller ones gave a few errors."},
      {.id = "sca-symmetric",
       .statement =
           "In a plain box, rotational errors are as common as correct choices, and are most of the errors",
       .source = "Figures 11C and 12A",
       .paper_value = "equal, and about 70% of errors",
       .measure = "rotational over correct in the small plain box",
       .evidence = disoriented("figure-11", {{"room", "n-iiia"}}, 20),
       .estimate = mean_of("error_ratio"),
       .criterion = {0.67, 1.5},
       .provisos = {{"their share of all errors", rotational_share_of_errors, {0.55, 0.85}}},
       .without_mechanism = {{"landmarks", "0.3,1.5"}, {"landmark_size", "0.15"}},
       .remark =
           "The equality follows from the symmetry. As printed, it holds too, but most errors are misses.",
       .departures = {{"stored_heading",
                       {{"stored_heading", "true"}},
                       "Views are stored with the true heading, and not with that of equation A11."},
                      tall_eye()}},
      {.id = "sca-double-view-fields",
       .statement = "View cells in the box with marked corners have a second field at the opposite place",
       .source = "Figure 12B",
       .paper_value = "they do",
       .measure = "firing there, over that at the cell's own place",
       .evidence = view_fields_in("b-ii"),
       .estimate = mean_of("opposite"),
       .criterion = Criterion::at_least(0.5),
       .without_mechanism = {{"heading", "known"}},
       .calibration = fitted_room},
      {.id = "sca-double-view-fields-plain",
       .statement = "View cells in the small plain box have a second field too",
       .source = "Figure 12B",
       .paper_value = "they do",
       .measure = "firing at the opposite place, over that at the cell's own",
       .evidence = view_fields_in("n-iiia"),
       .estimate = mean_of("opposite"),
       .criterion = Criterion::at_least(0.5),
       .without_mechanism = {{"heading", "known"}}},
      {.id = "sca-single-view-fields",
       .statement = "Among many cues, view cells have no second field",
       .source = "Figure 12B",
       .paper_value = "they have one peak",
       .measure = "firing at the opposite place, over that at the cell's own",
       .evidence = view_fields_in("n-i"),
       .estimate = mean_of("opposite"),
       .criterion = Criterion::at_most(0.05),
       .without_mechanism = no_landmarks,
       .calibration = "The room's size is ours; smaller ones gave a few errors."},
      {.id = "sca-one-peak",
       .statement =
           "The view cells have one peak: at the rat, or after a rotational error at the opposite place",
       .source = "Figures 12C and 12D",
       .paper_value = "always",
       .measure = "share of their firing in that half of the room, in the lesser of the two cases",
       .evidence = beliefs,
       .estimate =
           [](const Result& result) {
             return smallest(std::array{measured(result, "views_own"), measured(result, "views_opposite")});
           },
       .criterion = Criterion::at_least(0.8),
       .without_mechanism = told,
       .calibration = by_halves},
      {.id = "sca-opposite-place-cells",
       .statement = "After a rotational error, the place cells of the opposite place fire",
       .source = "Predicted",
       .paper_value = "they should",
       .measure = "share of their firing in that half of the room",
       .evidence = beliefs,
       .estimate = mean_of("places_opposite"),
       .criterion = Criterion::at_least(0.8),
       .without_mechanism = told,
       .calibration = by_halves},
      {.id = "sca-errors-kept",
       .statement = "The rat keeps the rotational errors that it made on entering",
       .source = "Simulation 3",
       .paper_value = "they cannot be corrected",
       .measure = "share of them left after two seconds of foraging",
       .evidence = beliefs,
       .estimate = mean_of("errors_kept"),
       .criterion = Criterion::at_least(0.8),
       .without_mechanism = {{"heading", "literal"}},
       .departures = {tracked_heading()}},
  };
}

std::vector<Claim> reference_memory_claims() {
  const auto trained = [](const char* tasks, int quick_rats, Settings full = {}) {
    return rats("figure-11-reference", {{"task", tasks}, {"trials", "100000"}}, quick_rats, {},
                std::move(full));
  };
  Evidence of_any_length = trained("fixed", 6);
  of_any_length.alternatives = {{{"trials", "50000"}}};
  const Settings no_learning{{"beta", "0"}};
  const std::string length =
      "The paper gives the number of trials only in a figure. We chose 100,000, since at the printed rate "
      "the errors have hardly begun to fall after 10,000.";
  const std::string rise = "rise of rotational over correct in the last quarter";
  return {
      {.id = "sca-reference-memory",
       .statement = "From a fixed start, rotational errors fall to about 0.3 of the correct turns",
       .source = "Figure 11D",
       .paper_value = "about 0.3",
       .measure = "rotational over correct in the last quarter; the range spans 100,000 and 50,000 trials",
       .evidence = of_any_length,
       .estimate = mean_of("late_ratio"),
       .criterion = {0.2, 0.4},
       .documented = Verdict::inconclusive,
       .remark = "The errors pass 0.3 between those two lengths, and go on falling.",
       .calibration = length},
      {.id = "sca-reference-falls",
       .statement = "From a fixed start, rotational errors fall with training",
       .source = "Figure 11D",
       .paper_value = "they do, from 1",
       .measure = "rotational over correct in the last quarter",
       .evidence = trained("fixed", 6),
       .estimate = mean_of("late_ratio"),
       .criterion = Criterion::at_most(0.5),
       .without_mechanism = no_learning,
       .calibration = length},
      {.id = "sca-reference-lesion",
       .statement = "A lesion of the taxon pathway brings those errors back",
       .source = "Predicted",
       .paper_value = "more errors",
       .measure = rise,
       .evidence = trained("fixed,lesioned", 30, {{"runs", "30"}}),
       .estimate = above_fixed_start("lesioned"),
       .criterion = Criterion::at_least(0.1),
       .without_mechanism = no_learning,
       .calibration = length},
      {.id = "sca-reference-varied",
       .statement = "Varying the start brings those errors back",
       .source = "Predicted",
       .paper_value = "more errors",
       .measure = rise,
       .evidence = trained("fixed,varied", 13),
       .estimate = above_fixed_start("varied"),
       .criterion = Criterion::at_least(0.1),
       .without_mechanism = no_learning,
       .calibration = length},
  };
}

std::vector<Claim> wall_claims() {
  Evidence shaded = disoriented("shaded-wall", {});
  shaded.alternatives = {{{"north_wall_shade", "1"}}, {{"north_wall_shade", "0"}}};
  const Evidence lowered{"wall-height", {}, {{"runs", "68"}}, {{"runs", "100"}}};
  return {
      {.id = "sca-mid-wall",
       .statement = "A landmark at mid-wall lowers the rotational errors",
       .source = "Predicted",
       .paper_value = "fewer than 27%",
       .measure = "percent rotational errors in the box with marked corners with a striped panel 40 cm wide",
       .evidence = rats("figure-11", {{"room", "b-ii-mid-wall"}}, 10, {{"trials", "200"}}),
       .estimate = mean_of("rotational"),
       .criterion = Criterion::at_most(13.5),
       .without_mechanism = {{"room", "b-ii"}},
       .remark = "They turn into misses, not into correct choices.",
       .calibration = "The panel replaced a plain strip 12 cm wide, which made little difference."},
      {.id = "sca-distinct-landmarks",
       .statement = "Landmarks that differ more lower the rotational errors",
       .source = "Predicted",
       .paper_value = "fewer than 27%",
       .measure = "percent rotational errors in the box with marked corners with bars of another slant in "
                  "each corner",
       .evidence = disoriented("figure-11", {{"room", "b-ii"}, {"landmark_shapes", "bars"}}),
       .estimate = mean_of("rotational"),
       .criterion = Criterion::at_most(13.5),
       .without_mechanism = {{"landmark_shapes", "alike"}},
       .calibration =
           "We tried the bars after finding that the same shapes, twice as wide, made little difference."},
      {.id = "sca-shaded-wall",
       .statement = "A wall of another shade does not stop the rotational errors",
       .source = "Simulation 3, not simulated",
       .paper_value = "it does not",
       .measure = "rotational over correct in a plain box with one wall at 0.4, black or white, the others "
                  "being 0.5",
       .evidence = shaded,
       .estimate = mean_of("error_ratio"),
       .criterion = Criterion::at_least(0.67),
       .documented = Verdict::inconclusive,
       .remark = "It turns on a shade that the paper does not give. The filters ignore brightness, as it "
                 "says, but another shade also changes the contrast of that wall's edges, and a black or a "
                 "white one does help."},
      {.id = "sca-height-view",
       .statement = "Changing the walls' height moves view cells' fields",
       .source = "Predicted",
       .paper_value = "it does",
       .measure = "mean shift in centimetres when 0.6 m becomes 0.4 m",
       .evidence = lowered,
       .estimate = mean_of("view_shift_cm"),
       .criterion = Criterion::at_least(5),
       .without_mechanism = {{"test_height", "0.6"}}},
      {.id = "sca-height-boundary",
       .statement = "It does not move the fields of boundary-vector cells",
       .source = "Predicted",
       .paper_value = "no change",
       .measure = "mean shift in centimetres",
       .evidence = lowered,
       .estimate = mean_of("boundary_shift_cm"),
       .criterion = Criterion::at_most(1),
       .remark = "This follows from their definition, for any wall above the eye.",
       .is_by_construction = true},
      {.id = "sca-transparent-wall",
       .statement = "The filters detect the pool's edge through a transparent wall",
       .source = "Figure 13",
       .paper_value = "they do",
       .measure = "response to the bare edge, over that to the opaque wall",
       .evidence = {"figure-13"},
       .estimate = mean_of("edge_share"),
       .criterion = Criterion::at_least(0.25),
       .without_mechanism = {{"floor_shade", "1"}}},
  };
}

}  // namespace

std::vector<Claim> geometry_claims() {
  return joined({reorientation_claims(), reference_memory_claims(), wall_claims()});
}

}  // namespace wayfield::sheynikhovich
