#include "studies/sheynikhovich_2009/paper.hpp"

namespace wayfield::sheynikhovich {
namespace {

Settings with(Settings settings, const Settings& more) {
  settings.insert(settings.end(), more.begin(), more.end());
  return settings;
}

std::vector<Preset> presets() {
  const Settings stretched{{"room", "n-iiia"}, {"test_length", "0.52,0.66,0.82,0.96,1.12"}};
  const Settings floor{{"path", "floor"}, {"runs", "2"}};
  const ViewState shows_actions{.detail = "actions"};
  const auto figure = [](const char* name) { return Staging{{{.name = name}}}; };
  const auto figures = [](const char* left, const char* right) {
    return Staging{{{.name = left}, {.name = right}}};
  };
  const std::string box = "room-deformation";
  return {
      {.name = "live",
       .title = "The seeing rat",
       .experiment = "seeing-rat",
       .staging = Staging::whole_lab()},
      {"figure-3", "Figure 3C: a view cell and the heading", "", "view-tuning"},
      {"figure-4",
       "Figure 4: stable and rotated fields",
       "Vision holds the fields still against the noise of dead reckoning, and they turn when the cues do.",
       "seeing-rat",
       {{"test", "familiar,rotated"}, {"steps", "8000"}, {"runs", "2"}},
       {.detail = "fields"},
       figure("rate-maps")},
      {"figure-5",
       "Figures 5A and 6A: a shrunk track",
       "The code stays tied to both end walls, so on a short track it skips the middle.",
       box,
       {},
       {},
       figure("track-fields")},
      {"figure-5-stretched",
       "Figures 5B and 7B: a stretched box",
       "A cell from the middle fires at its old distance from the wall behind the rat, so its field splits "
       "in two.",
       box,
       with(stretched, floor),
       {},
       figure("place-fields")},
      {"figure-6",
       "Figure 6B: a stretched track",
       "Running either way, the code reaches the old middle before the rat reaches the new one.",
       box,
       stretched,
       {},
       figure("cross-correlations")},
      {"figure-7",
       "Figure 7A: grids in a shrunk box",
       "The grid stays tied to both end walls, and a shorter box cuts a strip out of its middle.",
       box,
       floor,
       {},
       figure("grid-fields")},
      {"figure-9",
       "Figure 9: variable starts",
       "From four starts, only the locale strategy, which knows where it is, learns the way.",
       "water-maze",
       {{"starts", "variable"}},
       shows_actions,
       figures("latency", "competition")},
      {"figure-10",
       "Figures 9 and 10: one start, then new ones",
       "From one start, facing north for its taxon runs, the rat learns by both strategies. From a new start "
       "only the locale strategy finds the platform.",
       "water-maze",
       {{"starts", "constant"}},
       shows_actions,
       figures("competition", "strategies")},
      {"lesion-hippocampus",
       "Lesion: hippocampus",
       "With only the taxon strategy left, the rat soon learns one start if it always faces north. From "
       "random headings it needs thousands of trials, for one start or for four.",
       "water-maze",
       {{"lesion", "hippocampus"}}},
      {"lesion-striatum",
       "Lesion: dorsal striatum",
       "With only the locale strategy left, the rat learns both tasks.",
       "water-maze",
       {{"lesion", "striatum"}, {"trials", "40"}},
       shows_actions},
      {"figure-11", "Figure 11C: rotational errors",
       "A rectangle looks much the same from opposite places, so a disoriented rat often faces the wrong way "
       "by 180°.",
       "reorientation"},
      {"figure-11-reference", "Figure 11D: the reference-memory task", "", "reference-memory"},
      {"figure-12", "Figure 12: double view fields", "", "view-fields"},
      {"figure-12-activity", "Figures 12C and 12D: where a lost rat thinks it is",
       "A rat that mistakes its heading by 180° also believes that it stands at the opposite place.",
       "lost-beliefs"},
      {"figure-13", "Figure 13: a transparent wall", "", "transparent-wall"},
      {"mid-wall",
       "Beyond: a landmark at mid-wall",
       "The paper predicts fewer rotational errors when one more landmark breaks the symmetry. They do go, "
       "but they turn into misses and not into correct choices.",
       "reorientation",
       {{"room", "b-ii,b-ii-mid-wall"}}},
      {"shaded-wall",
       "Beyond: one darker wall",
       "The paper expects that shading one wall of a plain box will not stop the rotational errors.",
       "reorientation",
       {{"room", "b-ii"}, {"landmarks", "none"}, {"north_wall_shade", "0.4"}}},
      {"reference-predictions",
       "Beyond: a lesion, and five starts",
       "The paper predicts more rotational errors in the reference-memory task without the taxon pathway, or "
       "from varied starts.",
       "reference-memory",
       {{"task", "fixed,lesioned,varied"}}},
      {"blocking", "Beyond: one cue blocks another", "", "taxon-blocking"},
      {"no-blocking", "Beyond: no blocking in the map", "", "locale-blocking"},
      {"darkness",
       "Beyond: a stretched box in the dark",
       "The paper predicts that without vision the grid keeps its own scale.",
       box,
       with(floor, {{"room", "n-iiia"}, {"test_length", "0.52,0.66"}, {"lights", "off"}}),
       {},
       figure("grid-fields")},
      {"wall-height", "Beyond: lower walls", "", "wall-height"},
      {"literal-heading",
       "No rule for ties: heading in a plain box",
       "If the rat picks its best-fitting heading afresh at every step, its compass keeps flipping by 180°.",
       "seeing-rat",
       {{"room", "n-iia"}, {"test", "familiar"}, {"heading", "literal"}}},
      {"literal-water-maze",
       "No help: the water maze",
       "With no help to the platform and random start headings, little is learned.",
       "water-maze",
       {{"starts", "constant"},
        {"search", "literal"},
        {"taxon_start", "random"},
        {"trials", "30"},
        {"novel_trials", "0"},
        {"runs", "6"}}},
  };
}

}  // namespace

Study paper() {
  return {
      "sheynikhovich-2009",
      "Sheynikhovich et al. 2009",
      "Sheynikhovich D, Chavarriaga R, Strösslin T, Arleo A, Gerstner W (2009). Is there a geometric "
      "module for spatial orientation? Insights from a rodent navigation model. doi:10.1037/a0016170.",
      {seeing_rat(), room_deformation(), water_maze(), reorientation(), view_fields(), reference_memory(),
       wall_height(), transparent_wall(), view_tuning(), lost_beliefs(), taxon_blocking(), locale_blocking()},
      presets(),
      claims(),
      true,
      "https://doi.org/10.1037/a0016170"};
}

}  // namespace wayfield::sheynikhovich
