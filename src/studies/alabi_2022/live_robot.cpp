#include "studies/alabi_2022/live_robot.hpp"

#include <algorithm>
#include <deque>

#include "analysis/place_fields.hpp"
#include "figure/arena_panel.hpp"
#include "numeric/angles.hpp"

namespace wayfield::alabi {
namespace {

constexpr size_t kTrailLength = 400;
constexpr double kHalfwaySteps = 300;  // of a run, on the timeline
enum RobotMap { kRewardMap, kFiringMap };
enum RobotDetail { kFieldGallery, kSenses, kPreplay, kRuns };
enum Tool { kSteer, kTryGoal };

// A wave on show, and the map that it leaves.
struct ShownWave {
  std::vector<Activity> wave;
  size_t step = 0;
  std::optional<Point> tried_goal;
  std::vector<double> tried_weights;

  bool is_spreading() const { return step < wave.size(); }
};

// The arena's lattice, with a wall wherever one lies between two neighbouring cells.
Floor lattice_floor(const Setup& setup) {
  const ArenaLattice& lattice = setup.lattice;
  GridMaze maze(lattice.columns, static_cast<int>(lattice.centres.size()) / lattice.columns);
  for (int cell = 0; cell < maze.area(); ++cell) {
    const Square square = maze.square_at(cell);
    const Point centre = lattice.centres[cell];
    maze.set(square, GridMaze::Mark::blocked,
             !std::binary_search(lattice.free.begin(), lattice.free.end(), cell));
    maze.set_wall(square, Direction::east,
                  !setup.arena->can_move(centre, centre + Point{lattice.pitch, 0}, 0));
    maze.set_wall(square, Direction::south,
                  !setup.arena->can_move(centre, centre + Point{0, lattice.pitch}, 0));
  }
  return {maze, lattice.origin, lattice.pitch};
}

class LiveRobot final : public LiveRun {
 public:
  LiveRobot(const std::shared_ptr<const Setup>& setup, const LiveStart& start)
      : setup_(setup),
        variant_(setup->variants[start.condition]),
        protocol_(setup, start.condition, start.run),
        floor_(lattice_floor(*setup)),
        states_(protocol_.robot().steady_states(setup->lattice)) {
    PacketReader scene(start.scene);
    floor_.read_embedding(scene);
    choose_fields();
  }

  void step() override {
    if (shown_.is_spreading()) {
      ++shown_.step;
    } else {
      advance({});
    }
  }

  bool is_finished() const override {
    return (protocol_.phase() == Protocol::Phase::done || shown_.tried_goal) && !shown_.is_spreading();
  }

  bool has_reached_highlight() const override { return has_arrived_ || protocol_.visits().size() > 1; }

  // The dry run and each run have equal shares. A run's length is unknown until it ends.
  std::optional<double> progress() const override {
    const double shares = 1.0 + setup_->options.visits * static_cast<double>(setup_->goals.size());
    if (protocol_.phase() == Protocol::Phase::done) return 1;
    if (protocol_.visits().empty())
      return std::min(1.0, 1.0 * protocol_.phase_steps() / std::max(1, setup_->options.dry_run)) / shares;
    const double steps = protocol_.visits().back().steps;
    return (static_cast<double>(protocol_.visits().size()) + steps / (steps + kHalfwaySteps)) / shares;
  }

  double pace() const override {
    if (shown_.is_spreading()) return 5;
    if (protocol_.phase() < Protocol::Phase::seeking) return 3000;
    if (protocol_.phase() != Protocol::Phase::seeking) return 30;
    return protocol_.decision() ? 60 + 2.0 * std::max(0, protocol_.phase_steps() - 500)
                                : 600 + 0.5 * protocol_.phase_steps();
  }

  std::string status() const override {
    if (shown_.is_spreading())
      return concat(
          {"Replay, step ", std::to_string(shown_.step + 1), " of ", std::to_string(shown_.wave.size())});
    if (shown_.tried_goal) return "A new goal's map; steer to go on";
    const std::string hand = was_steered_ ? " · steered" : "";
    if (protocol_.phase() < Protocol::Phase::seeking)
      return concat({"Dry run · step ", std::to_string(protocol_.phase_steps()), hand});
    if (protocol_.phase() == Protocol::Phase::done) return "Done: steer, or try a goal";
    return concat({"Run ", std::to_string(protocol_.visits().size()), " · ",
                   fixed_text(protocol_.visits().back().distance(), 0), " m", hand});
  }

  Panel world(const LiveView& view) const override {
    if (shown_.is_spreading()) return wave_map();
    if (view.map == kFiringMap)
      return map_of(firing_of(protocol_.robot().activity()), {"Firing now", ColourMap::rate, 0, 1});
    std::vector<double> weights(variant_.robot.place.cells);
    if (shown_.tried_goal) {
      weights = shown_.tried_weights;
    } else if (!protocol_.visits().empty()) {
      weights = protocol_.reward_weights(protocol_.visits().back().goal);
    }
    return map_of(peak_scaled(reward_map(states_, weights)), {"Reward map / peak", ColourMap::value, 0, 1});
  }

  void add_marks(Panel& panel, const LiveView& /*view*/) const override {
    const ReplayRobot& robot = protocol_.robot();
    const Point at = robot.position();
    Lines rays{{"Rays", Ink::text, 1, 0, 0.3}};
    for (size_t i = 0; i < robot.ranges().size(); ++i)
      rays.segments.push_back({at, at + robot.ranges()[i] * robot.boundary_cells().rays()[i]});
    panel.layers.insert(panel.layers.end(),
                        {rays, Curve{{"", Ink::agent, 1.6, 0, 0.7}, {trail_.begin(), trail_.end()}}});
    add_goal_discs(panel, shown_.tried_goal ? std::vector{*shown_.tried_goal} : setup_->goals, kGoalRadius);
    // The reader sees a goal as soon as they place it, although the robot cannot find it yet.
    if (!shown_.tried_goal && protocol_.phase() < Protocol::Phase::seeking)
      std::get<Dots>(panel.layers.back()).style.label = setup_->goals.empty() ? "" : "Future goal";
    if (const auto& decision = protocol_.decision())
      panel.layers.emplace_back(imagined_steps(*decision, decision->position, 1.1));
    panel.layers.insert(panel.layers.end(),
                        {Dots{{.ink = Ink::surface}, {at}, Shape::disc, 1.25 * RobotDefinition::kRadius},
                         Dots{{"Robot", Ink::agent}, {at}, Shape::disc, RobotDefinition::kRadius}});
  }

  const Floor* floor() const override { return &floor_; }
  std::shared_ptr<const CellSet> cells() const override { return cells_; }
  Figure detail(int index) const override {
    return index == kSenses ? senses() : index == kPreplay ? choice() : runs();
  }

  void point(int tool, Point place, bool is_released) override {
    if (tool == kTryGoal) {
      if (is_released && setup_->arena->is_free(place, RobotDefinition::kRadius)) try_goal(place);
      return;
    }
    shown_ = {};
    for (int step = 0; step < 3 && !shown_.is_spreading(); ++step) {
      const Point offset = place - protocol_.robot().position();
      if (length(offset) < 2 * RobotDefinition::kStep) return;
      was_steered_ = true;
      advance(unit_along(offset));
    }
  }

 private:
  void advance(std::optional<Point> steering) {
    const Protocol::Phase before = protocol_.phase();
    const size_t visits = protocol_.visits().size();
    protocol_.step(steering);
    if (protocol_.decision()) last_decision_ = protocol_.decision();
    if (protocol_.visits().size() != visits) trail_.clear();
    trail_.push_back(protocol_.robot().position());
    if (trail_.size() > kTrailLength) trail_.pop_front();
    if (protocol_.phase() == Protocol::Phase::at_goal) {
      shown_ = {protocol_.wave()};
      has_arrived_ = true;
    }
    // Sampling every place at once would stall the page, so one is sampled afresh every few steps.
    if (++steps_ % 4 == 0) {
      const size_t place = steps_ / 4 % states_.size();
      states_[place] = protocol_.robot().steady_state(setup_->lattice.centres[setup_->lattice.free[place]]);
    }
    if (before == Protocol::Phase::dry_run && protocol_.phase() != before) choose_fields();
  }

  void try_goal(Point place) {
    shown_ = {protocol_.robot().replay_from(protocol_.robot().steady_state(place)), 0, place,
              std::vector<double>(variant_.robot.place.cells)};
    add_replay(shown_.wave, variant_.robot.replay.decay, shown_.tried_weights);
  }

  // The gallery reads the fields as they are now, so the dry run can be seen to trim them.
  void choose_fields() {
    CellSet cells{.states = static_cast<int>(states_.size()),
                  .advice = "The dry run trims long, split fields to patches.",
                  .rate = [this](int state, int cell) { return rate_in(states_[state], cell); },
                  .describe = [](int cell) { return "Place cell " + std::to_string(cell + 1); },
                  .draw = [this](auto rates, const ColourScale& scale) { return map_of(rates, scale); }};
    std::vector<FieldShape> shapes = field_shapes(states_, setup_->lattice);
    std::stable_sort(shapes.begin(), shapes.end(),
                     [](const FieldShape& a, const FieldShape& b) { return a.area > b.area; });
    for (const FieldShape& shape : shapes) cells.offered.push_back(shape.cell);
    cells.summary = concat({std::to_string(shapes.size()), " place cells have a field"});
    cells_ = std::make_shared<CellSet>(std::move(cells));
  }

  Panel map_of(std::span<const double> values, const ColourScale& scale) const {
    return arena_map(setup_->arena->plan(), setup_->lattice, values, scale);
  }

  // Where the cells that now fire have their fields.
  std::vector<double> firing_of(const Activity& activity) const {
    std::vector<double> weights(variant_.robot.place.cells);
    for (const auto& [cell, rate] : activity) weights[cell] = rate;
    return reward_map(states_, weights);
  }

  // Cells go on firing behind the wave, and would soon fill the map, so what fired two steps ago is faded.
  Panel wave_map() const {
    constexpr double kFading = 0.7;
    std::vector<double> shades = firing_of(shown_.wave[shown_.step]);
    const std::vector<double> before = firing_of(shown_.step < 2 ? Activity{} : shown_.wave[shown_.step - 2]);
    for (size_t place = 0; place < shades.size(); ++place)
      shades[place] = std::max(0.0, std::min(1.0, shades[place]) - kFading * std::min(1.0, before[place]));
    return map_of(shades, {"Replay, faded behind its front", ColourMap::rate, 0, 1});
  }

  // The best is the longest, and the worst usable one a stub.
  static Lines imagined_steps(const Decision& decision, Point from, double longest) {
    double least = *std::max_element(decision.values.begin(), decision.values.end());
    const double most = least;
    for (int k = 0; k < kCompassPoints; ++k)
      least = decision.is_usable[k] ? std::min(least, decision.values[k]) : least;
    Lines arrows{{"Imagined steps", Ink::text, 1.6}, {}, true};
    for (int k = 0; k < kCompassPoints; ++k) {
      const double share = most > least ? (decision.values[k] - least) / (most - least) : 0;
      if (decision.is_usable[k])
        arrows.segments.push_back({from, from + longest * (0.35 + 0.65 * share) * compass()[k]});
    }
    return arrows;
  }

  Figure senses() const {
    const BoundaryCells& cells = protocol_.robot().boundary_cells();
    const FloatVector& input = protocol_.robot().input();
    const std::vector<double> rates = peak_scaled({input.begin(), input.begin() + cells.size()});
    const Panel panel{
        .x = {"Preferred distance of a wall (m)", -cells.spacing() / 2,
              (cells.distances() - 0.5) * cells.spacing()},
        .y = {"Preferred direction",
              -0.5,
              kCompassPoints - 0.5,
              false,
              {"E", "SE", "S", "SW", "W", "NW", "N", "NE"}},
        .scale = ColourScale{"Rate / peak", ColourMap::rate, 0, 1},
        .layers = {Heat{cells.distances(), rates, {-cells.spacing() / 2, -0.5}, {cells.spacing(), 1}}}};
    return {"senses",
            "",
            "Every boundary-vector cell, now. This is all that the place cells know of where the robot is.",
            1,
            {panel}};
  }

  static Decision undecided() {
    Decision decision{};
    decision.is_usable.fill(true);
    return decision;
  }

  Figure choice() const {
    const std::optional<Decision>& decision = last_decision_;
    const char* caption =
        decision
            ? "The reward cell was silent at the last decision, so the robot explores and imagines nothing."
            : "Once it has a reward map, the robot imagines a step in each of eight directions. Their "
              "values appear here.";
    if (!decision || decision->is_unrewarded)
      return {"preplay",
              "",
              caption,
              1,
              {{.x = {"x", -1.5, 1.5},
                .y = {"y", -1.5, 1.5},
                .is_map = true,
                .layers = {imagined_steps(undecided(), {}, 0.95)}}}};
    Panel panel{.x = {"x", -1.5, 1.5},
                .y = {"y", -1.5, 1.5},
                .is_map = true,
                .layers = {imagined_steps(*decision, {}, 0.95)}};
    Labels values;
    for (int k = 0; k < kCompassPoints; ++k)
      values.push_back(
          {1.22 * compass()[k], decision->is_usable[k] ? fixed_text(decision->values[k], 2) : "no way"});
    panel.layers.emplace_back(values);
    if (decision->heading)
      panel.layers.emplace_back(Lines{{"Chosen", Ink::agent, 3.5}, {{{}, 0.8 * *decision->heading}}, true});
    return {
        "preplay", "", "The reward cell's rate after each imagined step, at the last decision.", 1, {panel}};
  }

  Figure runs() const {
    const std::vector<Visit>& visits = protocol_.visits();
    Figure figure{"runs", "",
                  visits.empty() ? "The runs appear here after the dry run." : "Each run starts at the ring.",
                  4};
    for (size_t i = visits.size() - std::min<size_t>(4, visits.size()); i < visits.size(); ++i) {
      figure.panels.push_back(visit_panel(*setup_, visits[i], i, {.ink = Ink::agent}));
      if (i + 1 == visits.size() && protocol_.phase() == Protocol::Phase::seeking)
        figure.panels.back().note = "Under way";
    }
    return figure;
  }

  std::shared_ptr<const Setup> setup_;
  const Variant& variant_;
  Protocol protocol_;
  Floor floor_;
  std::vector<Activity> states_;
  std::shared_ptr<const CellSet> cells_;
  std::deque<Point> trail_;
  std::optional<Decision> last_decision_;
  ShownWave shown_;
  size_t steps_ = 0;
  bool was_steered_ = false;
  bool has_arrived_ = false;
};

}  // namespace

Panel visit_panel(const Setup& setup, const Visit& visit, size_t index, const Style& style) {
  Panel panel =
      arena_panel(setup.arena->plan(),
                  {Curve{{.ink = style.ink, .width = 1.2, .unlisted_name = style.label}, visit.path}});
  panel.layers.emplace_back(Dots{{"Start"}, {visit.path.front()}, Shape::ring, 0.2});
  add_goal_discs(panel, {setup.goals[visit.goal]}, kGoalRadius);
  panel.title = "Run " + std::to_string(index + 1);
  panel.note = visit.has_arrived
                   ? concat({fixed_text(visit.distance(), 1), " m; shortest ", fixed_text(visit.shortest, 1)})
                   : "Never arrived";
  return panel;
}

Lab robot_lab(const Setup& setup) {
  Lab lab{.heading = "One robot, learning",
          .animal = "robot",
          .world_name = "The robot in its arena",
          .sample =
              counted(setup.options.robots, "robot") + (setup.variants.size() > 1 ? " with each input" : ""),
          .chooser = "Robot shown",
          .maps = {{"Reward", "What the reward cell would fire at each place"},
                   {"Firing", "Where the place cells that now fire have their fields"}},
          .unfolding = kUnfoldedByPath,
          .tools = {{"Steer", "Hold where the robot should go; it learns on the way."},
                    {"Try a goal", "Click anywhere to replay from there, with no more exploring."}},
          .details = {{"Fields"}, {"Senses"}, {"Preplay"}, {"Runs"}},
          .gallery = kFieldGallery};
  for (const Variant& variant : setup.variants) lab.conditions.emplace_back(variant.name, variant.style);
  return lab;
}

Packet robot_scene(const Setup& setup) {
  PacketWriter packet;
  Floor::write_embedding(lattice_floor(setup).maze, packet);
  return packet.take();
}

std::unique_ptr<LiveRun> live_robot(const std::shared_ptr<const Setup>& setup, const LiveStart& start) {
  return std::make_unique<LiveRobot>(setup, start);
}

}  // namespace wayfield::alabi
