// Recomputes stored runs, picked at random, and compares them with what was stored. It is not thread-safe.
#pragma once

#include "serialising/stored_runs.hpp"

namespace wayfield {

struct AuditCounts {
  int runs = 0;  // stored
  int recomputed = 0;
  int identical = 0;
  int experiments = 0;
  int experiments_recomputed = 0;  // those with at least one such run
};

class Audit {
 public:
  struct Pick {
    const Job* job = nullptr;
    StoredBatch stored;
  };

  // Finishes the job from these runs. Throws InputError if they are damaged.
  void add(Job& job, std::shared_ptr<const StoredRuns> stored);

  // The experiments take turns, and each gives a batch chosen by the system's own randomness, which no author
  // can foresee. Returns nothing after a mismatch, or when all have been picked.
  std::optional<Pick> next();
  // Takes back a pick that will not be computed.
  void give_back(Pick pick);
  void compare(const Pick& pick, std::span<const RunRecord> computed);

  // Counts the runs of these jobs, or of all if none is given.
  AuditCounts counts(std::span<const Job* const> jobs = {}) const;
  // A sentence that names the first run that differed. Empty if none has.
  const std::string& mismatch() const { return mismatch_; }
  // The job of that run, or null.
  const Job* mismatched_job() const { return mismatched_job_; }
  bool is_over() const { return !mismatch_.empty() || counts().recomputed == counts().runs; }
  // Says what was stored, what was recomputed here, and what is taken on trust.
  std::string text() const;

 private:
  struct Part {
    const Job* job = nullptr;
    std::shared_ptr<const StoredRuns> source;  // which the batches point into
    std::vector<StoredBatch> unpicked;
    AuditCounts counts;
    double seconds_a_run = 0;
    int turns = 0;
  };

  Part& part_of(const Pick& pick);

  std::vector<Part> parts_;
  std::string mismatch_;
  const Job* mismatched_job_ = nullptr;
};

}  // namespace wayfield
