#include "studies/tasks/scores.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield::tasks {
namespace {

enum TrialColumn { kReturnColumn, kStepsColumn, kFirstEndingColumn };

}  // namespace

ScoreSheet::ScoreSheet(std::shared_ptr<const Task> task)
    : task_(std::move(task)),
      endings_(task_->endings()),
      columns_{{"mean_return", task_->is_in_arena() ? "" : "Return"},
               {"mean_steps", task_->is_in_arena() ? "" : "Steps"}} {
  const bool has_choice = endings_.size() > 1 && !task_->has_drawn_goals();
  for (const char letter : endings_)
    columns_.push_back(
        {std::string("ended_at_") + letter, has_choice ? std::string("Ended at ") + letter : ""});
  if (task_->has_drawn_goals()) columns_.push_back({"ended_at_goal", "Ended at the goal"});
  columns_.push_back({"timed_out"});
  first_further_ = columns_.size();
  if (task_->is_in_arena()) {
    columns_.insert(columns_.end(), {{"latency", "Latency (s)"}, {"path_length", "Path (m)"}});
    for (const ArenaZone& zone : task_->arenas.front().zones) columns_.push_back({"time_in_" + zone.name});
    for (const ArenaZone& zone : task_->arenas.front().zones)
      columns_.push_back({"share_in_" + zone.name, "In " + zone.name, {}, 2});
  }
  const auto take = [&](size_t count) { return std::exchange(size_, size_ + count); };
  for (const Phase& phase : task_->phases) {
    Places& places = places_.emplace_back(Places{take(1 + columns_.size())});
    places.kept = phase.trials + std::min(phase.steps, kMostKeptTrials);
    places.trials = take(size_t{3} * places.kept);
    places.stretches = take(stretches_of(phase));
    places.preferences = take(phase.records_policy ? 4 * task_->first_floor(phase).letters.size() : 0);
    places.further = take(further_columns().size() * places.kept);
  }
}

double ScoreSheet::value_of(const Entry& entry, size_t column) const {
  const auto [steps, earned, code] = entry;
  if (column < kFirstEndingColumn) return column == kReturnColumn ? earned : steps;
  if (std::isnan(code)) return code;
  const size_t ending = column - kFirstEndingColumn;
  const bool is_so = ending < endings_.size()       ? letter_of(code) == endings_[ending]
                     : column + 1 == first_further_ ? code == 0
                                                    : code >= kAtGoal;
  return is_so ? 1 : 0;
}

void ScoreSheet::add_trial(std::vector<double>& measures, size_t phase, const Entry& entry) const {
  const Places& places = places_[phase];
  const auto index = static_cast<int>(measures[places.totals]++);
  for (size_t column = 0; column < first_further_; ++column)
    measures[places.totals + 1 + column] += value_of(entry, column);
  if (index < places.kept)
    std::copy(entry.begin(), entry.end(), &measures[places.trials + size_t{3} * index]);
  measures[kAllSteps] += entry[0];
}

std::vector<double> ScoreSheet::measures_of(std::span<const PhaseLog> log, bool has_diverged) const {
  std::vector<double> measures(size_);
  measures[kDiverged] = has_diverged ? 1 : 0;
  for (size_t phase = 0; phase < log.size(); ++phase) {
    for (const TrialLog& trial : log[phase].trials)
      add_trial(measures, phase,
                {1.0 * trial.steps, trial.earned, 1.0 * trial.ending + (trial.is_at_goal ? kAtGoal : 0)});
    for (size_t i = 0; i < log[phase].numbers.size(); ++i)
      measures[places_[phase].totals + 1 + first_further_ + i % further_columns().size()] +=
          measures[places_[phase].further + i] = log[phase].numbers[i];
    double* place = measures.data() + places_[phase].stretches;
    place = std::copy(log[phase].earned_by.begin(), log[phase].earned_by.end(), place);
    for (const MoveValues& moves : log[phase].preferences)
      place = std::copy(moves.begin(), moves.end(), place);
  }
  return measures;
}

std::vector<double> ScoreSheet::measures_of(std::span<const OwnTrial> run, bool has_endings) const {
  std::vector<size_t> phases;  // of each trial
  for (size_t phase = 0; phase < places_.size(); ++phase) {
    if (task_->phases[phase].steps > 0)
      throw InputError("Your own trials need a task whose phases are all counted in trials.");
    phases.resize(phases.size() + places_[phase].kept, phase);
  }
  if (run.size() != phases.size())
    throw InputError(concat({"A run has ", counted(static_cast<int>(run.size()), "trial"),
                             ", and the task has ", std::to_string(phases.size()),
                             ". Open their task first, and give several runs a column called run."}));
  std::vector<double> measures(size_);
  for (size_t i = 0; i < run.size(); ++i) {
    if (const std::string& phase = task_->phases[phases[i]].name;
        !run[i].phase.empty() && run[i].phase != phase)
      throw InputError(concat({"Trial ", std::to_string(i + 1), " of a run is in the phase ",
                               in_quotes(run[i].phase), ", where the task has ", in_quotes(phase), "."}));
    const std::string& ending = run[i].ending;
    if (ending.size() > 1 || endings_.find(ending) == std::string::npos)
      throw InputError(concat({"No trial of this task can end at ", in_quotes(ending),
                               ". Leave the ending empty where a trial ran out of steps."}));
    // The table does not say which goal had been drawn.
    const double code = !has_endings || task_->has_drawn_goals() ? kNoValue
                        : ending.empty()                         ? 0
                                                                 : ending.front();
    add_trial(measures, phases[i], {run[i].steps, run[i].earned, code});
  }
  return measures;
}

std::array<double, 3> ScoreSheet::trial(const Scores& scores, size_t phase, int index, int run) const {
  const size_t place = places_[phase].trials + size_t{3} * index;
  return {scores[place][run], scores[place + 1][run], scores[place + 2][run]};
}

std::pair<double, int> ScoreSheet::total(const Scores& scores, const Selection& selection, size_t column,
                                         int run) const {
  double sum = 0;
  int count = 0;
  if (selection.each) {
    if (selection.range) throw InputError("A measure takes either trials or each, and not both.");
    for (const size_t phase : selection.phases) {
      const auto [own_sum, own_count] = total(scores, {{phase}, selection.each}, column, run);
      sum += own_sum;
      count += own_count;
    }
    return {sum, count};
  }
  for (const size_t phase : selection.phases) {
    sum += scores[places_[phase].totals + 1 + column][run];
    count += trials_in(scores, phase, run);
  }
  if (!selection.range) return {sum, count};
  const TrialRange range = *selection.range;
  int first = range.is_last ? count - range.count : range.first;
  if (first < 0 || first + range.count > count) {
    const auto is_fixed = [&](size_t phase) { return task_->phases[phase].steps == 0; };
    if (std::all_of(selection.phases.begin(), selection.phases.end(), is_fixed))
      throw InputError(
          concat({"That range of trials reaches beyond the ", std::to_string(count), " that there are."}));
    return {0, 0};
  }
  sum = 0;
  for (const size_t phase : selection.phases) {
    const int end = std::min(first + range.count, trials_in(scores, phase, run));
    if (end > places_[phase].kept && first < end)
      throw InputError("A phase that is counted in steps keeps only its first 1,000 trials one by one.");
    for (int index = std::max(first, 0); index < end; ++index)
      sum += column < first_further_ ? value_of(trial(scores, phase, index, run), column)
                                     : further(scores, phase, index, run, column - first_further_);
    first -= trials_in(scores, phase, run);
  }
  return {sum, range.count};
}

std::optional<RunValues> ScoreSheet::values(const Scores& scores, const Selection& selection,
                                            std::string_view name) const {
  const bool is_sum = name == "trials" || name == "total_reward";
  const size_t column =
      is_sum ? size_t{kReturnColumn}
             : static_cast<size_t>(std::find_if(columns_.begin(), columns_.end(),
                                                [&](const Column& each) { return each.name == name; }) -
                                   columns_.begin());
  if (column == columns_.size()) return {};
  RunValues found{.is_share = (column >= kFirstEndingColumn && column < first_further_) ||
                              name.starts_with("share_in_")};
  const bool is_part = selection.range || selection.each;
  for (int run = 0; run < std::ssize(scores.front()); ++run) {
    auto [sum, count] = total(scores, selection, column, run);
    // A phase of steps also has what was earned in a trial that it cut short.
    for (const size_t phase : selection.phases) {
      const int stretches = stretches_of(task_->phases[phase]);
      if (is_sum && !is_part && stretches > 0)
        sum += earned_by(scores, phase, stretches - 1)[run] - scores[places_[phase].totals + 1][run];
    }
    const bool has_none = count == 0 && (is_part || !is_sum);
    found.values.push_back(has_none ? kNoValue : name == "trials" ? count : is_sum ? sum : sum / count);
  }
  return found;
}

TrialRange read_trial_range(std::string_view text) {
  const std::vector<std::string> ends = split(text, '-');
  const bool is_last = ends.front() == "last" && ends.size() == 2;
  const double first = is_last ? 1 : parse_number(ends.front()).value_or(0);
  const double last = parse_number(ends.back()).value_or(0);
  if (ends.size() > 2 || first < 1 || last < first || last > 1e9 || first != std::floor(first) ||
      last != std::floor(last))
    throw InputError(concat(
        {"Trials are counted from 1, as in trials=1-10 or trials=last-10, and not ", in_quotes(text), "."}));
  return {static_cast<int>(first) - 1, static_cast<int>(last - first) + 1, is_last};
}

std::vector<size_t> phases_called(const Task& task, const std::string& name) {
  std::vector<size_t> repeats;
  for (size_t i = 0; i < task.phases.size(); ++i) {
    if (task.phases[i].name == name) return {i};
    if (std::count(task.phases[i].families.begin(), task.phases[i].families.end(), name) > 0)
      repeats.push_back(i);
  }
  if (!repeats.empty()) return repeats;
  const size_t gap = name.rfind(' ');
  const std::vector<std::string> ends = split(name.substr(gap + 1), '-');
  const double first = parse_number(ends.front()).value_or(0);
  const double last = std::min(parse_number(ends.back()).value_or(0), 1e6);
  for (int number = static_cast<int>(std::clamp(first, 1.0, 1e6));
       gap != std::string::npos && ends.size() == 2 && first >= 1 && number <= last; ++number) {
    const std::vector<size_t> own = phases_called(task, name.substr(0, gap + 1) + std::to_string(number));
    repeats.insert(repeats.end(), own.begin(), own.end());
  }
  if (repeats.empty()) throw InputError(unknown_name_message("phase", name, names_of(task.phases)));
  return repeats;
}

}  // namespace wayfield::tasks
