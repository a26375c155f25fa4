#include "studies/tasks/scored_study.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "experiment/measure.hpp"

namespace wayfield::tasks {

std::optional<RunValues> KeptRuns::find(std::string_view name) const {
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
    } else if (key == "each") {
      selection.each = read_trial_range(value);
    } else if (key == "learner" || key == "basis") {
      std::erase_if(
          meant, [&](const Learner* each) { return (key == "basis" ? each->basis : each->name) != value; });
    } else {
      throw InputError(unknown_name_message(
          "filter", key, std::vector<std::string>{"learner", "basis", "phase", "trials", "each"}));
    }
  }
  if (meant.size() > 1)
    throw InputError(
        concat({"Several learners have a measure ", in_quotes(name), ". Choose just one of them."}));
  if (meant.empty()) return {};
  const auto path = meant.front()->on_best_path.find(selection.phases.front());
  if (column == kBestPathColumn && selection.phases.size() == 1 && !selection.range && !selection.each &&
      path != meant.front()->on_best_path.end())
    return path->second;
  return sheet.values(meant.front()->scores, selection, column);
}

void add_estimate(std::vector<Datum>& row, const std::optional<Estimate>& estimate, bool has_interval) {
  row.insert(row.end(),
             {estimate ? estimate->value : Datum{}, estimate && has_interval ? estimate->low : Datum{},
              estimate && has_interval ? estimate->high : Datum{}});
}

std::vector<Scored> ScoredStudy::scored(std::span<const Outcome> outcomes) const {
  std::vector<Scored> all;
  for (size_t i = 0; i < learners_.size(); ++i) {
    if (outcomes[i].runs > 0) all.push_back({&learners_[i], &outcomes[i]});
  }
  return all;
}

void ScoredStudy::check_size() const {
  constexpr double kMostScores = 40e6;
  const double most_runs = std::floor(kMostScores / static_cast<double>(sheet_.size() * learners_.size()));
  if (runs_ > most_runs)
    throw InputError(concat({"Every trial is kept, so this task allows up to ", fixed_text(most_runs, 0),
                             " runs of these learners."}));
}

Table ScoredStudy::empty_phase_table() const {
  const bool has_steps = length_of(task(), true) > 0;
  Table table{
      "phases",
      {{"learner", "Learner"}, {"basis", compares_cells_ ? "Cells" : ""}, {"phase", "Phase"}, {"runs"}}};
  if (!task().is_in_arena()) table.columns.push_back({"best_value", "Best value"});
  for (const Column& column : sheet_.columns())
    table.add_columns(
        {estimate_column(column, !column.label.empty() && !column.name.starts_with("share_in_"))});
  table.add_columns({estimate_column({"trials"}, false),
                     estimate_column({"total_reward", has_steps ? "Reward in all" : ""}, has_steps)});
  return table;
}

// The first and the last ten trials of each phase that has room for both.
void ScoredStudy::suggest_ranges(Result& result, const ComparedLearner& learner) const {
  constexpr size_t kMostSuggested = 400;
  for (const Phase& phase : task().phases) {
    if (phase.trials < 20 || result.suggested_measures.size() > kMostSuggested) continue;
    for (const char* range : {"1-10", "last-10"}) {
      for (const Column& column : sheet_.columns())
        result.suggested_measures.push_back(concat(
            {"phases[learner=", learner.learner_name, compares_cells_ ? ",basis=" + learner.basis_name : "",
             ",phase=", phase.name, ",trials=", range, "].", column.name}));
    }
  }
}

int ScoredStudy::exported_runs(std::span<const Scored> all) const {
  constexpr size_t kMostTrialRows = 400'000;
  size_t rows = 0;
  for (int run = 0; run < runs_; ++run) {
    for (const Scored& each : all) {
      for (size_t phase = 0; phase < task().phases.size() && run < each.outcome->runs; ++phase)
        rows += std::min(sheet_.kept_trials(phase), sheet_.trials_in(each.outcome->measures, phase, run));
    }
    if (rows > kMostTrialRows) return std::max(run, 1);
  }
  return runs_;
}

Table ScoredStudy::trial_table(std::span<const Scored> all) const {
  Table table{"trials",
              {{"learner"}, {"basis"}, {"run"}, {"phase"}, {"trial"}, {"steps"}, {"return"}, {"ending"}}};
  for (const Column& column : sheet_.further_columns()) table.columns.push_back({column.name});
  const int runs = exported_runs(all);
  for (const auto& [learner, outcome, is_own] : all) {
    for (int run = 0; run < std::min(runs, outcome->runs) && !is_own; ++run) {
      double before = 0;
      for (size_t phase = 0; phase < task().phases.size(); ++phase) {
        const int trials = sheet_.trials_in(outcome->measures, phase, run);
        for (int index = 0; index < std::min(trials, sheet_.kept_trials(phase)); ++index) {
          const auto [steps, earned, ending] = sheet_.trial(outcome->measures, phase, index, run);
          table.rows.push_back({learner->learner_name, learner->basis_name, 1.0 * run,
                                task().phases[phase].name, before + index + 1, steps, earned,
                                ending > 0 ? std::string{ScoreSheet::letter_of(ending)} : Datum{}});
          for (size_t further = 0; further < sheet_.further_columns().size(); ++further)
            table.rows.back().emplace_back(sheet_.further(outcome->measures, phase, index, run, further));
        }
        before += trials;
      }
    }
  }
  return table;
}

Result ScoredStudy::scored_result(std::span<const Scored> all, const std::shared_ptr<KeptRuns>& kept) const {
  Result result{.tables = {empty_phase_table()},
                .run_values = [kept](std::string_view name) { return kept->find(name); }};
  Table& table = result.tables.front();
  std::vector<std::string> columns = names_of(sheet_.columns());
  columns.insert(columns.end(), {"trials", "total_reward"});
  for (const Scored& each : all) {
    const KeptRuns::Learner& own = kept->learners.emplace_back(
        KeptRuns::Learner{each.learner->learner_name, each.learner->basis_name, each.outcome->measures});
    label_learners(table, 0, {each.learner, 1});
    for (size_t phase = 0; phase < task().phases.size(); ++phase) {
      auto& row = table.rows.emplace_back(
          std::vector<Datum>{own.name, own.basis, task().phases[phase].name, 1.0 * each.outcome->runs});
      if (!task().is_in_arena()) row.emplace_back();
      for (const std::string& column : columns)
        add_estimate(row, mean_over_runs(sheet_.values(own.scores, {{phase}}, column).value_or(RunValues{})),
                     each.outcome->runs > 1);
    }
    suggest_ranges(result, *each.learner);
    if (const auto diverged = static_cast<int>(sum(each.outcome->measures[ScoreSheet::kDiverged]));
        diverged > 0)
      result.notes.push_back({concat({each.learner->style.label, " diverged in ", std::to_string(diverged),
                                      " of ", counted(each.outcome->runs, "run"),
                                      ", and moved at random from then on. A smaller α may help."})});
  }
  for (const std::string& remark : task().remarks) result.notes.push_back({remark});
  if (const int runs = exported_runs(all); runs < runs_)
    result.notes.push_back({concat(
        {"The table of single trials holds the first ", counted(runs, "run"), ". The means are of all."})});
  return result;
}

std::vector<DataTable> ScoredStudy::data_tables() const {
  return {{"trials", [this](std::span<const Outcome> outcomes) { return trial_table(scored(outcomes)); }}};
}

}  // namespace wayfield::tasks
