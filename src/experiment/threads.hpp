#pragma once

#include <functional>
#include <span>

#include "experiment/job.hpp"

namespace wayfield {

// Runs the jobs to their ends on `threads` threads, the caller's among them. `on_progress` gets the share
// done, from one thread at a time. The first exception of any thread is thrown again here.
void run_jobs(std::span<Job* const> jobs, int threads, const std::function<void(double)>& on_progress = {});

inline Job run_document(const Document& document, int threads = 1) {
  Job job(document);
  Job* const only = &job;
  run_jobs({&only, 1}, threads);
  return job;
}

double mean_progress(std::span<Job* const> jobs);

}  // namespace wayfield
