// Value maps part-way through learning, and how much value leaks across walls (Figures 2 and 5).
#include <algorithm>

#include "analysis/wall_measures.hpp"
#include "base/text.hpp"
#include "figure/maze_panel.hpp"
#include "studies/gustafson_daw_2011/learners.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "studies/gustafson_daw_2011/parameters.hpp"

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

// A run's measures are three a snapshot: value summed on the walls' near sides, on their far sides, and
// whether it has diverged. Its detail is the snapshots' maps, end to end.
class ValueMaps final : public Simulation {
 public:
  explicit ValueMaps(const Document& document)
      : document_(document),
        courses_(courses_of(document)),
        contenders_(contenders_of(document)),
        snapshots_(document.numbers("snapshots")) {
    std::sort(snapshots_.begin(), snapshots_.end());
  }

  std::vector<Condition> conditions() const override {
    std::vector<Condition> all;
    for (const Course& course : courses_) {
      all.insert(all.end(), contenders_.size(), learning_condition(document_, course.task->graph.size()));
    }
    return all;
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const Course& course = courses_[batch.condition / contenders_.size()];
    const Contender& contender = contenders_[batch.condition % contenders_.size()];
    AgentDefinition definition =
        agent_of(document_, course, shared_basis(course.maze, contender.basis), batch.setting);
    if (batch.is_search()) return mean_step_records(definition, batch);
    definition.trials = static_cast<int>(snapshots_.back());
    std::vector<RunRecord> records;
    for (int i = 0; i < batch.count; ++i)
      records.push_back(snapshot_run(definition, course, batch.first_run + i));
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Result result;
    Table table{"leakage",
                {{"maze", "Maze"},
                 {"basis", "Cells"},
                 {"alpha", "α"},
                 {"trial", "After trial"},
                 {"leakage", "Leakage"},
                 {"leakage_low", "95% from"},
                 {"leakage_high", "to"},
                 {"diverged", "Diverged runs (left out)"}}};
    auto outcome = outcomes.begin();
    for (const Course& course : courses_) {
      Figure figure{"values-" + std::to_string(result.figures.size() + 1), "Value maps in " + course.label,
                    "Maps are from the first run; leakage is over all runs. It is 1 where both sides of the "
                    "walls have the same value, 0 where the far side has its true share of the near side's, "
                    "and negative where it has less.",
                    static_cast<int>(snapshots_.size()) + 1};
      for (const Contender& contender : contenders_) add_row(course, contender, *outcome++, figure, table);
      result.figures.push_back(figure);
    }
    result.tables = {table};
    return result;
  }

 private:
  static constexpr size_t kMeasuresPerSnapshot = 3;

  static std::vector<WallCrossing> crossings_of(const Course& course) {
    return wall_crossings(course.maze, course.task->graph, course.task->goal_distances);
  }

  RunRecord snapshot_run(const AgentDefinition& definition, const Course& course, uint64_t run) const {
    const std::vector<WallCrossing> crossings = crossings_of(course);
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
      if (measures[2][run] > 0) continue;
      near.push_back(measures[0][run]);
      far.push_back(measures[1][run]);
    }
    if (truth.near <= truth.far || sum(near) <= 0) return {};
    const Estimate share = ratio_of_means(far, near);
    const double true_share = truth.far / truth.near;
    return Estimate{leakage(share.value, true_share), leakage(share.low, true_share),
                    leakage(share.high, true_share)};
  }

  static Lines leaking_walls(const Course& course, std::span<const double> values,
                             std::span<const double> truth) {
    constexpr double kVisibleValue = 0.05;
    Lines marks{{"Leakage above 0.5 at this wall", Ink::alert, 5}};
    for (const WallCrossing& at : crossings_of(course)) {
      const double near = values[at.near_state];
      if (near < kVisibleValue || truth[at.near_state] <= truth[at.far_state]) continue;
      if (leakage(values[at.far_state] / near, truth[at.far_state] / truth[at.near_state]) > 0.5)
        marks.segments.push_back(at.wall);
    }
    return marks;
  }

  void add_row(const Course& course, const Contender& contender, const Outcome& outcome, Figure& figure,
               Table& table) const {
    const std::vector<double> truth = course.task->true_values(discount_of(document_, course));
    const Sides true_sides = summed_over(crossings_of(course), truth);
    for (size_t i = 0; i < snapshots_.size(); ++i) {
      Panel panel = maze_panel(course.maze);
      std::string finding;
      if (outcome.runs > 0) {
        const auto values = std::span(outcome.detail).subspan(i * truth.size(), truth.size());
        panel = maze_panel(course.maze, values, value_scale());
        panel.layers.emplace_back(leaking_walls(course, values, truth));
        const std::optional<Estimate> leak = leakage_at(outcome, i, true_sides);
        const std::vector<double>& diverged = outcome.measures[i * kMeasuresPerSnapshot + 2];
        finding = diverged.front() > 0 ? ": diverged" : leak ? ": leakage " + fixed_text(leak->value, 2) : "";
        table.rows.push_back({course.label, contender.name, outcome.setting.value_or(0), snapshots_[i],
                              leak ? leak->value : Datum{}, leak ? leak->low : Datum{},
                              leak ? leak->high : Datum{}, sum(diverged)});
      }
      panel.title = contender.style.label;
      panel.note = concat({"Trial ", exact_text(snapshots_[i]), finding});
      add_goals(panel, course.maze);
      figure.panels.push_back(panel);
    }
    Panel& last = figure.panels.emplace_back(maze_panel(course.maze, truth, value_scale()));
    last.title = "True values";
    last.note = "Under the best policy";
    add_goals(last, course.maze);
  }

  Document document_;
  std::vector<Course> courses_;
  std::vector<Contender> contenders_;
  std::vector<double> snapshots_;
};

}  // namespace

Experiment value_maps() {
  const Parameter snapshots{
      .name = "snapshots",
      .label = "Snapshots after",
      .meaning = "When the maps are taken. The learning-rate search still scores `trials` trials.",
      .kind = Kind::whole,
      .default_text = "15,25,50",
      .source = Source::paper,
      .low = 1,
      .high = 10000,
      .unit = "trials",
      .is_list = true};
  return {"value-maps",
          "Value maps during learning",
          "See how value spreads from the goal, and where it leaks through walls.",
          with_learner_parameters(
              {maze_parameter().as_list("barrier,two-barriers"),
               basis_parameter().with_default("tabular,euclidean-grid,euclidean-place"), snapshots},
              100, 16),
          simulate_with<ValueMaps>,
          0.8,
          "leakage"};
}

}  // namespace wayfield::gustafson_daw
