#include "studies/sheynikhovich_2009/options.hpp"

namespace wayfield::sheynikhovich {

void RatOptions::declare_model(Binder& bind) {
  bind.model(
      "The printed rat follows the paper's text, with one set of gaps filled, and the claims are scored on "
      "it. The repaired one sees higher up the walls and tracks its heading, which keeps its bearings in a "
      "plain box.");
}

void RatOptions::declare_rooms(Binder& bind, std::string_view default_rooms) {
  const bool is_list = default_rooms.find(',') != std::string_view::npos;
  bind.choice(rooms, "room", is_list ? "Rooms" : "Room",
              "One of the paper's rooms, at its size: many cues (its N-I, whose size is ours), plain boxes "
              "(N-IIa to e), a small box and its stretched forms (N-IIIa to e), the pool (B-I) or marked "
              "corners (B-II). The cues and landmarks are ours.",
              room_choices(),
              {.default_text = std::string(default_rooms),
               .source = Source::reconstructed,
               .is_list = is_list,
               .is_prominent = true});
}

void RatOptions::declare_exploring(Binder& bind, int default_rats) {
  bind.runs(rats, default_rats, "Independent rats, each of which explores afresh.", "Rats");
  bind.seed(seed);
  bind(exploration.views, "views", "Views explored",
       "Poses visited before the test; each may recruit a view cell and a place cell.",
       {.default_text = "3000", .source = Source::paper, .low = 50, .high = 8000, .cost = Cost::partial});
  bind(exploration.field_width, "field_width", "View-field width",
       "The filters' scale is fitted so that a view cell's field is about this wide at half height.",
       {.default_text = "0.1", .source = Source::paper, .low = 0.02, .high = 0.3, .unit = "m"});
  bind.choice(
      exploration.stores_true_heading, "stored_heading", "Heading stored with a view",
      "The paper stores the heading of equation A11, which the views stored so far pull away from the "
      "true one.",
      {{true, "true", "True (ours)"}, {false, "estimated", "Estimated (paper)"}},
      {.printed_default = "estimated"});
  bind.choice(exploration.view_sum, "view_sum", "Sum of the stored views",
              "Equation A10 adds the stored views up. Averaged divides each direction by the number of views "
              "that saw it.",
              {{ViewCompass::Sum::averaged, "averaged", "Averaged (ours)"},
               {ViewCompass::Sum::plain, "plain", "Plain (paper)"}},
              {.printed_default = "plain"});
  bind.choice(
      exploration.scales_place_rates, "place_rates", "Place cells' peak",
      "The cells of equation A9 peak at 0.4. None then counts as highly active, so every pose recruits "
      "one. Scaled cells peak at 1, which also makes the locale strategy learn 6.25 times as fast. "
      "Pictures and measures give rates as shares of the peak.",
      {{true, "scaled", "Scaled to 1 (ours)"}, {false, "unscaled", "0.4 (paper)"}},
      {.printed_default = "unscaled"});
}

void RatOptions::declare_navigating(Binder& bind, bool is_in_format_1) {
  const auto earlier = [&](const char* text) { return is_in_format_1 ? text : ""; };
  bind.choice(
      navigator.heading_rule, "heading", "Heading from vision",
      "How vision corrects the heading while the rat moves. The paper's equation A10 compares the view with "
      "every stored one, and is biased by several degrees. In a plain box it has two equal peaks: Printed "
      "gives such a tie to the dead-reckoned heading, while Afresh takes the higher, and flips. Tracked "
      "compares the view with the views that were active a moment ago, and looks only as far as dead "
      "reckoning can have erred. "
      "Refined, its forerunner, looks 60° either way and can slip in a corner. Nearby keeps A10, within 60°.",
      {{HeadingRule::tracked, "tracked", "Tracked (ours)"},
       {HeadingRule::printed, "printed", "Printed (paper)"},
       {HeadingRule::literal, "literal", "Afresh (no ties)"},
       {HeadingRule::refined, "refined", "Refined (ours)"},
       {HeadingRule::nearby, "nearby", "Nearby (ours)"}},
      {.format_1_default = earlier("refined"), .printed_default = "printed"});
  bind.choice(
      navigator.entry_rule, "entry", "On entering a room",
      "As printed, the rat takes its heading from equation A10 and its place from the view cells. The "
      "search, ours, tries every heading against every stored view, which all but removes the rotational "
      "errors; it needs a tracked or refined heading. Told, a control, gives the rat its true pose.",
      {{EntryRule::printed, "printed", "One look (paper)"},
       {EntryRule::search, "search", "Search (ours)"},
       {EntryRule::told, "told", "Told (control)"}},
      {.source = Source::paper, .format_1_default = earlier("search")});
  bind(navigator.noise, "noise", "Self-motion noise",
       "The standard deviation of each felt step and turn, as a share of it.",
       {.default_text = "0.1", .source = Source::paper});
  bind(navigator.heading_correction, "heading_correction", "Heading correction",
       "α_hd: how far vision pulls the heading at each step.",
       {.default_text = "0.7", .source = Source::paper});
  bind(navigator.position_correction, "position_correction", "Position correction",
       "α_pos: how far vision pulls the grid cells at each step.",
       {.default_text = "0.1", .source = Source::paper});
  bind.choice(navigator.uses_attractor, "grid", "Grid cells",
              "Six recurrent sheets of 625 cells, or only the positions of their bumps, which is faster.",
              {{false, "phases", "Bump positions"}, {true, "attractor", "Recurrent sheets"}});
  bind(exploration.spacings.finest, "spacing", "Finest grid spacing",
       "The paper tuned its six spacings to Hafting et al. 2005, who measured 39 to 73 cm, but does not list "
       "them.",
       {.default_text = "0.39",
        .source = Source::reconstructed,
        .low = 0.2,
        .unit = "m",
        .format_1_default = earlier("0.3")});
  bind(exploration.spacings.increment, "spacing_step", "Step between spacings",
       "Each grid module is this much coarser than the one before.",
       {.default_text = "0.068",
        .source = Source::reconstructed,
        .low = 0.01,
        .high = 0.5,
        .unit = "m",
        .format_1_default = earlier("0.1")});
}

void RatOptions::declare_scoring(Binder& bind, bool can_extend) {
  Choices<Scoring> choices{{Scoring::full, "full", "Full"}, {Scoring::basic, "basic", "Basic"}};
  if (can_extend) choices.push_back({Scoring::extended, "extended", "Extended"});
  bind.choice(scoring, "scoring", "Measures taken",
              "Measures that were added later can be left out, so that older links keep their digests.",
              choices, {.format_1_default = "basic"});
}

}  // namespace wayfield::sheynikhovich
