#include "experiment/replication.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {

std::string Finding::value_text() const {
  if (estimate.low == estimate.high) return rounded_text(estimate.value);
  return concat({rounded_text(estimate.value), " (", rounded_text(estimate.low), " to ",
                 rounded_text(estimate.high), ")"});
}

std::string Finding::verdict_text() const {
  return concat({verdict_name(verdict), claim->is_calibrated ? ", calibrated" : ""});
}

Document evidence_for(const Claim& claim, const Paper& paper, const Catalogue& catalogue,
                      CheckOptions options) {
  const Evidence& evidence = claim.evidence;
  const Document preset = catalogue.open(concat({paper.id, "/", evidence.preset}));
  Document document = preset.with(evidence.both).with(options.is_full ? evidence.full : evidence.quick);
  if (options.seed && !evidence.holds_seed && document.experiment().find("seed") != nullptr)
    document.set("seed", std::to_string(*options.seed));
  return document;
}

Replication::Replication(const Catalogue& catalogue, std::span<const Paper* const> papers,
                         CheckOptions options)
    : papers_(papers.begin(), papers.end()), options_(options) {
  for (const Paper* paper : papers) {
    for (const Claim& claim : paper->claims) {
      const Document document = evidence_for(claim, *paper, catalogue, options);
      auto job = std::find_if(job_list_.begin(), job_list_.end(),
                              [&](const Job* known) { return known->document().same_run_as(document); });
      if (job == job_list_.end())
        job = job_list_.insert(job, jobs_.emplace_back(std::make_unique<Job>(document)).get());
      planned_.push_back({paper, &claim, *job});
    }
  }
}

bool Replication::is_done() const {
  return std::all_of(job_list_.begin(), job_list_.end(), [](const Job* job) { return job->is_done(); });
}

std::vector<Finding> Replication::findings() const {
  std::vector<Finding> found;
  std::map<const Job*, Result> results;
  for (Finding finding : planned_) {
    if (!finding.job->is_done()) continue;
    if (!results.contains(finding.job)) results[finding.job] = finding.job->result();
    finding.estimate = finding.claim->estimate(results[finding.job]);
    finding.verdict = finding.claim->criterion.judge(finding.estimate);
    found.push_back(finding);
  }
  return found;
}

std::string Replication::digest() const {
  Hash hash;
  for (const Job* job : job_list_) {
    for (const Outcome& outcome : job->outcomes()) hash.add(outcome.hash.value());
  }
  return hash.hex();
}

}  // namespace wayfield
