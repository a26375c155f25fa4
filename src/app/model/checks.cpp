#include "app/model/checks.hpp"

#include <algorithm>

#include "running/cost.hpp"
#include "serialising/finished_jobs.hpp"

namespace wayfield::app {
namespace {

// So that most of a check's verdicts arrive early.
std::vector<Job*> cheapest_first(std::span<Job* const> jobs) {
  std::multimap<double, Job*> by_cost;
  for (Job* job : jobs) by_cost.emplace(estimated_core_seconds(job->document()), job);
  std::vector<Job*> sorted;
  for (const auto& [cost, job] : by_cost) sorted.push_back(job);
  return sorted;
}

std::string kept_name(const Study& paper, bool is_full) { return paper.id + (is_full ? "/full" : "/quick"); }

}  // namespace

const PaperCheck* Checks::find(const Study& paper, bool is_full) const {
  for (const PaperCheck& check : checks_) {
    if (check.paper() == &paper && check.runs->is_full() == is_full) return &check;
  }
  return nullptr;
}

const PaperCheck* Checks::fullest(const Study& paper) const {
  return find(paper, find(paper, true) != nullptr);
}

void Checks::start(std::unique_ptr<Replication> runs) {
  // A new quick check may have other data than the last full one.
  remove_if([&](const PaperCheck& check) {
    return check.paper() == runs->papers().front() && (check.runs->is_full() || !runs->is_full());
  });
  std::vector<Finding> findings = runs->findings();
  resume(checks_.emplace_back(PaperCheck{std::move(runs), std::move(findings)}));
}

void Checks::restore(const Study& paper,
                     const std::function<std::unique_ptr<Replication>(bool is_full)>& plan) {
  if (fullest(paper) != nullptr) return;
  for (const bool is_full : {false, true}) {
    const std::string bytes = host_.kept_runs(kept_name(paper, is_full));
    std::unique_ptr<Replication> runs = bytes.empty() ? nullptr : plan(is_full);
    if (!runs || !restore_finished(runs->jobs(), bytes)) continue;
    std::vector<Finding> findings = runs->findings();
    checks_.push_back({std::move(runs), std::move(findings)});
    ++revision_;
  }
}

bool Checks::is_running(const PaperCheck& check) const {
  if (const Audit* audit = check.runs->audit()) return dispatcher_.audit() == audit;
  return !check.runs->is_done() && dispatcher_.has(*check.runs->jobs().front());
}

const PaperCheck* Checks::audited() const {
  for (const PaperCheck& check : checks_) {
    if (check.runs->audit() != nullptr && is_running(check)) return &check;
  }
  return nullptr;
}

bool Checks::is_any_running() const {
  return std::any_of(checks_.begin(), checks_.end(),
                     [&](const PaperCheck& check) { return is_running(check); });
}

void Checks::stop(const PaperCheck& check) {
  if (&check == audited()) dispatcher_.set_audit(nullptr);
  dispatcher_.remove(check.runs->jobs());
  ++revision_;
}

void Checks::resume(const PaperCheck& check) {
  ++revision_;
  if (is_running(check)) return;
  Audit* audit = check.runs->audit();
  if (audit == nullptr) dispatcher_.add(cheapest_first(check.runs->jobs()));
  if (audit != nullptr && !audit->is_over()) dispatcher_.set_audit(audit);
}

void Checks::forget_users() {
  remove_if([](const PaperCheck& check) { return check.paper()->is_users; });
}

void Checks::remove_if(const std::function<bool(const PaperCheck&)>& is_removed) {
  for (const PaperCheck& check : checks_) {
    if (is_removed(check)) stop(check);
  }
  std::erase_if(checks_, is_removed);
}

void Checks::take_result(const Job& job) {
  for (PaperCheck& check : checks_) {
    const std::vector<Job*>& jobs = check.runs->jobs();
    if (std::count(jobs.begin(), jobs.end(), &job) == 0) continue;
    check.findings = check.runs->findings();
    if (!check.runs->is_done()) continue;
    host_.keep_runs(kept_name(*check.paper(), check.runs->options().is_full), write_finished(jobs));
    stop(check);
  }
}

}  // namespace wayfield::app
