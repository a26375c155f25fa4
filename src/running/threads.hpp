// Runs jobs to their ends on several threads of this machine.
#pragma once

#include "running/job.hpp"

namespace wayfield {

// Each hook is called from one thread at a time.
struct RunHooks {
  std::function<void(double)> on_progress;                  // with the share done
  std::function<bool(const Job&, const Batch&)> is_wanted;  // if false, the batch is left undone
  std::function<void(const Job&, const Batch&, const std::vector<RunRecord>&)> on_batch;
};

// The caller's thread counts among `threads`. The first exception of any thread is thrown again here.
void run_jobs(std::span<Job* const> jobs, int threads, const RunHooks& hooks = {});

inline Job run_document(const Document& document, int threads = 1) {
  Job job(document);
  Job* const only = &job;
  run_jobs({&only, 1}, threads);
  return job;
}

double mean_progress(std::span<Job* const> jobs);

}  // namespace wayfield
