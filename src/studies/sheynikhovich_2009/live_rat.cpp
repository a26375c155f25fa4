#include "studies/sheynikhovich_2009/live_rat.hpp"

#include <algorithm>
#include <numeric>

#include "cells/competitive_place_cells.hpp"
#include "studies/sheynikhovich_2009/perspective.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr size_t kTrailSteps = 120;
constexpr double kTimelineSteps = 120 / kStepSeconds;  // the rat goes on beyond its end
constexpr int kStepsBetweenDisorientations = 36;
constexpr double kLiveBin = 0.06;
const ColourScale kMatchScale{"Match", ColourMap::value, 0, 1};
enum RatMap { kFiringCells, kMatchMap };
enum RatTool { kDrag, kStretch, kMoveLandmark };
enum RatAction { kDisorient, kRotateCues, kSwitchLights };

// So that a restart, or a change to the test alone, does not explore again. Live runs share one thread.
std::pair<std::string, std::shared_ptr<const CognitiveMap>>& last_explored() {
  static std::pair<std::string, std::shared_ptr<const CognitiveMap>> last;
  return last;
}

void add_pose(Panel& panel, const Pose& pose, const Style& style, Shape shape) {
  const double size = 0.02 * std::max(panel.x.high - panel.x.low, panel.y.high - panel.y.low);
  const Point nose = pose.position + 4 * size * direction_at(pose.heading);
  panel.layers.emplace_back(Lines{{.ink = style.ink}, {{flipped(pose.position), flipped(nose)}}, true});
  panel.layers.emplace_back(
      Dots{style, {flipped(pose.position)}, shape, shape == Shape::ring ? 1.5 * size : size});
}

// Squares over the animal's floor, in a map's coordinates.
Floor floor_of(const Room& room) {
  constexpr int kLongerSide = 24;
  const double side = 2 * std::max(room.reach().x, room.reach().y) / kLongerSide;
  const Point squares{std::round(2 * room.reach().x / side), std::round(2 * room.reach().y / side)};
  Floor floor{GridMaze(std::max(1, static_cast<int>(squares.x)), std::max(1, static_cast<int>(squares.y))),
              -side / 2 * squares, side};
  for (int index = 0; index < floor.maze.area(); ++index) {
    const Square square = floor.maze.square_at(index);
    floor.maze.set(square, GridMaze::Mark::blocked, !room.is_free(flipped(floor.place_of(square))));
  }
  // Every floor is convex, so each path is a straight line, and the floor is its own embedding.
  floor.embedded = StateGraph(floor.maze).centres();
  return floor;
}

}  // namespace

Lab rat_lab(int rats, std::vector<std::pair<std::string, Style>> conditions, std::string_view condition_noun,
            int ranking_measure, std::string ranking) {
  return {
      .heading = "One rat",
      .animal = "rat",
      .world_name = "The rat in its room",
      .sample = counted(rats, "rat") + (conditions.size() > 1 ? concat({" in each ", condition_noun}) : ""),
      .conditions = std::move(conditions),
      .chooser = "Rat shown",
      .maps = {{"Firing", "Each firing place cell, where it has its field"},
               {"Match", "How well the place cells' firing matches what it was at each place"}},
      .unfolding = "No wall lies between two places, so nothing moves.",
      .tools = {{"Drag rat", "Carry the rat, and watch vision pull its belief along."},
                {"Stretch", "Drag the east or west wall.", "test_length"},
                {"Move cue", "Drag a landmark along the walls, or click to add one.", "landmarks"}},
      .details = {{"Sight"}, {"Sheets"}, {"Fields"}, {"Cells"}, {"Tally"}},
      .gallery = kCellGallery,
      .typical = {ranking_measure, std::min(rats, 3), std::move(ranking), true},
      .needs_scene = false,
      .has_perspective = true};
}

LiveRat::LiveRat(ExplorationSetup given, int run)
    : exploration(std::move(given)),
      run_index(run),
      random(exploration.seed, run, Purpose::neurons),
      floor_(floor_of(exploration.plan.room)) {}

void LiveRat::explore() {
  auto& [key, map] = last_explored();
  if (key != exploration.key(run_index)) {
    if (!explorer_) {
      last_explored() = {};
      explorer_.emplace(exploration.explorer(run_index));
    }
    if (!explorer_->is_done()) return explorer_->step();
    map = std::make_shared<const CognitiveMap>(explorer_->finish());
    key = exploration.key(run_index);
  }
  explorer_.reset();
  map_ = map;
  rat_ = &begin(map_);
  const double error = wrapped_angle(rat_->navigator().heading() - rat_->pose().heading);
  is_turned_ = allows_half_turn && std::abs(error) > kTurn / 4;
  const Point reach = exploration.plan.room.reach();
  place_cell_ = place_cell_near(*map_, {0.4 * reach.x, 0.4 * reach.y});
  for (const Point phase : rat_->navigator().phases()) sheets_.push_back(AttractorSheet::with_bump_at(phase));
  clear_fields();
  ++disorientations_[static_cast<size_t>(outcome_of(error))];
  sample_cells();
}

std::optional<Pose> LiveRat::belief() const {
  const std::optional<Point> place = map_->decode(rat_->navigator().place_rates());
  if (!place) return {};
  return Pose{as_shown(*place), rat_->navigator().heading() + (is_turned_ ? kTurn / 2 : 0)};
}

void LiveRat::sample_cells() {
  for (const Point centre : StateGraph(floor_.maze).centres())
    codes_.push_back(map_->rates_at(flipped(floor_.origin + floor_.side * centre)));
  CellSet cells{.states = static_cast<int>(codes_.size()),
                .offered = std::vector<int>(map_->place_cells.size()),
                .summary = counted(map_->place_cells.size(), "place cell") + ", as explored",
                .advice = "Click a cell, or a place in the room.",
                .rate = [this](int state, int cell) { return rate_in(codes_[state], cell); },
                .describe = [](int cell) { return "Place cell " + std::to_string(cell + 1); },
                .draw =
                    [this](auto rates, const ColourScale& scale) {
                      Panel panel = room_panel(exploration.plan.room, {floor_.heat(rates)});
                      panel.scale = scale;
                      return panel;
                    }};
  std::iota(cells.offered.begin(), cells.offered.end(), 0);
  cells_ = std::make_shared<CellSet>(std::move(cells));
}

void LiveRat::step() {
  if (!map_) return explore();
  last_pose_ = rat_->pose();
  last_belief_ = belief();
  advance();
  if (++steps % kStepsBetweenDisorientations == 0 && is_disoriented_again) put_down_again();
  observe();
}

std::optional<double> LiveRat::progress() const { return std::min(1.0, steps / kTimelineSteps); }

void LiveRat::observe() {
  const GridPhases& phases = rat_->navigator().phases();
  trail_.push_back(flipped(rat_->pose().position));
  if (trail_.size() > kTrailSteps) trail_.pop_front();
  for (size_t i = 0; i < sheets_.size(); ++i)
    sheets_[i].step(shortest_phase(phases[i] - sheets_[i].centre()));
  const auto rates = example_rates(*map_, place_cell_, phases);
  for (size_t i = 0; i < rates.size(); ++i) fields_[i].add(rat_->pose().position, rates[i]);
}

void LiveRat::clear_fields() {
  fields_.assign(kExampleCells, FloorMap(rat_->room, kLiveBin));
  disorientations_ = {};
}

std::string LiveRat::status() const {
  if (!map_) {
    return concat({"Exploring · view ", std::to_string(explorer_ ? explorer_->map().views.size() : 0), " of ",
                   std::to_string(exploration.plan.views)});
  }
  const auto [right, opposite, other] = disorientations_;
  if (right + opposite + other > 1 && rat_->room.is_lit)
    return concat({"Right ", std::to_string(right), " · opposite ", std::to_string(opposite), " · other ",
                   std::to_string(other)});
  const std::optional<Pose> believed = belief();
  return concat(
      {activity(), rat_->room.is_lit ? " · " : " in the dark · ",
       believed ? concat({"its belief is ",
                          fixed_text(100 * length(believed->position - rat_->pose().position), 0), " cm out"})
                : "no place cell fires"});
}

Panel LiveRat::world(const LiveView& view) const {
  const Room& room = map_ ? rat_->room : exploration.plan.room;
  Panel panel = room_panel(room);
  add_landmark_shapes(panel, room);
  // The view holds still while the room is stretched, and has space for that.
  const double half =
      std::max({0.62 * pictured(exploration.plan.room).length, allows_half_turn ? 0.6 : 0, panel.x.high});
  panel.x = {"x", -half, half};
  if (!map_ && view.is_unfolded) panel.layers.insert(panel.layers.begin(), Lines{});
  if (!map_ || (view.map != kMatchMap && !view.is_unfolded)) return panel;
  panel.layers.insert(panel.layers.begin(), match_map());
  panel.scale = kMatchScale;
  return panel;
}

Heat LiveRat::match_map() const {
  const std::vector<PlaceRate> rates = rat_->navigator().place_rates();
  std::vector<double> matches;
  for (const std::vector<PlaceRate>& code : codes_) matches.push_back(population_match(rates, code));
  if (is_turned_) std::reverse(matches.begin(), matches.end());
  return floor_.heat(matches);
}

void LiveRat::add_floor_marks(Panel& world, const LiveView& view, double dot_radius) const {
  if (!map_) {
    Dots stored{{"Stored views", Ink::accent, 1, 0, 0.5}, {}, Shape::square, 0.3 * dot_radius};
    if (explorer_) {
      for (const Pose& pose : explorer_->map().poses) stored.points.push_back(flipped(pose.position));
    }
    return world.layers.push_back(stored);
  }
  add_task(world);
  Dots firing{{"Firing place cells", Ink::accent, 1, 0, 0.4}, {}, Shape::disc, dot_radius};
  for (const auto& [cell, rate] : rat_->navigator().place_rates()) {
    if (rate > 0.3) firing.points.push_back(flipped(as_shown(map_->place_centres[cell])));
  }
  if (view.map == kFiringCells) world.layers.emplace_back(firing);
  world.layers.emplace_back(Curve{{"", Ink::agent, 1.4, 0, 0.5}, {trail_.begin(), trail_.end()}});
}

void LiveRat::add_marks(Panel& world, const LiveView& view) const {
  add_floor_marks(world, view, 0.016 * exploration.plan.room.reach().x);
  if (!map_) return;
  if (const std::optional<Pose> believed = belief())
    add_pose(world, *believed, {"Its belief", Ink::accent}, Shape::ring);
  add_pose(world, rat_->pose(), {"Rat", Ink::agent}, Shape::disc);
}

RoomPicture LiveRat::perspective(const LiveView& view) const {
  RoomPicture picture = empty_room(map_ ? rat_->room : exploration.plan.room, exploration.plan.room);
  if (map_ && view.map == kMatchMap) {
    picture.heat = match_map();
    picture.marks.scale = kMatchScale;
  } else if (map_) {
    add_glow(picture, *map_, rat_->navigator().place_rates(), is_turned_ ? -1 : 1);
  }
  add_floor_marks(picture.marks, view, 0.007);
  if (!map_) {
    if (explorer_ && !explorer_->map().poses.empty()) add_rat(picture, explorer_->map().poses.back(), {});
    return picture;
  }
  const auto gliding = [&](const std::optional<Pose>& from, const Pose& to) {
    return pose_between(from.value_or(to), to, view.stride);
  };
  std::optional<Pose> ghost = belief();
  if (ghost) ghost = gliding(last_belief_, *ghost);
  add_rat(picture, gliding(last_pose_, rat_->pose()), ghost);
  picture.steps = steps + view.stride;
  return picture;
}

Figure LiveRat::detail(int index) const {
  if (index == kSight) return sight();
  if (index == kTally) return tally();
  if (!map_) return {"waiting", "", "This appears once the rat has explored."};
  return index == kSheets ? sheets() : fields();
}

Figure LiveRat::sight() const {
  static const Eye closed;
  const Eye& eye = map_ ? rat_->eye() : explorer_ ? explorer_->eye() : closed;
  Figure figure{"sight",
                "",
                "Straight ahead is in the middle, and the view spans 300°. Below it, the strongest of the "
                "eight edge filters at each of 96 × 12 points: all that the rat knows of the room.",
                1,
                {image_panel(eye.image), filter_panel(eye.snapshot)}};
  figure.panels[0].title = "What the rat sees";
  figure.panels[1].title = "Its 9,216 filters";
  return figure;
}

Figure LiveRat::tally() const {
  const int most = *std::max_element(disorientations_.begin(), disorientations_.end());
  Panel panel{.x = {"Its heading, once put down", -0.5, 2.5},
              .y = {"Times", 0, 10 * std::ceil(std::max(1, most) / 10.0)}};
  for (const auto& [label, ink] : {std::pair{"Right", 3}, {"Opposite", 1}, {"Other", 0}}) {
    const size_t outcome = panel.layers.size();
    const auto x = static_cast<double>(outcome);
    panel.x.categories.push_back(concat({label, ": ", std::to_string(disorientations_[outcome])}));
    panel.layers.emplace_back(Bars{{.ink = series_ink(ink)}, {{x, 0.6, 1.0 * disorientations_[outcome]}}});
  }
  return {
      "tally", "", "Each time that it is put down is counted. Opposite is the rotational error.", 1, {panel}};
}

Figure LiveRat::sheets() const {
  Figure figure{"sheets", "",
                "Six recurrent sheets of 625 grid cells, joined at the edges. Each bump moves with the rat, "
                "and comes round again after the distance shown.",
                kGridModules};
  for (int module = 0; module < kGridModules; ++module) {
    figure.panels.push_back(sheet_panel(sheets_[module].rates()));
    figure.panels.back().note = fixed_text(100 * map_->spacings.of(module), 0) + " cm";
  }
  return figure;
}

Figure LiveRat::fields() const {
  Figure figure{"fields", "",
                "Mean rates since the room last changed. Choose a faster speed to fill them in.",
                kExampleCells};
  for (size_t i = 0; i < fields_.size(); ++i) {
    figure.panels.push_back(fields_[i].panel(fields_[i].means(), kRateScale));
    figure.panels.back().note = example_name(i, map_->spacings);
  }
  return figure;
}

void LiveRat::point(int tool, Point place, bool is_released) {
  while (!map_) explore();
  is_disoriented_again = false;
  place = flipped(place);
  if (tool == kStretch) tools_.stretch(rat_->room, place, exploration.plan.room.length);
  if (tool == kMoveLandmark) tools_.move_landmark(rat_->room, place);
  if (is_released) tools_.release();
  last_pose_ = last_belief_ = std::nullopt;
  rat_->carry_to(tool == kDrag ? place : rat_->pose().position);
  clear_trail();
  if (tool != kDrag) clear_fields();
  observe();
}

std::string LiveRat::value_from(int tool) const {
  if (tool == kStretch) return fixed_text(rat_->room.length, 2);
  std::vector<std::string> places;
  for (const Landmark& landmark : rat_->room.landmarks) places.push_back(fixed_text(landmark.place, 2));
  return join(places, ",");
}

std::vector<LabControl> LiveRat::actions() const {
  return {
      {"Disorient", "Put the rat down somewhere else, facing anywhere"},
      {"Rotate cues", "Move every cue one wall clockwise while the rat is out of the room"},
      {map_ && !rat_->room.is_lit ? "Lights on" : "Lights off", "In the dark, only dead reckoning is left"}};
}

void LiveRat::put_down_again() {
  const Pose start = starts.draw(rat_->room, random);
  // As in the results, what counts is the heading of the first look.
  const double error = wrapped_angle(map_->compass.heading(rat_->look_from(start)) - start.heading);
  ++disorientations_[static_cast<size_t>(outcome_of(error))];
  rat_->enter(start);
  last_pose_ = last_belief_ = std::nullopt;
  clear_trail();
}

void LiveRat::act(int action) {
  while (!map_) explore();
  is_disoriented_again = false;
  if (action == kSwitchLights) {
    rat_->room.is_lit = !rat_->room.is_lit;
    rat_->carry_to(rat_->pose().position);
  } else {
    if (action == kRotateCues) {
      rat_->room.rotate_cues();
      with_cues = rotated(with_cues, {0, 1});
    }
    put_down_again();
  }
  if (action == kDisorient) is_turned_ = false;
  if (action != kDisorient) clear_fields();
  observe();
}

}  // namespace wayfield::sheynikhovich
