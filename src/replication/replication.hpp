// A check of some papers' claims: the experiments to run, and the verdicts that they give.
#pragma once

#include "experiment/catalogue.hpp"
#include "replication/audit.hpp"
#include "running/job_set.hpp"

namespace wayfield {

// A claim as measured on one document.
struct Score : Measurement {
  const Job* job = nullptr;  // null where nothing was run
  bool stopped_early = false;
  std::vector<const Job*> versions;  // `job`, and then those of its alternatives

  // "stopped early, after 12 runs", or nothing.
  std::string sample_text() const;
};

struct Finding {
  const Study* paper = nullptr;
  const Claim* claim = nullptr;
  Score intact;
  std::optional<Score> ablated;  // if its control was run
  std::optional<Score> printed;  // with all its departures off, if it has any
  std::vector<Score> without;    // with each departure off in turn, if that was asked for
  Settings changes;              // the reader's settings that the claim's experiment takes

  Standing standing() const {
    return changes.empty() || !claim->is_counted() ? claim->standing() : Standing::readers;
  }
  // True if every departure that was tested proved necessary.
  bool needs_its_departures() const;
  // The verdict is the documented one, a control that was run gave `differs`, and the departures are needed.
  bool is_as_documented() const;
};

// A claim that the reader's settings leave with nothing to measure.
struct Unscored {
  const Study* paper = nullptr;
  const Claim* claim = nullptr;
  std::string reason;

  std::string text() const;
};

// What the verdicts and the standings mean, for the head of any table of claims.
inline constexpr std::string_view kVerdictTerms =
    "A claim is reproduced when its whole 95% interval meets the criterion, and differs when none of it "
    "does.";
inline constexpr std::string_view kStandingTerms =
    " As published: the printed model, with what the paper leaves out filled in by us. Calibrated: we "
    "chose a setting, a maze or a measure with the result in view. On a changed model: the printed one "
    "fails, "
    "and we departed from it. Our own questions, and what is true by construction, are not counted.";

// Said wherever the claims of a user's companion are shown.
inline constexpr std::string_view kUsersClaims =
    "These claims, their criteria and their controls come with the companion, and are no part of Wayfield's "
    "own checks.";

// The heading of the column of measured values.
inline std::string values_heading(const Study& paper) { return paper.is_users ? "Measured" : "Ours"; }

// Returns a claim's standing in words, such as "calibrated" or "our own question; not counted".
std::string standing_text(const Finding& finding);

// "As published: 9 reproduced, 1 differs. Calibrated: 4 reproduced. Not counted: 2."
std::string totals_by_standing(std::span<const Finding> findings);

// The verdicts that the claims declare, with nothing measured.
std::vector<Finding> documented_findings(const Study& paper);

struct CheckOptions {
  bool is_full = false;
  std::optional<uint64_t> seed;  // replaces each experiment's seed
  bool runs_controls = false;
  bool runs_departures = false;
  std::vector<std::string> only;  // ids of claims; all of them if empty
  Settings settings;              // the reader's settings, for each claim whose experiment has them
  // Gives a file that a claim's evidence names, or null if it is not at hand.
  std::function<std::shared_ptr<const Attachment>(const std::string& name)> find_file;
  // These papers get their full check, from these runs as far as they go.
  std::map<const Study*, std::shared_ptr<const StoredRuns>> stored;

  bool is_full_for(const Study& paper) const { return is_full || stored.contains(&paper); }
};

struct PaperClaim {
  const Study* paper = nullptr;
  const Claim* claim = nullptr;
};

// Throws InputError for an id that none of these papers has.
std::vector<PaperClaim> chosen_claims(std::span<const Study* const> papers,
                                      std::span<const std::string> only);

// The document on which a claim is scored: the printed model with the claim's departures, and then the
// reader's settings.
Document evidence_for(const Claim& claim, const Study& paper, const Catalogue& catalogue,
                      const CheckOptions& options = {});
// Works like evidence_for(), but applies only the given departures.
Document evidence_with(std::span<const Departure> departures, const Claim& claim, const Study& paper,
                       const Catalogue& catalogue, const CheckOptions& options = {});

// Returns the settings for which the document has a parameter.
Settings known_to(const Document& document, Settings settings);
// The first parameter of that name among the claims' experiments. Throws InputError if there is none.
Parameter parameter_among(std::span<const PaperClaim> claims, const Catalogue& catalogue,
                          const std::string& name);

// Says which versions of its experiment a claim covers under the reader's settings. Empty if it has but one.
std::string versions_note(const Claim& claim, const Settings& changes);

// Runs the action, and puts the claim's id before the message of any InputError.
void naming_claim(const Claim& claim, const std::function<void()>& action);

// At one point of a sweep, a claim's control and the printed model are left out.
enum class Scoring { whole, one_point };

inline constexpr std::string_view kStaleRuns =
    "The stored runs are not those of these claims and settings, so the check is computed here.";

// Claims that rest on the same document share its job. A quick check stops sampling a claim once it is
// settled.
class Replication : public JobPool {
 public:
  // Throws InputError for an id that none of these papers has, or a setting that none of their claims takes.
  Replication(const Catalogue& catalogue, std::span<const Study* const> papers, CheckOptions options,
              Scoring scoring = Scoring::whole);
  // Its jobs refer back to it.
  Replication(const Replication&) = delete;
  Replication& operator=(const Replication&) = delete;

  const std::vector<const Study*>& papers() const { return papers_; }
  const CheckOptions& options() const { return options_; }
  bool is_full() const;
  // Null unless some runs were read from `stored`.
  Audit* audit() const { return audit_.get(); }
  // Says which of a paper's files are missing, so that the claims on them were left out. Empty if none is.
  std::string missing_data(const Study& paper) const;

  // Returns the findings of the claims whose jobs have finished, in the papers' order.
  std::vector<Finding> findings() const;
  std::vector<Unscored> unscored() const;
  // Says what was stored, what the reader's settings have and have not changed, and which departures could
  // not be tested.
  std::vector<std::string> notes() const;
  // Returns a hash of the claims' results, leaving out those of the controls.
  std::string digest() const;

 private:
  // A claim on one document. It is judged in stages called looks, each with more runs than the last. A look
  // holds the job of the evidence, followed by the jobs of its alternatives.
  struct ClaimTest {
    const Claim* claim = nullptr;
    std::string context;    // comes before any error
    bool may_fail = false;  // under the reader's settings, which must not stop the other claims
    std::vector<std::vector<const Job*>> looks;
    mutable std::vector<Measurement> measured;  // at the looks that have ended
    mutable bool is_decided = false;
    mutable std::string problem;  // why the test has no score, if may_fail is set

    void attempt(const std::function<void()>& action) const;
    // Measures the claim at each look that has ended, until one decides it.
    void catch_up() const;
    Score score() const;
  };

  struct Plan {
    const Study* paper;
    Settings changes;
    ClaimTest intact;
    std::optional<ClaimTest> ablated;
    std::optional<ClaimTest> printed;
    std::vector<ClaimTest> without;

    std::vector<const ClaimTest*> tests() const;
    bool is_decided() const;
    // The first problem of any of its tests.
    std::string problem() const;
  };

  void plan(const Catalogue& catalogue, const Study& paper, const Claim& claim, Scoring scoring);
  // Returns false, and notes the name, if a file that the document names is not at hand.
  bool attach_files(Document& document, const Study& paper);
  ClaimTest test_on(const Document& document, const Study& paper, ClaimTest test, const Settings& changes);
  void add_look(ClaimTest& test, const Document& document, const Settings& changes);
  StartDecision decision_for(const Job& job) const;

  std::vector<const Study*> papers_;
  CheckOptions options_;
  std::vector<Plan> plans_;
  std::map<const Study*, std::vector<std::string>> missing_files_;
  std::unique_ptr<Audit> audit_;
};

}  // namespace wayfield
