// Figure 3 and Simulation 1: view, place and grid cells, in a fixed room and in deformed boxes.
#include "studies/sheynikhovich_2009/claims.hpp"

namespace wayfield::sheynikhovich {
namespace {

Settings uncorrected() { return {{"position_correction", "0"}}; }

Evidence deformed(const std::string& preset, Settings both, int quick_rats, Settings quick) {
  both.emplace_back("half_turn", "passes");
  return rats(preset, std::move(both), quick_rats, std::move(quick));
}

// The stretched box is longest the other way, so equation A10 turns it by 90°.
std::vector<Departure> bearings_when_stretched() {
  return {tracked_heading(),
          tall_eye(),
          {"box_entered",
           {{"box_entered", "explored"}},
           "The rat finds its bearings in the box that it explored, and then the walls move."}};
}

// The modules are those whose cells Figure 7 shows, counted from 1.
Estimator least_rescaling(const std::string& length, std::array<int, 3> modules) {
  return [=](const Result& result) {
    std::vector<Estimate> shares;
    for (const int module : modules)
      shares.push_back(measured(result, length, "rescaling_" + std::to_string(module)));
    return smallest(shares);
  };
}

std::vector<Claim> fixed_room_claims() {
  const Evidence square = rats("figure-4", {}, 6, {{"steps", "600"}}, {{"steps", "3000"}});
  const Settings dead_reckoning{{"heading_correction", "0"}, {"position_correction", "0"}};
  return {
      {.id = "sca-view-direction",
       .statement = "A view cell depends only weakly on the heading",
       .source = "Figure 3C",
       .paper_value = "highest at the stored heading",
       .measure = "its rate in the room with many cues after a quarter turn, over that at the stored heading",
       .evidence = {"figure-3", {{"room", "n-i"}}, {{"runs", "3"}}, {{"runs", "20"}}},
       .estimate = mean_of("quarter_turn"),
       .criterion = {0.2, 0.8},
       .without_mechanism = {{"alignment", "off"}}},
      {.id = "sca-stable-place",
       .statement = "Place fields stay put under noisy path integration",
       .source = "Figure 4B",
       .paper_value = "stable",
       .measure = "match of the population to the explored one",
       .evidence = square,
       .estimate = mean_of("familiar", "place_match"),
       .criterion = Criterion::at_least(0.8),
       .without_mechanism = dead_reckoning},
      {.id = "sca-stable-grid",
       .statement = "Grid fields stay put under noisy path integration",
       .source = "Figures 4D and 4E",
       .paper_value = "stable",
       .measure = "share of the time that the bumps are in place",
       .evidence = square,
       .estimate = mean_of("familiar", "grid_match"),
       .criterion = Criterion::at_least(0.8),
       .without_mechanism = dead_reckoning},
      {.id = "sca-cue-rotation",
       .statement = "Fields follow a 90° rotation of the cues",
       .source = "Figures 4C and 4F",
       .paper_value = "they do",
       .measure = "match to the explored population, turned by 90°",
       .evidence = square,
       .estimate = mean_of("rotated", "place_match"),
       .criterion = Criterion::at_least(0.8),
       .without_mechanism = {{"entry", "told"}, {"heading_correction", "0"}}},
      {.id = "sca-literal-heading",
       .statement = "Picking the best heading afresh at every step holds it steady in a plain box",
       .source = "Appendix",
       .paper_value = "not stated",
       .measure = "jumps of over 90° in 100 steps, with no rule for ties",
       .evidence =
           rats("literal-heading", {{"heading", "literal"}}, 68, {{"steps", "400"}}, {{"runs", "60"}}),
       .estimate = mean_of("heading_jumps"),
       .criterion = Criterion::at_most(0.5),
       .documented = Verdict::differs,
       .remark = "A plain box has two equally good headings, and the best one keeps changing between them. "
                 "This is why the printed rat needs a rule for ties.",
       .is_our_question = true},
  };
}

std::vector<Claim> place_field_claims(const Evidence& stretched_floor) {
  const Evidence shrunk =
      deformed("figure-5", {{"test_length", "0.82,0.52"}}, 20, {{"passes", "3"}, {"views", "600"}});
  const Evidence stretched =
      deformed("figure-6", {{"test_length", "1.12"}}, 20, {{"passes", "2"}, {"views", "400"}});
  // Dead reckoning alone never reaches the old middle of so short a track either, but it loses the far end.
  const auto ends_kept = [](const std::string& length) {
    return std::vector<Proviso>{
        {"the match at both ends", mean_of(length, "end_match"), Criterion::at_least(0.75)}};
  };
  return {
      {.id = "sca-ends-kept",
       .statement = "In a shrunk box, fields near the end walls survive",
       .source = "Figure 5A",
       .paper_value = "they do",
       .measure = "peak rate in the box shrunk to 0.52 m; 1 in the explored box",
       .evidence = shrunk,
       .estimate = mean_of("0.52", "end_peak"),
       .criterion = Criterion::at_least(0.75),
       .without_mechanism = uncorrected()},
      {.id = "sca-middle-vanishes",
       .statement = "In a shrunk box, fields from the middle vanish",
       .source = "Figure 5A",
       .paper_value = "they do",
       .measure = "peak rate in the box shrunk to 0.52 m; 1 in the explored box",
       .evidence = shrunk,
       .estimate = mean_of("0.52", "middle_peak"),
       .criterion = Criterion::at_most(0.1),
       .provisos = ends_kept("0.52"),
       .without_mechanism = uncorrected()},
      {.id = "sca-middle-skipped",
       .statement = "No place on a track half as long matches the old middle",
       .source = "Figure 6A",
       .paper_value = "c = 0",
       .measure = "best population match in the box shrunk to 0.82 m",
       .evidence = shrunk,
       .estimate = mean_of("0.82", "middle_match"),
       .criterion = Criterion::at_most(0.1),
       .provisos = ends_kept("0.82"),
       .without_mechanism = uncorrected()},
      {.id = "sca-middle-skipped-shortest",
       .statement = "No place on the shortest track matches the old middle",
       .source = "Figure 6A",
       .paper_value = "c = 0",
       .measure = "best population match in the box shrunk to 0.52 m",
       .evidence = shrunk,
       .estimate = mean_of("0.52", "middle_match"),
       .criterion = Criterion::at_most(0.1),
       .provisos = ends_kept("0.52"),
       .without_mechanism = uncorrected(),
       .calibration =
           "It depends on the spacings: we took ours from Hafting et al. after 30 to 80 cm had failed it."},
      {.id = "sca-middle-early",
       .statement = "On a stretched track the code passes the old middle early",
       .source = "Figure 6B",
       .paper_value = "before halfway",
       .measure = "share of the run done by then, in the box stretched to 1.12 m",
       .evidence = stretched,
       .estimate = mean_of("crossing"),
       .criterion = Criterion::at_most(0.45),
       .without_mechanism = {{"length", "1.12"}}},
      {.id = "sca-fields-double",
       .statement = "In a stretched box, fields from the middle double",
       .source = "Figure 5B",
       .paper_value = "they do",
       .measure = "share with two peaks in the box stretched to 1.12 m",
       .evidence = stretched_floor,
       .estimate = mean_of("1.12", "doubled"),
       .criterion = Criterion::at_least(0.5),
       .without_mechanism = uncorrected(),
       .departures = bearings_when_stretched()},
      {.id = "sca-fields-directional",
       .statement = "Each half of a doubled field belongs to one running direction",
       .source = "Figure 5B",
       .paper_value = "the half nearer the start",
       .measure = "centimetres by which the westward peak lies east of the eastward",
       .evidence = stretched_floor,
       .estimate = mean_of("1.12", "split_cm"),
       .criterion = Criterion::at_least(10),
       .provisos = {{"the share with two peaks", mean_of("1.12", "doubled"), Criterion::at_least(0.5)}},
       .without_mechanism = uncorrected(),
       .departures = bearings_when_stretched()},
  };
}

std::vector<Claim> grid_field_claims(const Evidence& stretched) {
  const Evidence shrunk = deformed("figure-7", {{"test_length", "1.12"}}, 8, {{"passes", "4"}});
  Evidence slightly_shrunk = deformed("figure-7", {{"test_length", "1.42"}}, 12, {{"passes", "4"}});
  // Also within the range that Hafting et al. measured.
  slightly_shrunk.alternatives = {{{"spacing", "0.68"}, {"spacing_step", "0.01"}}};
  const Evidence middling = deformed("figure-5-stretched", {{"test_length", "0.82,0.96"}}, 20,
                                     {{"views", "2000"}, {"passes", "10"}});
  // The paper's fields change near the middle. A rat that has lost its bearings changes them everywhere.
  const auto anchored = [](const std::string& length) {
    return std::vector<Proviso>{{"the share of passes that end with the grids in place",
                                 mean_of(length, "anchored"), Criterion::at_least(0.7)}};
  };
  const std::string rescaling =
      "the least rescaling among the three grids shown, as a share of the box's, in ";
  const std::string gained = "fields that the three grids shown gain from wall to wall, in ";
  const std::string settled = "The measure was settled after seeing results.";
  const std::string spacings =
      "The measure was settled after seeing results, and it depends on our spacings.";
  constexpr double kFieldWidth = 0.14;  // a bump's standard deviation, in periods
  return {
      {.id = "sca-grid-stretches",
       .statement = "A slightly longer box rescales the grid",
       .source = "Figure 7B",
       .paper_value = "it does",
       .measure = rescaling + "the box stretched to 0.66 m",
       .evidence = deformed("figure-5-stretched", {{"test_length", "0.66"}}, 8, {{"passes", "6"}}),
       .estimate = least_rescaling("0.66", {1, 2, 4}),
       .criterion = {0.5, 1.5},
       .without_mechanism = uncorrected(),
       .departures = {tracked_heading()},
       .calibration = settled},
      {.id = "sca-grid-shrinks",
       .statement = "A slightly shorter box rescales the grid",
       .source = "Figure 7A",
       .paper_value = "it does",
       .measure = "the share of rats in which the three grids shown all rescale in the box shrunk to 1.42 m, "
                  "with spacings from 39 cm and from 68 cm",
       .evidence = slightly_shrunk,
       .estimate = mean_of("1.42", "rats_rescaled"),
       .criterion = Criterion::at_least(0.5),
       .documented = Verdict::differs,
       .remark =
           "The printed rat loses its heading on the floor of a plain box. The repaired one keeps it, "
           "and the result then turns on spacings that the paper does not list: a grid rescales only if the "
           "box is cut by well under half its period, and otherwise loses a field.",
       .calibration = settled},
      {.id = "sca-grid-fields-vanish",
       .statement = "In a much shorter box, grid fields from the middle vanish",
       .source = "Figure 7A",
       .paper_value = "they do",
       .measure = gained + "the box shrunk to 1.12 m",
       .evidence = shrunk,
       .estimate = mean_of("1.12", "fields_gained"),
       .criterion = Criterion::at_most(-0.5),
       .provisos = anchored("1.12"),
       .without_mechanism = {{"length", "1.12"}},
       .remark = "As printed, the count falls too, but only because the rat is lost, so the proviso fails.",
       .departures = {tracked_heading()},
       .calibration = spacings},
      {.id = "sca-grid-fields-double",
       .statement = "In a much longer box, grid fields from the middle double",
       .source = "Figure 7B",
       .paper_value = "they do",
       .measure = gained + "the box stretched to 1.12 m",
       .evidence = stretched,
       .estimate = mean_of("1.12", "fields_gained"),
       .criterion = Criterion::at_least(0.5),
       .provisos = anchored("1.12"),
       .without_mechanism = {{"length", "1.12"}},
       .departures = bearings_when_stretched(),
       .calibration = spacings},
      {.id = "sca-grid-fields-directional",
       .statement = "At a middling stretch, grid fields depend on the running direction",
       .source = "Figure 7B",
       .paper_value = "cells 4 and 5 do",
       .measure = "periods between eastward and westward fields in the box stretched to 0.82 m, in the "
                  "lesser of those two grids",
       .evidence = middling,
       .estimate =
           [](const Result& result) {
             return smallest(
                 std::array{measured(result, "0.82", "way_gap_1"), measured(result, "0.82", "way_gap_2")});
           },
       .criterion = Criterion::at_least(kFieldWidth),
       .provisos = anchored("0.82"),
       .documented = Verdict::differs,
       .remark = "The printed rat loses its heading in this box, so the proviso fails. The repaired one "
                 "keeps it, and the result "
                 "then turns on spacings that the paper does not list: our second grid depends on the "
                 "direction, but not our first, whose period is close to the stretch.",
       .calibration = settled},
      {.id = "sca-grid-direction-lost",
       .statement = "At a greater stretch, close to its period, a grid loses that dependence",
       .source = "Figure 7B",
       .paper_value = "cell 5 in the text, cell 4 in the caption",
       .measure =
           "periods between eastward and westward fields in the box stretched to 0.96 m, in cell 5's grid",
       .evidence = middling,
       .estimate = mean_of("0.96", "way_gap_2"),
       .criterion = Criterion::at_most(kFieldWidth),
       .provisos = {{"that gap in the box stretched to 0.82 m", mean_of("0.82", "way_gap_2"),
                     Criterion::at_least(kFieldWidth)}},
       .without_mechanism = uncorrected(),
       .departures = bearings_when_stretched(),
       .calibration = "We chose cell 5's grid after seeing that cell 4's has no dependence to lose. It holds "
                      "because our period there, 46 cm, is close to the stretch."},
      {.id = "sca-dark-no-rescaling",
       .statement = "In the dark the grid is not rescaled",
       .source = "Predicted",
       .paper_value = "no rescaling",
       .measure = "rescaling of all six grids as a share of the box's, in the box stretched to 0.66 m with "
                  "the lights off",
       .evidence = deformed("darkness", {{"test_length", "0.66"}}, 5, {{"passes", "4"}}),
       .estimate = mean_of("rescaling"),
       .criterion = {-0.25, 0.25},
       .remark = "Vision is the model's only way to sense that a wall has moved.",
       .is_by_construction = true},
  };
}

}  // namespace

std::vector<Claim> cell_claims() {
  const Evidence stretched_floor =
      deformed("figure-5-stretched", {{"test_length", "1.12"}}, 13, {{"passes", "8"}, {"views", "2000"}});
  return joined(
      {fixed_room_claims(), place_field_claims(stretched_floor), grid_field_claims(stretched_floor)});
}

}  // namespace wayfield::sheynikhovich
