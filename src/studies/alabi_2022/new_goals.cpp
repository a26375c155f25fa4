// Reward maps for goals that the robot is merely put at, after much or little exploration (Figure 10).
#include <algorithm>

#include "figure/arena_panel.hpp"
#include "studies/alabi_2022/paper.hpp"
#include "studies/alabi_2022/protocol.hpp"

namespace wayfield::alabi {
namespace {

enum MapMeasure { kCorrelation, kReach };
constexpr int kGoals = 3;
constexpr double kUnvisitedDistance = 3;  // metres: wider than a place field

enum class GoalPlaces { anywhere, visited, unvisited };

struct NewGoalOptions : RobotOptions {
  std::vector<int> explored_steps;
  Choices<GoalPlaces> goals;

  void declare(Binder& bind) {
    declare_fields(bind, 8);
    declare_map(bind);
    bind(explored_steps, "exploration", "Steps explored",
         "A random walk after the dry run, with no goal. Each amount is a condition of its own.",
         {.default_text = "20000,500",
          .high = 200000,
          .unit = "steps",
          .is_prominent = true,
          .cost = Cost::partial});
    bind.choice(goals, "goals", "Places of the goals",
                "Anywhere; within a goal's radius of the path explored; or 3 m from it, or as far as the "
                "path allows. Each is a condition of its own.",
                {{GoalPlaces::anywhere, "anywhere", "Anywhere"},
                 {GoalPlaces::visited, "visited", "Visited"},
                 {GoalPlaces::unvisited, "unvisited", "Unvisited"}},
                {.source = Source::paper, .is_list = true});
  }
};

// A condition for each amount of exploration and kind of goal, under each variant. The first robot's detail
// is each goal with its map, then the path explored.
class NewGoals final : public Simulation {
 public:
  explicit NewGoals(const NewGoalOptions& options)
      : setup_(std::make_shared<Setup>(options)),
        is_always_anywhere_(options.goals.size() == 1 &&
                            options.goals.front().value == GoalPlaces::anywhere) {
    for (size_t variant = 0; variant < setup_->variants.size(); ++variant) {
      for (const int steps : options.explored_steps) {
        for (const Choice<GoalPlaces>& goals : options.goals) cases_.push_back({variant, steps, goals});
      }
    }
  }

  std::vector<Condition> conditions() const override {
    return std::vector(cases_.size(), Condition{setup_->options.robots});
  }

  bool shares_work_by_run() const override { return setup_->variants.size() == 1; }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const auto& [variant, steps, goals] = cases_[batch.condition];
    const RobotDefinition& definition = setup_->variants[variant].robot;
    Protocol protocol(setup_, variant, batch.first_run);
    protocol.share_dry_run();
    protocol.exploring_steps = steps;
    protocol.run_until(Protocol::Phase::done);
    const ReplayRobot& robot = protocol.robot();
    const std::vector<Activity> states = robot.steady_states(setup_->lattice);
    Random places(definition.seed, batch.first_run, Purpose::layout);
    RunRecord record{{0, 0}};
    for (int i = 0; i < kGoals; ++i) {
      const Point goal = drawn_goal(goals.value, places, protocol.explored());
      std::vector<double> weights(definition.place.cells);
      add_replay(robot.replay_from(robot.steady_state(goal)), definition.replay.decay, weights);
      const std::vector<double> map = reward_map(states, weights);

      record.measures[kCorrelation] +=
          setup_->map_correlation(map, {setup_->arena, goal, RobotDefinition::kRadius}) / kGoals;
      record.measures[kReach] += share_reached(map) / kGoals;
      record.detail.insert(record.detail.end(), {goal.x, goal.y});
      record.detail.insert(record.detail.end(), map.begin(), map.end());
    }
    append_points(record.detail, protocol.explored());
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{"maps",
                {{"context", setup_->variants.size() > 1 ? "Input" : ""},
                 {"exploration", "Steps explored"},
                 estimate_column({"correlation", "Rank correlation of map with distance"}),
                 estimate_column({"reach", "Share of the floor that the map reaches"}),
                 {"goals", is_always_anywhere_ ? "" : "Goals"}}};
    Figure figure{"new-goals",
                  "Reward maps for new goals",
                  "Each row is the first robot after one amount of exploration. It is put at three random "
                  "places, and replays from each.",
                  kGoals + 1,
                  {},
                  one_simulated("robot in each row")};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const Variant& variant = setup_->variants[cases_[i].variant];
      const double amount = cases_[i].steps;
      const Estimate correlation = Moments(outcomes[i].measures[kCorrelation]).estimate().within(-1, 1);
      const Estimate reach = Moments(outcomes[i].measures[kReach]).estimate().within(0, 1);
      table.rows.push_back({variant.name, amount, correlation.value, correlation.low, correlation.high,
                            reach.value, reach.low, reach.high, std::string(cases_[i].goals.name)});
      const size_t stride = 2 + setup_->lattice.free.size();
      const std::span<const double> detail = outcomes[i].detail;
      figure.panels.push_back(
          arena_panel(setup_->arena->plan(),
                      {Curve{{.ink = variant.style.ink, .width = 1, .unlisted_name = variant.style.label},
                             points_in(detail.subspan(kGoals * stride))}}));
      figure.panels.back().title =
          concat({"Explored: ", fixed_text(amount * RobotDefinition::kStep, 0), " m"});
      for (size_t goal = 0; goal < kGoals; ++goal) {
        const auto own = detail.subspan(goal * stride, stride);
        Panel& panel = figure.panels.emplace_back(
            arena_map(setup_->arena->plan(), setup_->lattice, own.subspan(2), reward_scale()));
        panel.title = "New goal " + std::to_string(goal + 1);
        panel.note = cases_[i].goals.value == GoalPlaces::anywhere  ? ""
                     : cases_[i].goals.value == GoalPlaces::visited ? "Near its path"
                                                                    : "Far from its path";
        add_goal_discs(panel, points_in(own.first(2)), kGoalRadius);
      }
    }
    return {.tables = {table}, .figures = {figure}};
  }

 private:
  struct Case {
    size_t variant;
    int steps;
    Choice<GoalPlaces> goals;
  };

  // Where no place is of the kind asked for, the one that comes nearest to it.
  Point drawn_goal(GoalPlaces kind, Random& random, std::span<const Point> path) const {
    std::pair<double, Point> best{1e9, {}};
    for (int attempt = 0; attempt < 200 && best.first > 0; ++attempt) {
      const Point place = setup_->random_start(random, {});
      if (kind == GoalPlaces::anywhere) return place;
      double from_path = 1e3;
      for (const Point point : path) from_path = std::min(from_path, length(point - place));
      const double shortfall =
          kind == GoalPlaces::visited ? from_path - kGoalRadius : kUnvisitedDistance - from_path;
      if (shortfall < best.first) best = {shortfall, place};
    }
    return best.second;
  }

  std::shared_ptr<const Setup> setup_;
  bool is_always_anywhere_;
  std::vector<Case> cases_;
};

}  // namespace

Experiment new_goals() {
  return define_experiment<NewGoals, NewGoalOptions>(
      {.name = "new-goals",
       .title = "New goals, with no more exploring",
       .summary = "Once the robot knows how places connect, one replay gives the map to any goal, but only "
                  "as far as it has explored.",
       .core_seconds = 3.5});
}

}  // namespace wayfield::alabi
