// Value maps part-way through learning, and how much value leaks across walls (Figures 2 and 5).
#include <algorithm>

#include "analysis/wall_measures.hpp"
#include "figure/maze_panel.hpp"
#include "maze_experiments/maze_tasks.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"

namespace wayfield::gustafson_daw {
namespace {

struct Sides {
  double near = 0;
  double far = 0;
};

Sides summed_over(std::span<const WallCrossing> crossings, std::span<const double> values) {
  Sides sides;
  for (const WallCrossing& crossing : crossings) {
    sides.near += values[crossing.near_state];
    sides.far += values[crossing.far_state];
  }
  return sides;
}

struct ValueMapOptions : LearnerOptions {
  std::vector<int> snapshots;

  void declare(Binder& bind) {
    declare_mazes(bind, mazes, "barrier,two-barriers");
    declare_kinds(bind, "tabular,euclidean-grid,euclidean-place");
    bind(snapshots, "snapshots", "Snapshots after",
         "When the maps are taken. The learning-rate search still scores `trials` trials.",
         {.default_text = "15,25,50",
          .source = Source::paper,
          .low = 1,
          .high = 10000,
          .unit = "trials",
          .cost = Cost::partial});
    declare_learning(bind, 100, 16);
  }
};

// A run has these measures for each snapshot. The values are summed over one side of the walls.
enum SnapshotMeasure { kNearValue, kFarValue, kHasDiverged, kMeasuresPerSnapshot };

// A run's detail is the snapshots' maps, end to end.
class ValueMaps final : public Simulation {
 public:
  explicit ValueMaps(const ValueMapOptions& options)
      : options_(options),
        worlds_(maze_tasks(options)),
        bases_(compared_bases(options)),
        snapshots_(options.snapshots.begin(), options.snapshots.end()) {
    std::sort(snapshots_.begin(), snapshots_.end());
  }

  std::vector<Condition> conditions() const override {
    std::vector<Condition> all;
    for (const MazeTask& world : worlds_)
      all.insert(all.end(), bases_.size(), learning_condition(options_, world.task->graph.size()));
    return all;
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const MazeTask& world = worlds_[batch.condition / bases_.size()];
    const ComparedLearner& compared = bases_[batch.condition % bases_.size()];
    AgentDefinition definition =
        agent_of(options_, world, shared_basis(world.maze, compared.basis), batch.setting);
    if (batch.is_search()) return mean_step_records(definition, batch);
    definition.trials = static_cast<int>(snapshots_.back());
    std::vector<RunRecord> records;
    for (int i = 0; i < batch.count; ++i)
      records.push_back(snapshot_run(definition, world, batch.first_run + i));
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Result result;
    Table table{"leakage",
                {{"maze", "Maze"},
                 {"basis", "Cells"},
                 {"alpha", "α"},
                 {"trial", "After trial"},
                 estimate_column({"leakage", "Leakage"}),
                 {"diverged", "Diverged runs (left out)"}}};
    auto outcome = outcomes.begin();
    for (const MazeTask& world : worlds_) {
      Figure figure{"values-" + std::to_string(result.figures.size() + 1), "Value maps in " + world.label,
                    "Leakage is 1 where both sides of the "
                    "walls have the same value, 0 where the far side has its true share of the near side's, "
                    "and negative where it has less.",
                    static_cast<int>(snapshots_.size()) + 1};
      figure.sample = concat({"Each row's maps are from one simulated run, and its leakage is over ",
                              counted(options_.runs, "run"), "."});
      for (const ComparedLearner& compared : bases_) add_row(world, compared, *outcome++, figure, table);
      result.figures.push_back(figure);
    }
    result.tables = {table};
    return result;
  }

 private:
  static std::vector<WallCrossing> crossings_of(const MazeTask& world) {
    return wall_crossings(world.maze, world.task->graph, world.task->goal_distances);
  }

  RunRecord snapshot_run(const AgentDefinition& definition, const MazeTask& world, uint64_t run) const {
    const std::vector<WallCrossing> crossings = crossings_of(world);
    const std::unique_ptr<Agent> agent = make_agent(definition, run);
    const RunState& state = agent->run();
    RunRecord record;
    for (const double trial : snapshots_) {
      while (!state.finished && static_cast<double>(state.trial_steps.size()) < trial) agent->advance();
      const std::vector<double> values = agent->values();
      const Sides sides = summed_over(crossings, values);
      record.measures.insert(record.measures.end(), {sides.near, sides.far, state.diverged ? 1.0 : 0.0});
      if (run == 0) record.detail.insert(record.detail.end(), values.begin(), values.end());
    }
    return record;
  }

  // Nothing where the maze has no wall that matters, or nothing was learned beside one.
  static std::optional<Estimate> leakage_at(const Outcome& outcome, size_t snapshot, Sides truth) {
    const auto measures = std::span(outcome.measures).subspan(snapshot * kMeasuresPerSnapshot);
    std::vector<double> near;
    std::vector<double> far;
    for (int run = 0; run < outcome.runs; ++run) {
      if (measures[kHasDiverged][run] > 0) continue;
      near.push_back(measures[kNearValue][run]);
      far.push_back(measures[kFarValue][run]);
    }
    if (truth.near <= truth.far || sum(near) <= 0) return {};
    const Estimate share = ratio_of_means(far, near);
    const double true_share = truth.far / truth.near;
    return Estimate{leakage(share.value, true_share), leakage(share.low, true_share),
                    leakage(share.high, true_share)};
  }

  static Lines leaking_walls(const MazeTask& world, std::span<const double> values,
                             std::span<const double> truth) {
    constexpr double kVisibleValue = 0.05;
    Lines marks{{"Leakage above 0.5 at this wall", Ink::alert, 5}};
    for (const WallCrossing& at : crossings_of(world)) {
      const double near = values[at.near_state];
      if (near < kVisibleValue || truth[at.near_state] <= truth[at.far_state]) continue;
      if (leakage(values[at.far_state] / near, truth[at.far_state] / truth[at.near_state]) > 0.5)
        marks.segments.push_back(at.wall);
    }
    return marks;
  }

  void add_row(const MazeTask& world, const ComparedLearner& compared, const Outcome& outcome, Figure& figure,
               Table& table) const {
    const std::vector<double> truth = world.task->true_values(discount_of(options_, world));
    const Sides true_sides = summed_over(crossings_of(world), truth);
    for (size_t i = 0; i < snapshots_.size(); ++i) {
      Panel panel = maze_panel(world.maze);
      std::string finding;
      if (outcome.runs > 0) {
        const auto values = std::span(outcome.detail).subspan(i * truth.size(), truth.size());
        panel = maze_panel(world.maze, values, value_scale());
        panel.layers.emplace_back(leaking_walls(world, values, truth));
        const std::optional<Estimate> leak = leakage_at(outcome, i, true_sides);
        const std::vector<double>& diverged = outcome.measures[i * kMeasuresPerSnapshot + kHasDiverged];
        finding = diverged.front() > 0 ? ": diverged" : leak ? ": leakage " + fixed_text(leak->value, 2) : "";
        table.rows.push_back({world.label, compared.name, outcome.setting.value_or(0), snapshots_[i],
                              leak ? leak->value : Datum{}, leak ? leak->low : Datum{},
                              leak ? leak->high : Datum{}, sum(diverged)});
      }
      panel.title = compared.style.label;
      panel.note = concat({"Trial ", exact_text(snapshots_[i]), finding});
      add_goals(panel, world.maze);
      figure.panels.push_back(panel);
    }
    Panel& last = figure.panels.emplace_back(maze_panel(world.maze, truth, value_scale()));
    last.title = "True values";
    last.note = "Under the best policy";
    add_goals(last, world.maze);
  }

  LearnerOptions options_;
  std::vector<MazeTask> worlds_;
  std::vector<ComparedLearner> bases_;
  std::vector<double> snapshots_;
};

}  // namespace

Experiment value_maps() {
  return define_experiment<ValueMaps, ValueMapOptions>(
      {.name = "value-maps",
       .title = "Value maps during learning",
       .summary = "See how value spreads from the goal, and where it leaks through walls.",
       .core_seconds = 0.8,
       .main_measure = "leakage"});
}

}  // namespace wayfield::gustafson_daw
