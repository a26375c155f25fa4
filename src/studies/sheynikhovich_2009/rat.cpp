#include "studies/sheynikhovich_2009/rat.hpp"

#include <algorithm>

#include "base/memo.hpp"
#include "numeric/hash.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr size_t kMapBudgetBytes = size_t{80} << 20U;
constexpr double kForagingTurn = 14 * kDegree;  // standard deviation a step

}  // namespace

std::vector<Parameter> exploring_parameters(int default_rats) {
  Parameter rats = runs_parameter(default_rats, "Independent rats, each of which explores afresh.");
  rats.label = "Rats";
  return {rats,
          seed_parameter(),
          {"views", "Views explored",
           "Poses visited before the test; each may recruit a view cell and a place cell.", Kind::whole,
           "3000", Source::paper, 50, 8000},
          {"field_width", "View-field width",
           "The filters' scale is fitted so that a view cell's field is about this wide at half height.",
           Kind::real, "0.1", Source::paper, 0.02, 0.3, "m"}};
}

std::vector<Parameter> navigating_parameters() {
  return {
      choice_parameter(
          "heading", "Heading from vision",
          "How vision corrects the heading while the rat moves. The paper's equation A10 compares the view "
          "with every stored one, which is biased by several degrees and flips in a plain box. Tracked "
          "compares it with the views that were active a moment ago, and looks only as far as dead reckoning "
          "can have erred. Refined, its forerunner, looks 60° either way and can slip in a corner. Nearby "
          "keeps A10, within 60°.",
          Source::ours,
          {{"tracked", "Tracked (ours)"},
           {"literal", "A10 (paper)"},
           {"refined", "Refined (ours)"},
           {"nearby", "A10, nearby (ours)"}})
          .with_format_1_default("refined"),
      choice_parameter(
          "entry", "On entering a room",
          "As printed, the rat takes its heading from equation A10 and its place from the view cells. The "
          "search, ours, tries every heading against every stored view, which all but removes the rotational "
          "errors; it needs a tracked or refined heading. Told, a control, gives the rat its true pose.",
          Source::paper,
          {{"printed", "A10 (paper)"}, {"search", "Search (ours)"}, {"told", "Told (control)"}})
          .with_format_1_default("search"),
      {"noise", "Self-motion noise", "The standard deviation of each felt step and turn, as a share of it.",
       Kind::real, "0.1", Source::paper, 0, 1},
      {"heading_correction", "Heading correction", "α_hd: how far vision pulls the heading at each step.",
       Kind::real, "0.7", Source::paper, 0, 1},
      {"position_correction", "Position correction",
       "α_pos: how far vision pulls the grid cells at each step.", Kind::real, "0.1", Source::paper, 0, 1},
      choice_parameter(
          "grid", "Grid cells",
          "Six recurrent sheets of 625 cells, or only the positions of their bumps, which is faster.",
          Source::ours, {{"phases", "Bump positions"}, {"attractor", "Recurrent sheets"}}),
      {.name = "spacing",
       .label = "Finest grid spacing",
       .meaning = "The paper tuned its six spacings to Hafting et al. 2005, who measured 39 to 73 cm, but "
                  "does not list them.",
       .default_text = "0.39",
       .source = Source::reconstructed,
       .low = 0.2,
       .high = 1,
       .unit = "m",
       .format_1_default = "0.3"},
      {.name = "spacing_step",
       .label = "Step between spacings",
       .meaning = "Each grid module is this much coarser than the one before.",
       .default_text = "0.068",
       .source = Source::reconstructed,
       .low = 0.01,
       .high = 0.5,
       .unit = "m",
       .format_1_default = "0.1"}};
}

Parameter scoring_parameter() {
  return choice_parameter(
             "scoring", "Measures taken",
             "Basic leaves out the measures that format 2 added, so that older links keep their digests.",
             Source::ours, {{"full", "All"}, {"basic", "Basic"}})
      .with_format_1_default("basic");
}

std::vector<Parameter> joined(std::initializer_list<std::vector<Parameter>> groups) {
  std::vector<Parameter> all;
  for (const std::vector<Parameter>& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

Upbringing::Upbringing(const Document& document, Room room, bool is_on_track)
    : plan{std::move(room), document.whole("views"), document.number("field_width"), is_on_track},
      seed(document.seed()) {
  if (document.experiment().find("spacing") != nullptr)
    plan.spacings = {document.number("spacing"), document.number("spacing_step")};
}

std::string Upbringing::key(uint64_t run) const {
  const Room& room = plan.room;
  std::vector<double> numbers{room.length,
                              room.width,
                              room.wall_height,
                              room.wall_shade,
                              room.floor_shade,
                              room.arena_size,
                              room.pool_wall_height,
                              plan.field_width,
                              room.north_wall_shade.value_or(-1),
                              plan.spacings.finest,
                              plan.spacings.increment,
                              room.seen_slopes[1]};
  for (const Landmark& mark : room.landmarks)
    numbers.insert(numbers.end(),
                   {mark.place, mark.half_width, mark.bottom, mark.top, static_cast<double>(mark.form)});
  return Hash().add(numbers).add(seed).add(run).add(plan.views).add(plan.is_on_track ? 1 : 0).hex();
}

std::shared_ptr<const CognitiveMap> Upbringing::map(uint64_t run) const {
  static Memo<CognitiveMap> maps(kMapBudgetBytes);
  return maps.get(key(run), [&] { return explorer(run).finish(); });
}

int Upbringing::megabytes() const {
  return 16 + static_cast<int>((2 * sizeof(Panorama) * plan.views) >> 20U);
}

NavigatorDefinition navigator_of(const Document& document) {
  const std::string& rule = document.text("heading");
  const std::string& entry = document.text("entry");
  return {rule == "tracked"   ? HeadingRule::tracked
          : rule == "refined" ? HeadingRule::refined
          : rule == "nearby"  ? HeadingRule::nearby
                              : HeadingRule::literal,
          document.number("noise"),
          document.number("heading_correction"),
          document.number("position_correction"),
          document.text("grid") == "attractor",
          entry == "printed"  ? EntryRule::printed
          : entry == "search" ? EntryRule::search
                              : EntryRule::told};
}

const Snapshot& Rat::look_from(const Pose& at) {
  pose_ = at;
  return eye_.look(room, pose_);
}

void Rat::enter(const Pose& at) {
  if (navigator_.definition().entry_rule == EntryRule::told) return navigator_.assume(at, look_from(at));
  navigator_.enter(look_from(at));
}

void Rat::carry_to(Point place) {
  pose_.position = room.kept_inside(place);
  move(0, 0);
}

bool Rat::move(double turn, double distance) {
  pose_.heading = wrapped_angle(pose_.heading + turn);
  const Point target = pose_.position + distance * direction_at(pose_.heading);
  const bool is_free = room.is_free(target);
  if (is_free) pose_.position = target;
  navigator_.move(turn, is_free ? distance : 0, eye_.look(room, pose_));
  return is_free;
}

void Rat::forage(Random& random) {
  double turn = kForagingTurn * random.normal_pair()[0];
  // At a wall it tries ever wider turns.
  for (int tries = 1; !room.is_free(pose_.position + kStepLength * direction_at(pose_.heading + turn));
       ++tries)
    turn = std::min(tries * 30 * kDegree, kTurn / 2) * random.uniform(-1, 1);
  move(turn);
}

Pose random_pose(const Room& room, Random& random) {
  const Point place = room.random_place(random);
  return {place, random.uniform(-kTurn / 2, kTurn / 2)};
}

Pose StartRule::draw(const Room& room, Random& random) const {
  Pose pose = random_pose(room, random);
  if (!margin) return pose;
  const Point far = room.reach() - Point{*margin, *margin};
  pose.position =
      std::array<Point, 5>{{{0, 0}, {far.x, 0}, {0, far.y}, {-far.x, 0}, {0, -far.y}}}[random.below(5)];
  return pose;
}

Reorienting outcome_of(double heading_error) {
  constexpr double kWithin = 20 * kDegree;
  const double size = std::abs(wrapped_angle(heading_error));
  return size < kWithin               ? Reorienting::correct
         : size > kTurn / 2 - kWithin ? Reorienting::rotational
                                      : Reorienting::miss;
}

}  // namespace wayfield::sheynikhovich
