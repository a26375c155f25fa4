#include "running/job.hpp"

#include <algorithm>
#include <utility>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

// A column whose cells are all words of one parameter is shown in that parameter's labels.
void add_words(Table& table, const Experiment& experiment) {
  for (size_t column = 0; column < table.columns.size(); ++column) {
    for (const Parameter& parameter : experiment.parameters) {
      const bool names_words = std::all_of(table.rows.begin(), table.rows.end(), [&](const auto& row) {
        const auto* text = std::get_if<std::string>(&row[column]);
        return text != nullptr && parameter.find_word(*text) != nullptr;
      });
      if (!names_words) continue;
      for (const Word& word : parameter.words)
        table.columns[column].words.emplace(word.name, parameter.label_of(word.name));
    }
  }
}

// Conditions advance in turn, so that curves sharpen together, but only this many at a time, so that their
// cells stay in the workers' memory.
constexpr int kConditionsAtOnce = 20;

// Each of the document's values beside the other one, as in "Heading: Literal (now Tracked)."
std::string contrast(const Document& document, const Settings& others, std::string_view lead) {
  std::vector<std::string> parts;
  for (const auto& [name, other] : others) {
    const Parameter& parameter = document.parameter(name);
    parts.push_back(concat({parameter.label, ": ", parameter.label_of(document.text(name)), " (", lead,
                            parameter.label_of(other), ")"}));
  }
  return join(parts, "; ") + ".";
}

}  // namespace

std::string simulated_sample(const Document& document) {
  const Parameter* runs = document.experiment().find("runs");
  if (runs == nullptr) return "";
  std::string noun = lower_case(runs->label);
  if (document.text("runs") == "1" && noun.ends_with('s')) noun.pop_back();
  return concat({"n = ", document.text("runs"), " simulated ", noun});
}

Job::Job(Document document, OnFailure on_failure)
    : document_(std::move(document)), simulation_(document_.simulate()), on_failure_(on_failure) {
  for (const Condition& plan : simulation_->conditions()) {
    ConditionState& state = states_.emplace_back(ConditionState{plan});
    Outcome& outcome = outcomes_.emplace_back();
    if (plan.settings.size() == 1) {
      outcome.setting = plan.settings.front();
    } else {
      state.search_scores.resize(plan.settings.size() * plan.search_runs);
    }
    runs_in_all_ += plan.runs + state.search_size();
  }
}

void Job::check_answered() const {
  const std::optional<Question> question = simulation_->question();
  if (!question) return;
  throw InputError(
      concat({question->text, " Give it as --set ", question->parameter, "=…",
              question->options.empty() ? "" : "; the choices are: ", join(question->options, ", "), "."}));
}

bool Job::absorb_failure(const ScriptFailure& error) {
  if (on_failure_ == OnFailure::stops_all) return false;
  if (failure_.empty()) failure_ = error.what();
  runs_delivered_ = runs_in_all_;
  return true;
}

bool Job::start() {
  const StartDecision decision = decide_();
  if (decision == StartDecision::wait) return false;
  decide_ = nullptr;
  was_skipped_ = decision == StartDecision::skip;
  if (was_skipped_) runs_delivered_ = runs_in_all_;
  if (!was_skipped_ && earlier_ != nullptr) carry_on_from(*earlier_);
  return true;
}

void Job::carry_on_from(const Job& earlier) {
  if (!earlier.is_done() || earlier.was_skipped_) return;
  outcomes_ = earlier.outcomes_;
  for (size_t i = 0; i < states_.size(); ++i) {
    states_[i].runs_issued = outcomes_[i].runs;
    runs_delivered_ += outcomes_[i].runs + states_[i].search_size();
  }
}

void Job::restore(std::vector<Outcome> outcomes) {
  decide_ = nullptr;
  was_skipped_ = outcomes.empty();
  runs_delivered_ = runs_in_all_;
  if (!was_skipped_) outcomes_ = std::move(outcomes);
}

std::optional<Batch> Job::next_batch(Reservations reservations, WorkerSlot slot) {
  if ((decide_ && !start()) || is_done()) return {};
  if (!returned_.empty()) {
    const Batch batch = returned_.back();
    returned_.pop_back();
    return batch;
  }
  const auto is_favoured = [&](const Batch& batch) {
    return std::cmp_less(batch.first_run, states_[batch.condition].favoured_runs);
  };
  if (const std::optional<Batch> favoured = take_reserved(is_favoured)) return favoured;
  const bool has_slot = slot.count > 1 && simulation_->shares_work_by_run();
  const auto is_own = [&](const Batch& batch) {
    return has_slot && std::cmp_equal(batch.first_run % slot.count, slot.index);
  };
  if (const std::optional<Batch> own = take_reserved(is_own)) return own;
  while (const std::optional<int> condition = next_condition()) {
    const Batch batch = begin_run(*condition);
    if (!has_slot || is_own(batch) || is_favoured(batch)) return batch;
    reserved_.push_back(batch);
  }
  return take_reserved([=](const Batch& /*batch*/) { return reservations == Reservations::ignored; });
}

std::optional<int> Job::next_condition() const {
  std::optional<int> chosen;
  int candidates = 0;
  for (int condition = 0; condition < static_cast<int>(states_.size()); ++condition) {
    const ConditionState& state = states_[condition];
    const bool has_work = outcomes_[condition].setting ? state.runs_issued < state.plan.runs
                                                       : state.search_issued < state.search_size();
    if (!has_work) continue;
    if (state.runs_issued < state.favoured_runs) return condition;
    if (++candidates > kConditionsAtOnce) continue;
    if (!chosen || state.head_start() < states_[*chosen].head_start()) chosen = condition;
  }
  return chosen;
}

std::optional<Batch> Job::batch_after(const Batch& done) {
  return take_reserved(
      [&](const Batch& batch) { return failure_.empty() && batch.first_run == done.first_run; });
}

std::optional<Batch> Job::take_reserved(const std::function<bool(const Batch&)>& is_wanted) {
  const auto found = std::find_if(reserved_.begin(), reserved_.end(), is_wanted);
  if (found == reserved_.end()) return {};
  const Batch batch = *found;
  reserved_.erase(found);
  return batch;
}

Batch Job::begin_run(int condition) {
  const Batch batch = issue(condition);
  if (!simulation_->shares_work_by_run()) return batch;
  for (int other = 0; other < static_cast<int>(states_.size()); ++other) {
    const ConditionState& state = states_[other];
    if (outcomes_[other].setting && state.runs_issued < state.plan.runs &&
        std::cmp_equal(state.runs_issued, batch.first_run))
      reserved_.push_back(issue(other));
  }
  return batch;
}

Batch Job::issue(int condition) {
  ConditionState& state = states_[condition];
  const Condition& plan = state.plan;
  Batch batch{condition};
  if (const std::optional<double> setting = outcomes_[condition].setting) {
    batch.setting = *setting;
    batch.first_run = state.runs_issued;
    batch.count = std::min(plan.runs_per_batch, plan.runs - state.runs_issued);
    state.runs_issued += batch.count;
  } else {
    const int first = state.search_issued % plan.search_runs;
    // From the middle candidate on, which makes a better first preview than an extreme one.
    const int candidates = static_cast<int>(plan.settings.size());
    batch.setting_index = (state.search_issued / plan.search_runs + (candidates - 1) / 2) % candidates;
    batch.setting = plan.settings[batch.setting_index];
    batch.first_run = kFirstSearchRun + first;
    batch.count = std::min(plan.runs_per_batch, plan.search_runs - first);
    state.search_issued += batch.count;
  }
  return batch;
}

void Job::deliver(const Batch& batch, std::vector<RunRecord> records) {
  if (!failure_.empty()) return;
  ConditionState& state = states_[batch.condition];
  Outcome& outcome = outcomes_[batch.condition];
  runs_delivered_ += batch.count;
  if (batch.is_search()) {
    size_t slot = static_cast<size_t>(batch.setting_index) * state.plan.search_runs +
                  (batch.first_run - kFirstSearchRun);
    for (const RunRecord& record : records) state.search_scores[slot++] = record.measures.front();
    update_preview(batch.condition, records);
    state.search_delivered += batch.count;
    if (state.search_delivered == state.search_size()) conclude_search(batch.condition);
    return;
  }
  state.early[batch.first_run] = std::move(records);
  while (const auto next = state.early.extract(outcome.runs)) {
    for (const RunRecord& record : next.mapped()) outcome.add(record);
  }
}

void Job::update_preview(int condition, std::span<const RunRecord> records) {
  Outcome batch;
  for (const RunRecord& record : records) batch.add(record);
  const double score = Moments(batch.measures.front()).mean();
  ConditionState& state = states_[condition];
  if (state.search_delivered > 0 && score >= state.preview_score) return;
  state.preview_score = score;
  outcomes_[condition].preview.clear();
  for (const Moments& entry : batch.series) outcomes_[condition].preview.push_back(entry.mean());
}

void Job::conclude_search(int condition) {
  const ConditionState& state = states_[condition];
  Outcome& outcome = outcomes_[condition];
  const size_t runs = state.plan.search_runs;
  size_t best = 0;
  for (size_t i = 0; i < state.plan.settings.size(); ++i) {
    outcome.search.emplace_back(std::span(state.search_scores).subspan(i * runs, runs));
    if (outcome.search[i].mean() < outcome.search[best].mean()) best = i;
  }
  outcome.setting = state.plan.settings[best];
}

Result Job::result() const {
  Result result = simulation_->report(outcomes_);
  for (Table& table : result.tables) add_words(table, document_.experiment());
  const std::string sample = simulated_sample(document_);
  for (Figure& figure : result.figures) {
    if (!figure.sample.empty() || sample.empty()) continue;
    figure.sample = concat({sample, outcomes_.size() > 1 ? " in each condition" : "",
                            is_done() ? "." : ", of which some are still to come."});
  }
  for (const Parameter& own : document_.parameters()) {
    const std::string bare = own.name.substr(own.name.find('.') + 1);
    if (bare != own.name && document_.experiment().find(bare) != nullptr)
      result.notes.push_back({concat({capitalised(source_name(own.source)), "'s own ", bare, " is called ",
                                      own.name, ", and is ", document_.text(own.name), ". Plain ", bare,
                                      " is Wayfield's, and does not set it."})});
  }
  // The switch alone would name a model that this is not.
  if (Settings printed = document_.model_changes(); !printed.empty() && document_.is_printed()) {
    for (auto& [name, value] : printed) value = document_.default_of(document_.parameter(name));
    result.notes.insert(
        result.notes.begin(),
        {concat({"This departs from the printed model. ", contrast(document_, printed, "as printed, ")}),
         "Use the printed model", printed});
  }
  if (const Settings updates = document_.model_updates(); !updates.empty())
    result.notes.insert(
        result.notes.begin(),
        {concat({"This uses an earlier version of the model, and our verdicts are about the current one. The "
                 "earlier settings are these. ",
                 contrast(document_, updates, "now ")}),
         "Use the current model", updates});
  if (is_stored) result.notes.insert(result.notes.begin(), {std::string(kStoredResult)});
  return result;
}

std::string Job::digest() const {
  Hash hash;
  for (const Outcome& outcome : outcomes_) hash.add(outcome.hash.value());
  return hash.hex();
}

}  // namespace wayfield
