// A check of some papers' claims: the experiments to run, and the verdicts that they give.
#pragma once

#include "experiment/catalogue.hpp"
#include "running/job_set.hpp"

namespace wayfield {

struct Finding {
  const Study* paper = nullptr;
  const Claim* claim = nullptr;
  const Job* job = nullptr;
  Measurement intact;
  std::optional<Measurement> ablated;  // if its control was run
  const Job* ablated_job = nullptr;
  bool stopped_early = false;

  // The verdict is the documented one, and a control that was run gave `differs`.
  bool is_as_documented() const;
};

// What the verdicts and the standings mean, for the head of any table of claims.
inline constexpr std::string_view kVerdictTerms =
    "A claim is reproduced when its whole 95% interval meets the criterion, and differs when none of it "
    "does.";
inline constexpr std::string_view kStandingTerms =
    " As published: the printed model, with what the paper leaves out filled in by us. Calibrated: we "
    "chose a setting, a maze or a measure with the result in view. On a changed model: we departed from the "
    "printed one. Our own questions, and what is true by construction, are not counted.";

// Said wherever the claims of a user's companion are shown.
inline constexpr std::string_view kUsersClaims =
    "These claims, their criteria and their controls come with the companion, and are no part of Wayfield's "
    "own checks.";

// The heading of the column of measured values.
inline std::string values_heading(const Study& paper) { return paper.is_users ? "Measured" : "Ours"; }

// Returns a claim's standing in words, such as "calibrated" or "our own question; not counted".
std::string standing_text(const Claim& claim);

// "As published: 9 reproduced, 1 differs. Calibrated: 4 reproduced. Not counted: 2."
std::string totals_by_standing(std::span<const Finding> findings);

// The verdicts that the claims declare, with nothing measured.
std::vector<Finding> documented_findings(const Study& paper);

struct CheckOptions {
  bool is_full = false;
  std::optional<uint64_t> seed;  // in place of each experiment's own
  bool runs_controls = false;
  std::vector<std::string> only;  // ids of claims; all of them if empty
  // Gives a file that a claim's evidence names, or null if it is not at hand.
  FileFinder find_file;
};

Document evidence_for(const Claim& claim, const Study& paper, const Catalogue& catalogue,
                      const CheckOptions& options = {});

// Claims that rest on the same document share its job. A quick check stops sampling a claim once it is
// settled.
class Replication : public JobPool {
 public:
  // Throws InputError for an id that none of these papers has.
  Replication(const Catalogue& catalogue, std::span<const Study* const> papers, CheckOptions options);
  // Its jobs refer back to it.
  Replication(const Replication&) = delete;
  Replication& operator=(const Replication&) = delete;

  const std::vector<const Study*>& papers() const { return papers_; }
  const CheckOptions& options() const { return options_; }
  bool is_done() const;
  // Says which of a paper's files are missing, so that the claims on them were left out. Empty if none is.
  std::string missing_data(const Study& paper) const;

  // Returns the findings of the claims whose jobs have finished, in the papers' order.
  std::vector<Finding> findings() const;
  // Returns a hash of the claims' results, leaving out those of the controls.
  std::string digest() const;

 private:
  // A claim on one document, with or without its mechanism. Each look is the evidence, and then its
  // alternatives, with more runs than the look before.
  struct Trial {
    const Claim* claim = nullptr;
    std::vector<std::vector<const Job*>> looks;
    mutable std::vector<Measurement> measured;  // at the looks that have ended
    mutable bool is_decided = false;
  };

  struct Plan {
    const Study* paper;
    Trial intact;
    Trial ablated;
  };

  // Returns false, and notes the name, if a file that the document names is not at hand.
  bool attach_files(Document& document, const Study& paper);
  Trial trial_on(const Document& document, const Study& paper, const Claim& claim);
  // Measures the claim at each look that has ended, until one decides it.
  static void catch_up(const Trial& trial);
  Need need_for(const Job& job) const;

  std::vector<const Study*> papers_;
  CheckOptions options_;
  std::vector<Plan> plans_;
  std::map<const Study*, std::vector<std::string>> missing_files_;
};

}  // namespace wayfield
