#include "app/model/workload.hpp"

#include <algorithm>

#include "running/cost.hpp"

namespace wayfield::app {
namespace {

constexpr double kRefreshSeconds = 0.12;
constexpr double kCheckRefreshSeconds = 1;
constexpr double kLongRefreshSeconds = 3;
constexpr size_t kManyJobs = 200;
constexpr size_t kFinishedJobsKept = 12;

}  // namespace

// The link of a claim, of a point on its map or of a student's answer opens the very runs that were scored,
// if they were computed here.
std::unique_ptr<Job> Workload::new_job(const Document& document) const {
  auto job = std::make_unique<Job>(document);
  std::vector<Job*> scored = side_task_ ? side_task_->jobs() : std::vector<Job*>{};
  for (const PaperCheck& check : checks_.all())
    scored.insert(scored.end(), check.runs->jobs().begin(), check.runs->jobs().end());
  const auto found = std::find_if(scored.begin(), scored.end(), [&](const Job* each) {
    return document.same_run_as(each->document()) && each->is_done() && !each->was_skipped() &&
           !each->is_stored && each->failure().empty();
  });
  if (found != scored.end()) job->carry_on_from(**found);
  return job;
}

void Workload::open(const Document& document, Start start, int64_t script_allowance) {
  if (job_ && document.same_run_as(job_->document())) return;
  const auto kept = std::find_if(finished_.begin(), finished_.end(),
                                 [&](const auto& each) { return document.same_run_as(each->document()); });
  auto job = kept != finished_.end() ? std::move(*kept) : new_job(document);
  job->script_allowance = script_allowance;
  std::erase(finished_, nullptr);
  if (job_) stop();
  // A user's files may be very large, so only the latest job that holds any is kept.
  if (job_ && job_->is_done()) {
    std::erase_if(finished_, [](const auto& each) { return !each->document().files.empty(); });
    if (finished_.size() == kFinishedJobsKept) finished_.erase(finished_.begin());
    finished_.push_back(std::move(job_));
  }
  job_ = std::move(job);
  ++job_number_;
  result_ = job_->result();
  is_stale_ = false;
  unstarted_seconds_ = start == Start::asks_if_long && !job_->is_done() && is_long_work(document)
                           ? estimated_core_seconds(document)
                           : 0;
  // A rat that is drawn in perspective first explores on the page's thread, if it is shown at all.
  dispatcher_.spare_page(job_->simulation().lab().value_or(Lab{}).has_perspective);
  if (unstarted_seconds_ == 0) resume();
}

void Workload::stop() {
  dispatcher_.remove(std::array{job_.get()});
  ++revision_;
}

void Workload::resume() {
  unstarted_seconds_ = 0;
  if (is_stopped()) dispatcher_.add(std::array{job_.get()});
  ++revision_;
}

void Workload::receive(int ticket, const Packet& reply) {
  try {
    const Audit* audit = dispatcher_.audit();
    const Job* job = dispatcher_.receive(ticket, reply);
    is_stale_ = is_stale_ || audit != nullptr;
    if (audit != dispatcher_.audit()) ++revision_;
    if (job == nullptr) return;
    is_stale_ = true;
    if (!job->is_done()) return;
    checks_.take_result(*job);
    if (job == job_.get()) {
      result_ = job_->result();
    } else if (side_task_ && std::count(side_task_->jobs().begin(), side_task_->jobs().end(), job) > 0) {
      is_side_stale_ = !side_task_->is_done();
      if (is_side_stale_) return;
      side_result_ = side_task_->report();
    }
    ++revision_;
  } catch (const std::runtime_error&) {
    stop();
    for (const PaperCheck& check : checks_.all()) checks_.stop(check);
    set_side_task(nullptr);
    throw;
  }
}

bool Workload::refresh(double now_seconds) {
  if (!std::exchange(is_page_busy_, false)) dispatcher_.spare_page(false);
  // A class's table is slow to lay out.
  const bool is_long_table = job_->is_done() && side_task_ && side_task_->jobs().size() > kManyJobs;
  // So is a scorecard, of which only a count moves between verdicts.
  const bool is_only_checking = job_->is_done() && checks_.is_any_running() && !is_side_stale_;
  const double interval = is_long_table      ? kLongRefreshSeconds
                          : is_only_checking ? kCheckRefreshSeconds
                                             : kRefreshSeconds;
  if (!is_stale_ || now_seconds - refreshed_at_ < interval) return is_stale_;
  if (!job_->is_done()) result_ = job_->result();
  if (std::exchange(is_side_stale_, false)) side_result_ = side_task_->report();
  refreshed_at_ = now_seconds;
  is_stale_ = false;
  ++revision_;
  return false;
}

void Workload::set_side_task(std::shared_ptr<JobSet> task) {
  is_side_stale_ = false;
  if (side_task_) dispatcher_.remove(side_task_->jobs());
  side_task_ = std::move(task);
  side_result_ = side_task_ ? side_task_->report() : Result{};
  if (side_task_) dispatcher_.add(side_task_->jobs());
  ++revision_;
}

}  // namespace wayfield::app
