#include "app/model/workload.hpp"

#include <algorithm>

#include "running/cost.hpp"

namespace wayfield::app {
namespace {

constexpr double kRefreshSeconds = 0.12;
constexpr size_t kFinishedJobsKept = 12;

// So that most of a check's verdicts arrive early.
std::vector<Job*> cheapest_first(std::span<Job* const> jobs) {
  std::multimap<double, Job*> by_cost;
  for (Job* job : jobs) by_cost.emplace(estimated_core_seconds(job->document()), job);
  std::vector<Job*> sorted;
  for (const auto& [cost, job] : by_cost) sorted.push_back(job);
  return sorted;
}

// The link of a claim, or of a point on its map, opens the very runs that were scored.
std::unique_ptr<Job> new_job(const Document& document, std::initializer_list<const JobPool*> pools) {
  auto job = std::make_unique<Job>(document);
  for (const JobPool* pool : pools) {
    for (const Job* scored : pool != nullptr ? pool->jobs() : std::vector<Job*>{}) {
      if (!document.same_run_as(scored->document()) || !scored->is_done() || scored->was_skipped() ||
          !scored->failure().empty())
        continue;
      job->carry_on_from(*scored);
      return job;
    }
  }
  return job;
}

}  // namespace

void Workload::open(const Document& document, Start start) {
  if (job_ && document.same_run_as(job_->document())) return;
  const auto kept = std::find_if(finished_.begin(), finished_.end(),
                                 [&](const auto& each) { return document.same_run_as(each->document()); });
  auto job = kept != finished_.end() ? std::move(*kept) : new_job(document, {check(), side_task()});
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
    const Job* job = dispatcher_.receive(ticket, reply);
    if (job == nullptr) return;
    is_stale_ = true;
    if (!job->is_done()) return;
    if (check_) findings_ = check_->findings();
    if (job == job_.get()) {
      result_ = job_->result();
    } else if (side_task_ && std::count(side_task_->jobs().begin(), side_task_->jobs().end(), job) > 0) {
      side_result_ = side_task_->report();
    }
    ++revision_;
  } catch (const std::runtime_error&) {
    stop();
    set_check(nullptr);
    set_side_task(nullptr);
    throw;
  }
}

bool Workload::refresh(double now_seconds) {
  if (!is_stale_ || now_seconds - refreshed_at_ < kRefreshSeconds) return is_stale_;
  if (!job_->is_done()) result_ = job_->result();
  refreshed_at_ = now_seconds;
  is_stale_ = false;
  ++revision_;
  return false;
}

void Workload::set_check(std::unique_ptr<Replication> check) {
  stop_check();
  findings_.clear();
  check_ = std::move(check);
  resume_check();
}

bool Workload::is_checking() const {
  return check_ && !check_->is_done() && dispatcher_.has(*check_->jobs().front());
}

void Workload::stop_check() {
  if (check_) dispatcher_.remove(check_->jobs());
  ++revision_;
}

void Workload::resume_check() {
  if (check_ && !is_checking()) dispatcher_.add(cheapest_first(check_->jobs()));
  ++revision_;
}

void Workload::set_side_task(std::unique_ptr<JobSet> task) {
  if (side_task_) dispatcher_.remove(side_task_->jobs());
  side_task_ = std::move(task);
  side_result_ = side_task_ ? side_task_->report() : Result{};
  if (side_task_) dispatcher_.add(side_task_->jobs());
  ++revision_;
}

}  // namespace wayfield::app
