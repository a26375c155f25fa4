#include "replication/audit.hpp"

#include <algorithm>
#include <random>

#include "base/text.hpp"
#include "running/cost.hpp"

namespace wayfield {
namespace {

// "1,690".
std::string with_thousands(int count) {
  std::string text = std::to_string(count);
  for (auto at = std::ssize(text) - 3; at > 0; at -= 3) text.insert(at, ",");
  return text;
}

}  // namespace

void Audit::add(Job& job, std::shared_ptr<const StoredRuns> stored) {
  Part part{.job = &job, .unpicked = stored->finish(job), .counts = {.experiments = 1}};
  part.source = std::move(stored);
  for (const StoredBatch& each : part.unpicked) part.counts.runs += each.batch.count;
  part.seconds_a_run = estimated_core_seconds(job.document()) / part.counts.runs;
  parts_.push_back(std::move(part));
}

std::optional<Audit::Pick> Audit::next() {
  // Within a round, every kind of experiment comes before any kind comes again, and the quick ones first.
  const auto place = [&](const Part& part) {
    const auto is_ahead = [&](const Part& other) {
      return other.turns > part.turns &&
             &other.job->document().experiment() == &part.job->document().experiment();
    };
    return std::tuple{part.turns, std::count_if(parts_.begin(), parts_.end(), is_ahead), part.seconds_a_run};
  };
  Part* chosen = nullptr;
  for (Part& part : parts_) {
    if (!part.unpicked.empty() && (chosen == nullptr || place(part) < place(*chosen))) chosen = &part;
  }
  if (chosen == nullptr || !mismatch_.empty()) return {};
  ++chosen->turns;
  std::swap(chosen->unpicked[std::random_device()() % chosen->unpicked.size()], chosen->unpicked.back());
  Pick pick{chosen->job, std::move(chosen->unpicked.back())};
  chosen->unpicked.pop_back();
  return pick;
}

Audit::Part& Audit::part_of(const Pick& pick) {
  return *std::find_if(parts_.begin(), parts_.end(), [&](const Part& part) { return part.job == pick.job; });
}

void Audit::give_back(Pick pick) {
  Part& part = part_of(pick);
  --part.turns;
  part.unpicked.push_back(std::move(pick.stored));
}

void Audit::compare(const Pick& pick, std::span<const RunRecord> computed) {
  const Batch& batch = pick.stored.batch;
  AuditCounts& own = part_of(pick).counts;
  own.experiments_recomputed = 1;
  for (int i = 0; i < batch.count; ++i) {
    ++own.recomputed;
    if (is_same_run(*pick.stored.records[i], computed[i], batch.first_run + i)) {
      ++own.identical;
    } else if (mismatch_.empty()) {
      mismatched_job_ = pick.job;
      mismatch_ = concat({"Run ", std::to_string(batch.first_run % kFirstSearchRun + i + 1),
                          batch.is_search() ? " of the search" : "", " in condition ",
                          std::to_string(batch.condition + 1), " of ",
                          in_quotes(pick.job->document().experiment().title),
                          " gave other numbers here than the stored ones."});
    }
  }
}

AuditCounts Audit::counts(std::span<const Job* const> jobs) const {
  AuditCounts all;
  for (const Part& part : parts_) {
    if (!jobs.empty() && std::count(jobs.begin(), jobs.end(), part.job) == 0) continue;
    all.runs += part.counts.runs;
    all.recomputed += part.counts.recomputed;
    all.identical += part.counts.identical;
    all.experiments += part.counts.experiments;
    all.experiments_recomputed += part.counts.experiments_recomputed;
  }
  return all;
}

std::string Audit::text() const {
  const AuditCounts all = counts();
  const std::string source =
      concat({with_thousands(all.runs), all.runs == 1 ? " stored run of " : " stored runs of ",
              counted(all.experiments, "experiment")});
  const int left = all.runs - all.recomputed;
  if (!mismatch_.empty())
    return concat({"The audit failed. ", mismatch_, " Do not trust the verdicts that come from these ",
                   source, ". Recomputed here: ", with_thousands(all.recomputed), ", of which ",
                   with_thousands(all.recomputed - all.identical), " differed."});
  const std::string lead = concat({"The full check's verdicts come from ", source, ". "});
  if (all.recomputed == 0) return lead + "None has been recomputed here, so all are taken on trust.";
  if (left == 0) return lead + "This machine recomputed every one, and each is identical, bit for bit.";
  return concat({lead, "This machine recomputed ", with_thousands(all.recomputed),
                 " of those runs, picked at random from ", counted(all.experiments_recomputed, "experiment"),
                 ", and ", all.recomputed == 1 ? "it" : "each", " is identical, bit for bit. The other ",
                 left == 1 ? "one is" : with_thousands(left) + " are", " taken on trust."});
}

}  // namespace wayfield
