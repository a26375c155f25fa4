#include "cli/auditing.hpp"

#include <future>
#include <iostream>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "cli/progress.hpp"
#include "disk/built_in_runs.hpp"

namespace wayfield::cli {

void add_stored_runs(CheckOptions& check, std::span<const PaperClaim> claims, const Companion* own,
                     const Options& options) {
  std::map<const Study*, std::vector<std::string>> ids;
  for (const auto& [paper, claim] : claims) ids[paper].push_back(claim->id);
  for (const auto& entry : ids) {
    const Study* paper = entry.first;
    const std::string_view bytes =
        own != nullptr ? own->stored_runs : built_in_runs(concat({paper->id, "/", kFullCheckRuns}));
    CheckOptions alone = check;
    alone.only = entry.second;
    bool is_covered = false;
    if (!bytes.empty() && check.settings.empty() && options.variations.empty()) {
      with_error_prefix(
          concat({"In the stored runs of ", own != nullptr ? options.argument : paper->id, ": "}), [&] {
            alone.stored = {{paper, std::make_shared<StoredRuns>(bytes)}};
            const Replication trial(catalogue(), std::array{paper}, alone);
            is_covered = trial.audit() != nullptr && trial.is_done();
          });
    }
    if (is_covered) check.stored.merge(alone.stored);
    if (!is_covered)
      std::cerr << "wayfield: " << as_one_line(paper->short_name) << " is not audited. "
                << (bytes.empty() ? "It has no stored runs, so the check is computed here." : kStaleRuns)
                << '\n';
  }
}

void run_audit(Audit& audit, double seconds, int threads) {
  const auto start = std::chrono::steady_clock::now();
  const auto spent = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  std::mutex mutex;
  ProgressLine progress;
  const auto work = [&] {
    for (std::unique_lock lock(mutex); spent() < seconds;) {
      const std::optional<Audit::Pick> pick = audit.next();
      if (!pick) return;
      lock.unlock();
      const std::vector<RunRecord> computed = pick->job->simulation().run(pick->stored.batch);
      lock.lock();
      audit.compare(*pick, computed);
      progress.show(std::min(1.0, spent() / seconds));
    }
  };
  std::vector<std::future<void>> workers;
  for (int i = 0; i < threads; ++i) workers.push_back(std::async(std::launch::async, work));
  for (std::future<void>& worker : workers) worker.get();
}

}  // namespace wayfield::cli
