// The tables, measures and notes of a TaskStudy.
#include <algorithm>

#include "base/input_error.hpp"
#include "experiment/measure.hpp"
#include "maze_experiments/user_results.hpp"
#include "studies/tasks/policies.hpp"
#include "studies/tasks/task_study.hpp"

namespace wayfield::tasks {
namespace {

constexpr size_t kMostTrialRows = 400'000;
constexpr const char* kBestPathColumn = "takes_best_path";

// What a measure is looked up in. It has its own copy of the scores, since a result may outlive its job.
struct KeptRuns {
  struct Learner {
    std::string name;
    std::string basis;
    Scores scores;
    std::map<size_t, RunValues> on_best_path;  // by phase
  };

  ScoreSheet sheet;
  std::vector<Learner> learners;

  // Such as phases[learner=sarsa,phase=training,trials=1-10].mean_steps.
  std::optional<RunValues> find(std::string_view name) const {
    const size_t close = name.starts_with("phases[") ? name.find("].") : std::string_view::npos;
    if (close == std::string_view::npos && !name.starts_with("phases.")) return {};
    const size_t open = std::string_view("phases[").size();
    const std::string_view column = name.substr(close == std::string_view::npos ? open : close + 2);
    std::vector<const Learner*> meant;
    for (const Learner& learner : learners) meant.push_back(&learner);
    Selection selection;
    for (size_t phase = 0; phase < sheet.task().phases.size(); ++phase) selection.phases.push_back(phase);
    for (const std::string& filter : close == std::string_view::npos
                                         ? std::vector<std::string>{}
                                         : split(name.substr(open, close - open), ',')) {
      const std::string key(trim(filter.substr(0, filter.find('='))));
      const std::string value(trim(filter.substr(filter.find('=') + 1)));
      if (key == "phase") {
        selection.phases = phases_called(sheet.task(), value);
      } else if (key == "trials") {
        selection.range = read_trial_range(value);
      } else if (key == "learner" || key == "basis") {
        std::erase_if(
            meant, [&](const Learner* each) { return (key == "basis" ? each->basis : each->name) != value; });
      } else {
        throw InputError(unknown_name_message(
            "filter", key, std::vector<std::string>{"learner", "basis", "phase", "trials"}));
      }
    }
    if (meant.size() > 1)
      throw InputError(
          concat({"Several learners have a measure ", in_quotes(name), ". Choose just one of them."}));
    if (meant.empty()) return {};
    const auto path = meant.front()->on_best_path.find(selection.phases.front());
    if (column == kBestPathColumn && selection.phases.size() == 1 && !selection.range &&
        path != meant.front()->on_best_path.end())
      return path->second;
    return sheet.values(meant.front()->scores, selection, column);
  }
};

bool has_phase(const Task& task, bool (*is_meant)(const Phase&)) {
  return std::any_of(task.phases.begin(), task.phases.end(), is_meant);
}

Table empty_phase_table(const TaskStudy& study) {
  const Task& task = study.task();
  const bool has_steps = has_phase(task, [](const Phase& phase) { return phase.steps > 0; });
  const bool has_choice = task.endings().size() > 1 && !task.has_drawn_goals();
  Table table{"phases",
              {{"learner", "Learner"},
               {"basis", study.options().kinds.size() > 1 ? "Cells" : ""},
               {"phase", "Phase"},
               {"runs"},
               {"best_value", "Best value"}}};
  for (Column column : study.sheet().columns()) {
    if (column.name.size() == std::string_view("ended_at_X").size() && column.name != "mean_steps" &&
        !has_choice)
      column.label.clear();
    table.add_columns({estimate_column(column, !column.label.empty())});
  }
  table.add_columns({estimate_column({"trials"}, false),
                     estimate_column({"total_reward", has_steps ? "Reward in all" : ""}, has_steps)});
  if (has_phase(task, [](const Phase& phase) { return phase.records_policy; }))
    table.add_columns({estimate_column({kBestPathColumn, "Runs on a best path"}),
                       estimate_column({"median_takes_best_path", "Their median is"}, false)});
  return table;
}

void add_estimate(std::vector<Datum>& row, const std::optional<Estimate>& estimate, bool has_interval) {
  row.insert(row.end(),
             {estimate ? estimate->value : Datum{}, estimate && has_interval ? estimate->low : Datum{},
              estimate && has_interval ? estimate->high : Datum{}});
}

void add_phase_rows(Table& table, const TaskStudy& study, const Scored& scored, const BestPolicy& best,
                    KeptRuns::Learner& kept) {
  const ScoreSheet& sheet = study.sheet();
  const bool has_interval = scored.outcome->runs > 1;
  label_learners(table, 0, {scored.learner, 1});
  std::vector<std::string> columns = names_of(sheet.columns());
  columns.insert(columns.end(), {"trials", "total_reward"});
  for (size_t index = 0; index < study.task().phases.size(); ++index) {
    const Phase& phase = study.task().phases[index];
    const std::optional<double> value = best.value(phase);
    auto& row = table.rows.emplace_back(std::vector<Datum>{
        kept.name, kept.basis, phase.name, 1.0 * scored.outcome->runs, value ? *value : Datum{}});
    for (const std::string& column : columns)
      add_estimate(row, mean_over_runs(sheet.values(kept.scores, {{index}}, column).value_or(RunValues{})),
                   has_interval);
    if (phase.records_policy && value && !scored.is_own) {
      const RecordedPolicies policies{sheet, kept.scores, index, study.options().setup.rule.bumps};
      add_estimate(row, mean_over_runs(kept.on_best_path[index] = policies.runs_on_best_path(best)),
                   has_interval);
      add_estimate(row, policies.median_on_best_path(best), has_interval);
    }
    row.resize(table.columns.size());
  }
}

// The first and the last ten trials of each phase that has room for both.
void suggest_ranges(Result& result, const TaskStudy& study, const ComparedLearner& learner) {
  constexpr size_t kMostSuggested = 400;
  for (const Phase& phase : study.task().phases) {
    if (phase.trials < 20 || result.suggested_measures.size() > kMostSuggested) continue;
    for (const char* range : {"1-10", "last-10"}) {
      for (const Column& column : study.sheet().columns())
        result.suggested_measures.push_back(
            concat({"phases[learner=", learner.learner_name,
                    study.options().kinds.size() > 1 ? ",basis=" + learner.basis_name : "",
                    ",phase=", phase.name, ",trials=", range, "].", column.name}));
    }
  }
}

int exported_runs(const TaskStudy& study, std::span<const Scored> scored) {
  size_t rows = 0;
  for (int run = 0; run < study.options().runs; ++run) {
    for (const Scored& each : scored) {
      for (size_t phase = 0; phase < study.task().phases.size() && run < each.outcome->runs; ++phase)
        rows += std::min(study.sheet().kept_trials(phase),
                         study.sheet().trials_in(each.outcome->measures, phase, run));
    }
    if (rows > kMostTrialRows) return std::max(run, 1);
  }
  return study.options().runs;
}

Table trial_table(const TaskStudy& study, std::span<const Scored> scored) {
  Table table{"trials",
              {{"learner"}, {"basis"}, {"run"}, {"phase"}, {"trial"}, {"steps"}, {"return"}, {"ending"}}};
  const ScoreSheet& sheet = study.sheet();
  const int runs = exported_runs(study, scored);
  for (const auto& [learner, outcome, is_own] : scored) {
    for (int run = 0; run < std::min(runs, outcome->runs) && !is_own; ++run) {
      double before = 0;
      for (size_t phase = 0; phase < study.task().phases.size(); ++phase) {
        const int trials = sheet.trials_in(outcome->measures, phase, run);
        for (int index = 0; index < std::min(trials, sheet.kept_trials(phase)); ++index) {
          const auto [steps, earned, ending] = sheet.trial(outcome->measures, phase, index, run);
          table.rows.push_back({learner->learner_name, learner->basis_name, 1.0 * run,
                                study.task().phases[phase].name, before + index + 1, steps, earned,
                                ending > 0 ? std::string{ScoreSheet::letter_of(ending)} : Datum{}});
        }
        before += trials;
      }
    }
  }
  return table;
}

void add_learner_notes(std::vector<Note>& notes, const TaskStudy& study, const Scored& scored) {
  const Task& task = study.task();
  const std::string& label = scored.learner->style.label;
  if (const auto diverged = static_cast<int>(sum(scored.outcome->measures[ScoreSheet::kDiverged]));
      diverged > 0)
    notes.push_back({concat({label, " diverged in ", std::to_string(diverged), " of ",
                             counted(scored.outcome->runs, "run"),
                             ", and moved at random from then on. A smaller α may help."})});
  if (replays_steps(scored.learner->type.kind) &&
      (task.has_slips() || task.has_tile([](const Tile& tile) { return tile.chance < 1; })))
    notes.push_back(
        {label + " remembers only the last outcome of each move, and this task leaves outcomes to chance."});
}

void add_task_notes(std::vector<Note>& notes, const TaskStudy& study, std::span<const Scored> scored,
                    const Outcome& best) {
  const Task& task = study.task();
  for (const std::string& remark : task.remarks) notes.push_back({remark});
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
  if (const int runs = exported_runs(study, scored); runs < study.options().runs)
    notes.push_back({concat(
        {"The table of single trials holds the first ", counted(runs, "run"), ". The means are of all."})});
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
  Result result{.tables = {empty_phase_table(*this)}, .figures = task_figures(*this, all), .notes = notes_};
  result.run_values = [kept](std::string_view name) { return kept->find(name); };
  std::vector<UserOutcome> scripted;
  for (const Scored& each : all) {
    const Outcome& outcome = *each.outcome;
    kept->learners.push_back({each.learner->learner_name, each.learner->basis_name, outcome.measures});
    add_phase_rows(result.tables.front(), *this, each, best, kept->learners.back());
    add_learner_notes(result.notes, *this, each);
    suggest_ranges(result, *this, *each.learner);
    if (each.learner->user_learner)
      scripted.push_back({each.learner, "", &task().first_floor(task().phases.back()).maze,
                          std::span(outcome.measures).subspan(sheet_.size()),
                          std::span(outcome.detail).subspan(1)});
  }
  add_task_notes(result.notes, *this, all, outcomes.back());
  add_user_results(result, script_, scripted);
  return result;
}

std::vector<DataTable> TaskStudy::data_tables() const {
  return {
      {"trials", [this](std::span<const Outcome> outcomes) { return trial_table(*this, scored(outcomes)); }}};
}

}  // namespace wayfield::tasks
