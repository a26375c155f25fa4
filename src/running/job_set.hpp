// Jobs that are run together, such as a paper's checks, a class's hand-ins or a sweep's points.
#pragma once

#include <algorithm>

#include "running/job.hpp"

namespace wayfield {

class JobPool {
 public:
  const std::vector<Job*>& jobs() const { return job_list_; }
  bool is_done() const { return std::all_of(job_list_.begin(), job_list_.end(), std::mem_fn(&Job::is_done)); }

 protected:
  // Equal documents share a job. Throws InputError for one that cannot run.
  Job& job_for(const Document& document, OnFailure on_failure = OnFailure::stops_all) {
    for (Job* job : job_list_) {
      if (job->document().same_run_as(document)) return *job;
    }
    return *job_list_.emplace_back(jobs_.emplace_back(std::make_unique<Job>(document, on_failure)).get());
  }
  // Lists the jobs of another pool, which must live as long as this one.
  void include(const JobPool& other) {
    job_list_.insert(job_list_.end(), other.jobs().begin(), other.jobs().end());
  }

 private:
  std::vector<std::unique_ptr<Job>> jobs_;
  std::vector<Job*> job_list_;
};

// A pool with one report.
class JobSet : public JobPool {
 public:
  virtual ~JobSet() = default;

  virtual std::string title() const = 0;
  // The report covers the jobs that have finished.
  virtual Result report() const = 0;
  // For the sets that a front-end must tell apart, each of which names itself by a `kKind`.
  virtual std::string_view kind() const { return ""; }
};

// Null for a set of another kind. The page is built with no run-time type information.
template <class Set>
const Set* job_set_as(const JobSet* set) {
  return set != nullptr && set->kind() == Set::kKind ? static_cast<const Set*>(set) : nullptr;
}

}  // namespace wayfield
