#include "running/job_set.hpp"

namespace wayfield {

const Job& JobSet::job_for(const Document& document) {
  for (const Job* job : job_list_) {
    if (job->document().same_run_as(document)) return *job;
  }
  return *job_list_.emplace_back(jobs_.emplace_back(std::make_unique<Job>(document)).get());
}

}  // namespace wayfield
