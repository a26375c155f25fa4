#include "running/threads.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "scripts/script.hpp"

namespace wayfield {
namespace {

class ThreadPool {
 public:
  ThreadPool(std::span<Job* const> jobs, const RunHooks& hooks) : jobs_(jobs), hooks_(hooks) {}

  void work() {
    std::unique_lock lock(mutex_);
    while (!failure_) {
      if (work_or_fail(lock)) {
        delivered_.notify_all();
      } else if (busy_ > 0) {
        delivered_.wait(lock);
      } else {
        return;
      }
    }
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  // Asking a job for a batch may measure a claim, which can fail too.
  bool work_or_fail(std::unique_lock<std::mutex>& lock) {
    try {
      return work_once(lock);
    } catch (...) {
      failure_ = std::current_exception();
      return true;
    }
  }

  bool work_once(std::unique_lock<std::mutex>& lock) {
    for (const Reservations reservations : {Reservations::kept, Reservations::ignored}) {
      for (Job* job : jobs_) {
        const bool was_done = job->is_done();
        std::optional<Batch> batch = job->next_batch(reservations);
        // A job that needs no work may be what others have waited for.
        if (!batch && job->is_done() == was_done) continue;
        for (; batch && !failure_; batch = job->batch_after(*batch)) compute(*job, *batch, lock);
        return true;
      }
    }
    return false;
  }

  void compute(Job& job, const Batch& batch, std::unique_lock<std::mutex>& lock) {
    if (hooks_.is_wanted && !hooks_.is_wanted(job, batch)) return;
    ++busy_;
    lock.unlock();
    try {
      const ScriptAllowance allowance(job.script_allowance);
      std::vector<RunRecord> records = job.simulation().run(batch);
      lock.lock();
      if (hooks_.on_batch) hooks_.on_batch(job, batch, records);
      job.deliver(batch, std::move(records));
      if (hooks_.on_progress) hooks_.on_progress(mean_progress(jobs_));
    } catch (const ScriptFailure& error) {
      if (!lock.owns_lock()) lock.lock();
      if (!failure_ && !job.absorb_failure(error)) failure_ = std::current_exception();
    } catch (const std::exception&) {
      if (!lock.owns_lock()) lock.lock();
      if (!failure_) failure_ = std::current_exception();
    }
    --busy_;
  }

  std::span<Job* const> jobs_;
  const RunHooks& hooks_;
  std::mutex mutex_;
  std::condition_variable delivered_;
  int busy_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void run_jobs(std::span<Job* const> jobs, int threads, const RunHooks& hooks) {
  ThreadPool pool(jobs, hooks);
  std::vector<std::thread> helpers;
  try {
    for (int i = 1; i < threads; ++i) helpers.emplace_back([&pool] { pool.work(); });
  } catch (const std::system_error&) {
    // The system has no more threads to give. The result does not depend on their number.
  }
  pool.work();
  for (std::thread& helper : helpers) helper.join();
  pool.rethrow_failure();
}

double mean_progress(std::span<Job* const> jobs) {
  double total = 0;
  for (const Job* job : jobs) total += job->progress();
  return jobs.empty() ? 1 : total / static_cast<double>(jobs.size());
}

}  // namespace wayfield
