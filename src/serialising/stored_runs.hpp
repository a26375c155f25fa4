// Every number of the runs of some documents, such as those of a full check, kept so that others can see the
// results at once and recompute any run. See docs/formats.md.
#pragma once

#include "serialising/shards.hpp"

namespace wayfield {

inline constexpr std::string_view kStoredRunsStart = "wayfield stored runs\n";
// A study keeps the runs of a preset as PRESET.runs, and those of its full check under this name.
inline constexpr std::string_view kFullCheckRuns = "full-check";

// A batch with what was stored for each of its runs.
struct StoredBatch {
  Batch batch;
  std::vector<const RunRecord*> records;
};

class StoredRuns {
 public:
  // Holds no run yet. A shard will hold only its own share of them.
  explicit StoredRuns(std::span<Job* const> jobs, Shard shard = {});
  // Throws InputError for a file that is damaged, cut off or of another kind.
  explicit StoredRuns(std::string_view bytes);
  // Takes each shard with where it was found. Throws InputError, naming a missing, repeated or foreign one.
  static StoredRuns merged(std::vector<std::pair<std::string, StoredRuns>> parts);

  void add(const Document& document, const Batch& batch, std::span<const RunRecord> records);
  // The same runs give the same bytes, in whatever order they were added.
  std::string bytes() const;

  bool has(const Document& document) const;
  size_t document_count() const { return documents_.size(); }
  size_t run_count() const;
  // Finishes a job that has not begun, and returns its batches, which point into this object. Throws
  // InputError if one of its runs is missing.
  std::vector<StoredBatch> finish(Job& job) const;

 private:
  // The condition, the candidate of a search, and the run's index. Batches play no part, so they may change.
  using RunKey = std::tuple<int, int, uint64_t>;
  using Runs = std::map<RunKey, RunRecord>;

  Shard shard_;
  std::map<std::string, Runs> documents_;  // by each one's link and the fingerprints of its files
};

// Whether two runs have the same numbers, to the last bit, in all that the digest covers.
bool is_same_run(const RunRecord& stored, const RunRecord& computed, uint64_t run);

}  // namespace wayfield
