#include "experiment/job.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

// Conditions advance in turn, so that curves sharpen together, but only this many at a time, so that their
// cells stay in the workers' memory.
constexpr int kConditionsAtOnce = 20;

}  // namespace

Job::Job(Document document) : document_(std::move(document)), simulation_(document_.simulate()) {
  for (const Condition& plan : simulation_->conditions()) {
    Track& track = tracks_.emplace_back(Track{plan});
    Outcome& outcome = outcomes_.emplace_back();
    if (plan.settings.size() == 1) {
      outcome.setting = plan.settings.front();
    } else {
      track.search_scores.resize(plan.settings.size() * plan.search_runs);
    }
    runs_in_all_ += plan.runs + track.search_size();
  }
}

void Job::check_answered() const {
  const std::optional<Question> question = simulation_->question();
  if (!question) return;
  throw InputError(
      concat({question->text, " Give it as --set ", question->parameter, "=…",
              question->options.empty() ? "" : "; the choices are: ", join(question->options, ", "), "."}));
}

std::optional<Batch> Job::next_batch() {
  if (!returned_.empty()) {
    const Batch batch = returned_.back();
    returned_.pop_back();
    return batch;
  }
  std::optional<int> chosen;
  int candidates = 0;
  for (int condition = 0; condition < static_cast<int>(tracks_.size()); ++condition) {
    const Track& track = tracks_[condition];
    const bool has_work = outcomes_[condition].setting ? track.runs_issued < track.plan.runs
                                                       : track.search_issued < track.search_size();
    if (!has_work) continue;
    if (condition == favoured_ && track.runs_issued == 0) return issue(condition);
    if (++candidates > kConditionsAtOnce) continue;
    if (!chosen || track.head_start() < tracks_[*chosen].head_start()) chosen = condition;
  }
  if (!chosen) return {};
  return issue(*chosen);
}

Batch Job::issue(int condition) {
  Track& track = tracks_[condition];
  const Condition& plan = track.plan;
  Batch batch{condition};
  if (const std::optional<double> setting = outcomes_[condition].setting) {
    batch.setting = *setting;
    batch.first_run = track.runs_issued;
    batch.count = std::min(plan.runs_per_batch, plan.runs - track.runs_issued);
    track.runs_issued += batch.count;
  } else {
    const int first = track.search_issued % plan.search_runs;
    // From the middle candidate on, which makes a better first preview than an extreme one.
    const int candidates = static_cast<int>(plan.settings.size());
    batch.setting_index = (track.search_issued / plan.search_runs + (candidates - 1) / 2) % candidates;
    batch.setting = plan.settings[batch.setting_index];
    batch.first_run = kFirstSearchRun + first;
    batch.count = std::min(plan.runs_per_batch, plan.search_runs - first);
    track.search_issued += batch.count;
  }
  return batch;
}

void Job::deliver(const Batch& batch, std::vector<RunRecord> records) {
  Track& track = tracks_[batch.condition];
  Outcome& outcome = outcomes_[batch.condition];
  runs_delivered_ += batch.count;
  if (batch.is_search()) {
    size_t slot = static_cast<size_t>(batch.setting_index) * track.plan.search_runs +
                  (batch.first_run - kFirstSearchRun);
    for (const RunRecord& record : records) track.search_scores[slot++] = record.measures.front();
    update_preview(batch.condition, records);
    track.search_delivered += batch.count;
    if (track.search_delivered == track.search_size()) conclude_search(batch.condition);
    return;
  }
  track.early[batch.first_run] = std::move(records);
  while (const auto next = track.early.extract(outcome.runs)) {
    for (const RunRecord& record : next.mapped()) outcome.add(record);
  }
}

void Job::update_preview(int condition, std::span<const RunRecord> records) {
  Outcome batch;
  for (const RunRecord& record : records) batch.add(record);
  const double score = Moments(batch.measures.front()).mean();
  Track& track = tracks_[condition];
  if (track.search_delivered > 0 && score >= track.preview_score) return;
  track.preview_score = score;
  outcomes_[condition].preview.clear();
  for (const Moments& entry : batch.series) outcomes_[condition].preview.push_back(entry.mean());
}

void Job::conclude_search(int condition) {
  const Track& track = tracks_[condition];
  Outcome& outcome = outcomes_[condition];
  const size_t runs = track.plan.search_runs;
  size_t best = 0;
  for (size_t i = 0; i < track.plan.settings.size(); ++i) {
    outcome.search.emplace_back(std::span(track.search_scores).subspan(i * runs, runs));
    if (outcome.search[i].mean() < outcome.search[best].mean()) best = i;
  }
  outcome.setting = track.plan.settings[best];
}

Result Job::result() const {
  Result result = simulation_->report(outcomes_);
  const Settings updates = document_.model_updates();
  if (updates.empty()) return result;
  std::vector<std::string> earlier;
  for (const auto& [name, value] : updates)
    earlier.push_back(concat({name, "=", document_.text(name), " (now ", value, ")"}));
  const std::string text =
      concat({"This uses an earlier version of the model, and our verdicts are about the current one. The "
              "earlier settings are ",
              join(earlier, ", "), "."});
  result.notes.insert(result.notes.begin(), {text, "Use the current model", updates});
  return result;
}

std::string Job::digest() const {
  Hash hash;
  for (const Outcome& outcome : outcomes_) hash.add(outcome.hash.value());
  return hash.hex();
}

}  // namespace wayfield
