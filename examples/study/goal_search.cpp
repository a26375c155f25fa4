// The example's one experiment: its options, its model, its live run and its report.
#include "experiment/options.hpp"
#include "figure/maze_panel.hpp"
#include "figure/series.hpp"
#include "formats/maze_spec.hpp"
#include "learning/navigation_task.hpp"
#include "numeric/random.hpp"
#include "paper.hpp"

namespace wayfield::example {
namespace {

struct SearchOptions {
  std::string maze;
  double reluctance = 0;
  bool starts_on_marks = false;
  int step_limit = 0;
  int runs = 0;
  uint64_t seed = 0;

  void declare(Binder& bind) {
    bind(maze, "maze", "Maze", "Any grid maze with a goal.",
         {.kind = Kind::maze, .default_text = "barrier", .is_prominent = true, .role = Role::maze});
    bind(reluctance, "reluctance", "Reluctance", "The chance that the onward walker refuses to turn back.",
         {.default_text = "1", .source = Source::paper, .is_prominent = true});
    bind.choice(starts_on_marks, "start", "Start", "Where the walkers start.",
                {{false, "anywhere", "Anywhere"}, {true, "marked", "Marked squares"}});
    bind(step_limit, "step_limit", "Step limit", "A walker gives up after this many steps.",
         {.default_text = "5000", .low = 1, .high = 100000, .unit = "steps", .cost = Cost::partial});
    bind.runs(runs, 100, "Walkers of each kind.");
    bind.seed(seed);
  }
};

enum WalkerKind { kPlain, kOnward };  // the conditions
enum SearchMeasure { kSteps };
constexpr int kCurvePoints = 50;

Style style_of(int kind) { return {kind == kPlain ? "Plain" : "Onward", series_ink(kind)}; }

// The result and the live run both use this one model, so what is watched is what is scored.
class Walker {
 public:
  Walker(const SearchOptions& options, std::shared_ptr<const NavigationTask> task, int kind, uint64_t run)
      : task_(std::move(task)),
        random_(options.seed, run, Purpose::actions),
        reluctance_(kind == kOnward ? options.reluctance : 0),
        step_limit_(options.step_limit),
        state_(task_->starts[random_.below(static_cast<int>(task_->starts.size()))]) {}

  void step() {
    const bool refuses = random_.uniform() < reluctance_;
    std::vector<int> ways;
    for (const int next : task_->graph.moves(state_)) {
      if (next != state_ && (next != previous_ || !refuses)) ways.push_back(next);
    }
    if (ways.empty()) ways = {previous_};  // a dead end
    previous_ = std::exchange(state_, ways[random_.below(static_cast<int>(ways.size()))]);
    ++steps_;
  }

  bool has_arrived() const { return task_->goal_distances[state_] == 0; }
  bool is_finished() const { return has_arrived() || steps_ == step_limit_; }
  int state() const { return state_; }
  int steps() const { return steps_; }

 private:
  std::shared_ptr<const NavigationTask> task_;
  Random random_;
  double reluctance_;
  int step_limit_;
  int state_;
  int previous_ = -1;
  int steps_ = 0;
};

class LiveWalker final : public LiveRun {
 public:
  LiveWalker(Walker walker, const GridMaze& maze, const Packet& scene)
      : walker_(std::move(walker)), floor_{maze}, graph_(maze), visits_(graph_.size()) {
    PacketReader reader(scene);
    floor_.read_embedding(reader);
  }

  void step() override {
    walker_.step();
    ++visits_[walker_.state()];
  }
  bool is_finished() const override { return walker_.is_finished(); }
  double pace() const override { return 60; }
  std::string status() const override { return counted(walker_.steps(), "step"); }
  Panel world(const LiveView& /*view*/) const override {
    return maze_panel(floor_.maze, visits_, {"Visits", ColourMap::value, 0, 10});
  }
  void add_marks(Panel& world, const LiveView& /*view*/) const override {
    add_goals(world, floor_.maze);
    world.layers.emplace_back(
        Dots{{"Walker", Ink::agent}, {centre_of(graph_.square(walker_.state()))}, Shape::disc, 0.35});
  }
  const Floor* floor() const override { return &floor_; }

 private:
  Walker walker_;
  Floor floor_;
  StateGraph graph_;
  std::vector<double> visits_;
};

class GoalSearch final : public Simulation {
 public:
  explicit GoalSearch(const SearchOptions& options)
      : options_(options),
        maze_(read_maze_spec(options.maze, 128 * 128)),
        task_(std::make_shared<NavigationTask>(maze_, options.starts_on_marks)) {}

  std::vector<Condition> conditions() const override {
    return std::vector(2, Condition{.runs = options_.runs, .runs_per_batch = 50});
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    std::vector<RunRecord> records;
    for (int i = 0; i < batch.count; ++i) {
      Walker walker(options_, task_, batch.condition, batch.first_run + i);
      while (!walker.is_finished()) walker.step();
      RunRecord& record = records.emplace_back(RunRecord{.measures = {1.0 * walker.steps()}});
      for (int point = 1; point <= kCurvePoints; ++point)
        record.series.push_back(walker.has_arrived() && walker.steps() <= point * steps_a_point() ? 1 : 0);
    }
    return records;
  }

  // This is also called before the runs are in, and then gives what there is.
  Result report(std::span<const Outcome> outcomes) const override {
    Panel panel{.x = {"Steps", 0, 1.0 * options_.step_limit}, .y = {"Share that have arrived", 0, 1}};
    for (const int kind : {kPlain, kOnward}) {
      Curve curve = series_curve(style_of(kind), outcomes[kind].series, 0, 1);
      for (Point& point : curve.points) point.x *= steps_a_point();
      panel.layers.emplace_back(curve);
    }
    Table table{"search", {estimate_column({"ratio", "Onward walkers' steps over plain ones'"})}};
    if (outcomes[kPlain].runs == options_.runs && outcomes[kOnward].runs == options_.runs) {
      const Estimate ratio =
          ratio_of_means(outcomes[kOnward].measures[kSteps], outcomes[kPlain].measures[kSteps]);
      table.rows.push_back({ratio.value, ratio.low, ratio.high});
    }
    return {.tables = {table},
            .figures = {{"arrivals", "Arrivals at the goal", "Higher is better.", 1, {panel}}}};
  }

  std::optional<Lab> lab() const override {
    return Lab{.heading = "One walker",
               .animal = "walker",
               .world_name = "The maze, with the walker over the squares that it has visited",
               .sample = counted(options_.runs, "walker") + " per curve",
               .conditions = {{"plain", style_of(kPlain)}, {"onward", style_of(kOnward)}},
               .unfolding = kUnfoldedByPath};
  }

  Packet scene(int /*condition*/, int /*run*/) const override {
    PacketWriter packet;
    Floor::write_embedding(maze_, packet);
    return packet.take();
  }

  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return std::make_unique<LiveWalker>(Walker(options_, task_, start.condition, start.run), maze_,
                                        start.scene);
  }

 private:
  double steps_a_point() const { return 1.0 * options_.step_limit / kCurvePoints; }

  SearchOptions options_;
  GridMaze maze_;
  std::shared_ptr<const NavigationTask> task_;
};

}  // namespace

Experiment goal_search() {
  return define_experiment<GoalSearch, SearchOptions>(
      {.name = "goal-search",
       .title = "Two ways to wander",
       .summary =
           "One walker steps anywhere, and the other never turns back: see which finds the star first.",
       .core_seconds = 0.1,
       .main_measure = "ratio"});
}

}  // namespace wayfield::example
