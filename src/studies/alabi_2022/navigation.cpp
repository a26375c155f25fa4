// Runs to a hidden goal, before and after one replay (Figures 3 to 8).
#include <algorithm>

#include "figure/arena_panel.hpp"
#include "figure/axis.hpp"
#include "figure/boxes.hpp"
#include "studies/alabi_2022/batches.hpp"
#include "studies/alabi_2022/live_robot.hpp"
#include "studies/alabi_2022/paper.hpp"

namespace wayfield::alabi {
namespace {

// A robot's measures: these, then kPerRound for each round of runs, averaged over the goals.
enum RobotMeasure { kMapCorrelation, kTotalSteps, kFirstRound };
enum RoundMeasure { kIndirectness, kDistance, kLost, kPerRound };

// Other experiments seldom use more robots, and keeping the rest would push these out.
constexpr uint64_t kSharedRobots = 40;

Axis indirectness_axis(const char* label) {
  return {.label = label, .low = 0.01, .high = 1000, .is_logarithmic = true, .holds_outliers = true};
}

// The first robot's detail: its first reward map, then for each run four numbers and its path.
void append_visit(std::vector<double>& detail, const Visit& visit) {
  detail.insert(detail.end(), {visit.shortest, 1.0 * visit.steps, visit.has_arrived ? 1.0 : 0.0,
                               static_cast<double>(visit.path.size())});
  append_points(detail, visit.path);
}

std::vector<Visit> visits_in(std::span<const double> detail, size_t goals) {
  std::vector<Visit> visits;
  while (!detail.empty()) {
    const size_t numbers = 2 * static_cast<size_t>(detail[3]);
    visits.push_back({visits.size() % goals, points_in(detail.subspan(4, numbers)), detail[0],
                      static_cast<int>(detail[1]), detail[2] > 0});
    detail = detail.subspan(4 + numbers);
  }
  return visits;
}

struct NavigationOptions : RobotOptions {
  bool measures_reach = false;
  bool measures_explored = false;
  bool draws_batches = false;

  void declare(Binder& bind) {
    declare_fields(bind, 20);
    declare_map(bind);
    declare_navigation(bind);
    bind.choice(measures_reach, "map_reach", "Measure the map's reach",
                "Also report how much of the floor the first reward map reaches.",
                {{false, "off", "Off"}, {true, "on", "On"}});
    bind.choice(measures_explored, "explored_map", "Measure the map where explored",
                "Also report how the first reward map falls with distance within 0.6 m of the first run.",
                {{false, "off", "Off"}, {true, "on", "On"}});
    bind.choice(draws_batches, "batches", "Pearson's r in batches",
                "Also report Pearson's r as the paper obtained it, from 20 robots at a time.",
                {{false, "off", "Off"}, {true, "on", "On"}});
  }
};

class Navigation final : public Simulation {
 public:
  explicit Navigation(const NavigationOptions& options)
      : setup_(std::make_shared<Setup>(options)),
        rounds_(options.visits),
        measures_reach_(options.measures_reach),
        measures_explored_(options.measures_explored),
        draws_batches_(options.draws_batches) {}

  std::vector<Condition> conditions() const override {
    return std::vector(setup_->variants.size(), Condition{setup_->options.robots});
  }

  bool shares_work_by_run() const override { return setup_->variants.size() == 1; }

  std::vector<RunRecord> run(const Batch& batch) const override {
    Protocol protocol(setup_, batch.condition, batch.first_run);
    if (batch.first_run < kSharedRobots) protocol.share_dry_run();
    while (protocol.visits().size() < 2 && protocol.phase() != Protocol::Phase::at_goal) protocol.step();
    const std::vector<double> map =
        reward_map(protocol.robot().steady_states(setup_->lattice), protocol.reward_weights(0));
    protocol.run_until(Protocol::Phase::done);

    RunRecord record{
        {setup_->map_correlation(map, setup_->goal_paths.front()), 1.0 * setup_->options.dry_run}};
    record.measures.resize(kFirstRound + kPerRound * rounds_);
    if (batch.first_run == 0) record.detail = map;
    const size_t goals = setup_->goals.size();
    for (size_t i = 0; i < protocol.visits().size(); ++i) {
      const Visit& visit = protocol.visits()[i];
      double* round = &record.measures[kFirstRound + kPerRound * (i / goals)];
      round[kIndirectness] += visit.indirectness() / static_cast<double>(goals);
      round[kDistance] += visit.distance() / static_cast<double>(goals);
      round[kLost] += visit.has_arrived ? 0 : 1;
      record.measures[kTotalSteps] += visit.steps;
      if (batch.first_run == 0) append_visit(record.detail, visit);
    }
    if (measures_explored_) {
      record.measures.push_back(
          setup_->map_correlation(map, setup_->goal_paths.front(), protocol.visits().front().path));
    }
    if (measures_reach_) record.measures.push_back(share_reached(map));
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Result result{.tables = {round_table(outcomes), correlation_table(outcomes)},
                  .figures = {boxes(outcomes), paths(outcomes), scatter(outcomes), first_map(outcomes)}};
    double lost = 0;
    double steps = 0;
    for (const Outcome& outcome : outcomes) {
      for (int round = 0; round < rounds_ && outcome.runs > 0; ++round)
        lost += sum(of(outcome, round, kLost));
      if (outcome.runs > 0) steps += sum(outcome.measures[kTotalSteps]);
    }
    result.summary = {{"never_arrived", lost}, {"total_steps", steps}};
    if (lost > 0) {
      result.notes = {{concat({counted(static_cast<int>(lost), "run"),
                               " never arrived. Each counts as the distance of the whole step limit, which "
                               "understates its indirectness, and as 0 if that is less than the shortest "
                               "path. Where no robot arrived, there is no indirectness."})}};
    }
    return result;
  }

  std::vector<DataTable> data_tables() const override {
    return {{"runs", [this](std::span<const Outcome> outcomes) {
               Table table{
                   "runs",
                   {{"context"}, {"robot"}, {"run"}, {"indirectness"}, {"distance_m"}, {"never_arrived"}}};
               for (size_t i = 0; i < outcomes.size(); ++i) {
                 std::vector<std::vector<double>> scores;
                 for (int round = 0; round < rounds_; ++round)
                   scores.push_back(indirectness(outcomes[i], round));
                 for (int row = 0; row < outcomes[i].runs * rounds_; ++row) {
                   const std::vector<double>& own = scores[row % rounds_];
                   const int robot = row / rounds_;
                   const auto at = [&](RoundMeasure measure) {
                     return of(outcomes[i], row % rounds_, measure)[robot];
                   };
                   table.rows.push_back({setup_->variants[i].name, 1.0 * robot, row % rounds_ + 1.0,
                                         own.empty() ? Datum{} : own[robot], at(kDistance), at(kLost)});
                 }
               }
               return table;
             }}};
  }

  std::optional<Lab> lab() const override {
    Lab lab = robot_lab(*setup_);
    lab.typical = {kTotalSteps, std::min(setup_->options.robots, 5), "the steps of all their runs"};
    return lab;
  }
  Packet scene(int /*condition*/, int /*run*/) const override { return robot_scene(*setup_); }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return live_robot(setup_, start);
  }

 private:
  static int index_of(int round, RoundMeasure measure) { return kFirstRound + kPerRound * round + measure; }
  static const std::vector<double>& of(const Outcome& outcome, int round, RoundMeasure measure) {
    return outcome.measures[index_of(round, measure)];
  }

  // Each robot's. There are none if no robot arrived, since they would only measure the step limit.
  std::vector<double> indirectness(const Outcome& outcome, int round) const {
    if (outcome.runs == 0) return {};
    const std::vector<double>& lost = of(outcome, round, kLost);
    if (sum(lost) == static_cast<double>(lost.size() * setup_->goals.size())) return {};
    std::vector<double> values = of(outcome, round, kIndirectness);
    // A run that was stopped short of the shortest path's length could not have beaten that path.
    for (size_t robot = 0; robot < values.size(); ++robot) {
      if (lost[robot] > 0) values[robot] = std::max(values[robot], 0.0);
    }
    return values;
  }

  static void append_estimate(std::vector<Datum>& row, const Estimate& estimate, bool is_known) {
    for (const double number : {estimate.value, estimate.low, estimate.high})
      row.push_back(is_known ? number : Datum{});
  }

  Table round_table(std::span<const Outcome> outcomes) const {
    Table table{"rounds",
                {{"context", outcomes.size() > 1 ? "Input" : ""},
                 {"run", "Run"},
                 {"robots", "Robots"},
                 estimate_column({"indirectness", "Median indirectness"}),
                 {"never_arrived", "Never arrived"}}};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      for (int round = 0; round < rounds_ && outcomes[i].runs > 0; ++round) {
        const std::vector<double> values = indirectness(outcomes[i], round);
        table.rows.push_back({setup_->variants[i].name, round + 1.0, 1.0 * outcomes[i].runs});
        append_estimate(table.rows.back(), values.empty() ? Estimate{} : median_estimate(values),
                        !values.empty());
        table.rows.back().emplace_back(sum(of(outcomes[i], round, kLost)));
      }
    }
    return table;
  }

  Table correlation_table(std::span<const Outcome> outcomes) const {
    Table table{"correlations",
                {{"context", outcomes.size() > 1 ? "Input" : ""},
                 {"measure"},
                 {"meaning", "Correlation"},
                 estimate_column({"value", "Value"})}};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const Outcome& outcome = outcomes[i];
      if (outcome.runs == 0) continue;
      const auto add = [&](const char* measure, const char* meaning, const Estimate& estimate,
                           bool is_known = true) {
        table.rows.push_back({setup_->variants[i].name, measure, meaning});
        append_estimate(table.rows.back(), estimate, is_known);
      };
      const std::vector<double>& first = of(outcome, 0, kDistance);
      std::vector<double> second = indirectness(outcome, 1);
      const bool has_second = !second.empty();
      second.resize(first.size());
      add("pearson", "Length of run 1 with indirectness of run 2, Pearson",
          correlation_estimate(correlation(first, second), outcome.runs), has_second);
      if (draws_batches_) {
        const BatchCorrelations batches = batch_correlations(first, second, setup_->options.robot.seed);
        add("batch-median", "The same in batches of 20 robots (median)", batches.median, has_second);
        add("batch-share", "Share of those batches at or below the paper's −0.53", batches.share_as_low,
            has_second);
      }
      add("spearman", "Length of run 1 with indirectness of run 2, by rank",
          correlation_estimate(rank_correlation(first, second), outcome.runs), has_second);
      add("map", "First reward map with distance, by rank (median)",
          median_estimate(outcome.measures[kMapCorrelation]), !indirectness(outcome, 0).empty());
      if (measures_explored_) {
        add("explored-map", "The same, where the first run went (median)",
            median_estimate(outcome.measures[kFirstRound + kPerRound * rounds_]));
      }
      if (measures_reach_)
        add("reach", "Share of the floor that it reaches (median)", median_estimate(outcome.measures.back()));
    }
    return table;
  }

  Figure boxes(std::span<const Outcome> outcomes) const {
    const auto variants = static_cast<double>(outcomes.size());
    Panel panel{.x = {"Run", -0.6, rounds_ - 0.4},
                .y = indirectness_axis("Indirectness: extra distance over the shortest")};
    for (int round = 0; round < rounds_; ++round) {
      panel.x.categories.push_back(std::to_string(round + 1));
      for (size_t i = 0; i < outcomes.size(); ++i) {
        const double x = round + 0.8 * (static_cast<double>(i) + 0.5 - variants / 2) / variants;
        add_box(panel, x, indirectness(outcomes[i], round), setup_->variants[i].style, 0.5 / variants);
      }
    }
    return {"indirectness",
            "Indirectness, run by run",
            "Dots are robots, boxes their middle half. Lower is better.",
            1,
            {panel}};
  }

  Figure paths(std::span<const Outcome> outcomes) const {
    Figure figure{"paths", "The first robot's runs",
                  "The robot cannot see the goal. The last panel is the map that its first replay left.", 5};
    figure.sample = one_simulated(outcomes.size() > 1 ? "robot with each input" : "robot");
    const size_t cells = setup_->lattice.free.size();
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const std::span<const double> detail = outcomes[i].detail;
      const std::vector<Visit> visits = visits_in(detail.subspan(cells), setup_->goals.size());
      for (size_t k = 0; k < visits.size(); ++k)
        figure.panels.push_back(visit_panel(*setup_, visits[k], k, setup_->variants[i].style));
      Panel& map = figure.panels.emplace_back(
          arena_map(setup_->arena->plan(), setup_->lattice, detail.first(cells), reward_scale()));
      map.title = "Reward map after run 1";
      map.note = setup_->variants[i].style.label;
      add_goal_discs(map, {setup_->goals.front()}, kGoalRadius);
    }
    return figure;
  }

  // The path and the map of paths(), for the first kind of input.
  Figure first_map(std::span<const Outcome> outcomes) const {
    Figure figure{"reward-map",
                  "The first robot's first run, and the map that it leaves",
                  "The map is the reward cell's rate with the robot at each place.",
                  2,
                  {},
                  one_simulated("robot")};
    const std::vector<Panel> panels = paths(outcomes.first(1)).panels;
    if (!panels.empty()) figure.panels = {panels.front(), panels.back()};
    return figure;
  }

  Figure scatter(std::span<const Outcome> outcomes) const {
    Panel panel{.x = {"Length of run 1 (m)", 1, 10, true}, .y = indirectness_axis("Indirectness of run 2")};
    panel.x.holds_outliers = true;
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const std::vector<double> second = indirectness(outcomes[i], 1);
      if (second.empty()) continue;
      Dots dots{setup_->variants[i].style};
      for (const double distance : of(outcomes[i], 0, kDistance)) {
        dots.points.push_back({distance, second[dots.points.size()]});
        panel.x.high = std::max(panel.x.high, round_up(distance));
      }
      panel.layers.emplace_back(dots);
    }
    return {"first-run-length",
            "A longer first run, and the second",
            "One dot a robot. Both axes are logarithmic, since a few runs are very long.",
            1,
            {panel}};
  }

  std::shared_ptr<const Setup> setup_;
  int rounds_;
  bool measures_reach_;     // as the last measure of all
  bool measures_explored_;  // as the first measure after the rounds
  bool draws_batches_;
};

}  // namespace

Experiment replay_navigation() {
  return define_experiment<Navigation, NavigationOptions>(
      {.name = "replay-navigation",
       .title = "One visit is enough",
       .summary = "The robot wanders until it stumbles on the goal. Watch the replay spread from there: the "
                  "next run follows the map that it leaves.",
       .core_seconds = 3,
       .main_measure = "indirectness"});
}

}  // namespace wayfield::alabi
