#pragma once

#include <memory>
#include <vector>

#include "experiment/catalogue.hpp"
#include "experiment/job.hpp"

namespace wayfield {

struct Finding {
  const Paper* paper = nullptr;
  const Claim* claim = nullptr;
  const Job* job = nullptr;
  Estimate estimate;
  Verdict verdict = Verdict::inconclusive;

  // "0.52 (0.49 to 0.55)"
  std::string value_text() const;
  std::string verdict_text() const;
};

struct CheckOptions {
  bool is_full = false;
  std::optional<uint64_t> seed;  // in place of each experiment's own
};

Document evidence_for(const Claim& claim, const Paper& paper, const Catalogue& catalogue,
                      CheckOptions options = {});

// The experiments behind some papers' claims. Claims that rest on the same document share its job.
class Replication {
 public:
  Replication(const Catalogue& catalogue, std::span<const Paper* const> papers, CheckOptions options);

  const std::vector<Job*>& jobs() const { return job_list_; }
  const std::vector<const Paper*>& papers() const { return papers_; }
  bool is_full() const { return options_.is_full; }
  bool is_done() const;

  // Of the claims whose jobs have finished, in the papers' order.
  std::vector<Finding> findings() const;
  std::string digest() const;

 private:
  std::vector<const Paper*> papers_;
  CheckOptions options_;
  std::vector<std::unique_ptr<Job>> jobs_;
  std::vector<Job*> job_list_;
  std::vector<Finding> planned_;
};

}  // namespace wayfield
