// The tables, measures and notes of a TaskStudy.
#include <algorithm>

#include "base/input_error.hpp"
#include "experiment/measure.hpp"
#include "maze_experiments/user_results.hpp"
#include "studies/tasks/policies.hpp"
#include "studies/tasks/task_study.hpp"

namespace wayfield::tasks {
namespace {

// `rows` are this learner's, one for each phase.
void add_best_values(std::span<std::vector<Datum>> rows, const TaskStudy& study, const Scored& scored,
                     const BestPolicy& best, KeptRuns::Learner& kept) {
  constexpr size_t kBestValueColumn = 4;
  for (size_t index = 0; index < rows.size(); ++index) {
    const Phase& phase = study.task().phases[index];
    const std::optional<double> value = best.value(phase);
    if (value) rows[index][kBestValueColumn] = *value;
    if (!phase.records_policy || !value || scored.is_own) continue;
    const RecordedPolicies policies{study.sheet(), kept.scores, index, study.options().setup.rule.bumps};
    add_estimate(rows[index], mean_over_runs(kept.on_best_path[index] = policies.runs_on_best_path(best)),
                 scored.outcome->runs > 1);
    add_estimate(rows[index], policies.median_on_best_path(best), scored.outcome->runs > 1);
  }
}

void add_learner_notes(std::vector<Note>& notes, const TaskStudy& study, const Scored& scored) {
  const Task& task = study.task();
  const std::string& label = scored.learner->style.label;
  if (replays_steps(scored.learner->type.kind) &&
      (task.has_slips() || task.has_tile([](const Tile& tile) { return tile.chance < 1; })))
    notes.push_back(
        {label + " remembers only the last outcome of each move, and this task leaves outcomes to chance."});
}

void add_task_notes(std::vector<Note>& notes, const TaskStudy& study, std::span<const Scored> scored,
                    const Outcome& best) {
  const Task& task = study.task();
  const auto is_free = [](const TaskFloor& floor) { return floor.step_reward >= 0; };
  if (study.options().setup.rates.discount == 1 &&
      std::all_of(task.floors.begin(), task.floors.end(), is_free))
    notes.push_back({"Steps cost nothing here and γ is 1, so a long way is worth as much as a short one.",
                     "Set γ to 0.95",
                     {{"gamma", "0.95"}}});
  const auto is_unlimited = [&](const Phase& phase) {
    return best.runs > 0 && !BestPolicy(task, best).value(phase);
  };
  if (const auto phase = std::find_if(task.phases.begin(), task.phases.end(), is_unlimited);
      phase != task.phases.end())
    notes.push_back({concat({"The phase ", in_quotes(phase->name),
                             " has no best value: its rewards or costs can go on for ever, and γ is too near "
                             "1 to limit them."})});
  for (size_t phase = 0; phase < task.phases.size(); ++phase) {
    const auto overflows = [&](const Scored& each) {
      const std::vector<double> counts =
          study.sheet().values(each.outcome->measures, {{phase}}, "trials").value_or(RunValues{}).values;
      return *std::max_element(counts.begin(), counts.end()) > study.sheet().kept_trials(phase);
    };
    if (task.phases[phase].steps == 0 || std::none_of(scored.begin(), scored.end(), overflows)) continue;
    notes.push_back({concat({"Of the phase ", in_quotes(task.phases[phase].name),
                             ", the table of single trials holds the first 1,000. The means are of all."})});
    break;
  }
}

}  // namespace

Result TaskStudy::report(std::span<const Outcome> outcomes) const {
  const std::vector<Scored> all = scored(outcomes);
  const BestPolicy best(task(), outcomes.back());
  const auto kept = std::make_shared<KeptRuns>(KeptRuns{sheet_});
  Result result = scored_result(all, kept);
  result.figures = task_figures(*this, all);
  result.notes.insert(result.notes.begin(), notes_.begin(), notes_.end());
  Table& table = result.tables.front();
  const std::vector<Phase>& phases = task().phases;
  if (std::any_of(phases.begin(), phases.end(), std::mem_fn(&Phase::records_policy)))
    table.add_columns({estimate_column({kBestPathColumn, "Runs on a best path"}),
                       estimate_column({"median_takes_best_path", "Their median is"}, false)});
  const GridMaze& last_maze = task().first_floor(phases.back()).maze;
  std::vector<UserOutcome> scripted;
  for (size_t i = 0; i < all.size(); ++i) {
    const Outcome& outcome = *all[i].outcome;
    add_best_values(std::span(table.rows).subspan(i * phases.size(), phases.size()), *this, all[i], best,
                    kept->learners[i]);
    add_learner_notes(result.notes, *this, all[i]);
    if (all[i].learner->user_learner)
      scripted.push_back({all[i].learner, "", &last_maze, std::span(outcome.measures).subspan(sheet_.size()),
                          std::span(outcome.detail).subspan(1),
                          std::span(outcome.series).subspan(kSeriesOfSquare * StateGraph(last_maze).size())});
  }
  for (std::vector<Datum>& row : table.rows) row.resize(table.columns.size());
  add_task_notes(result.notes, *this, all, outcomes.back());
  add_user_results(result, script_, scripted);
  return result;
}

}  // namespace wayfield::tasks
