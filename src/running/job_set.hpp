#pragma once

#include "running/job.hpp"

namespace wayfield {

// Many jobs with one report, such as a class's hand-ins or a sweep's points.
class JobSet {
 public:
  virtual ~JobSet() = default;

  const std::vector<Job*>& jobs() const { return job_list_; }
  virtual std::string title() const = 0;
  // Of the jobs that have finished.
  virtual Result report() const = 0;

 protected:
  // Equal documents share a job. Throws InputError for one that cannot run.
  const Job& job_for(const Document& document);

 private:
  std::vector<std::unique_ptr<Job>> jobs_;
  std::vector<Job*> job_list_;
};

}  // namespace wayfield
