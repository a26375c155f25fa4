// Hands a document's work out in batches and combines what comes back. Batches may be computed anywhere and
// return in any order; the outcome is the same. A job computes nothing costly itself, and is not thread-safe.
#pragma once

#include "base/input_error.hpp"
#include "experiment/document.hpp"

namespace wayfield {

// "n = 20 simulated robots", or nothing for an experiment that has no runs to count.
std::string simulated_sample(const Document& document);

inline constexpr std::string_view kStoredResult =
    "This result was read from stored runs, and not simulated here.";

// What a failure of a script does to the other jobs that run with it.
enum class OnFailure { stops_all, goes_on };

// What a job that waits on other jobs is to do.
enum class StartDecision { wait, run, skip };

// A batch may be reserved for the worker that already holds the work that it shares. An idle worker first
// looks for other work, and only then ignores the reservations.
enum class Reservations { kept, ignored };

// Which of several workers is asking, where they do not share memory. Each is given the same runs of every
// job if it can be, so that it still holds the work that those runs have in common.
struct WorkerSlot {
  int index = 0;
  int count = 1;
};

class Job {
 public:
  // Throws InputError for a document that cannot run.
  explicit Job(Document document, OnFailure on_failure = OnFailure::stops_all);

  const Document& document() const { return document_; }
  const Simulation& simulation() const { return *simulation_; }
  const std::vector<Outcome>& outcomes() const { return outcomes_; }

  // The instructions that one run of a scripted learner may take, or 0 for no such limit.
  int64_t script_allowance = 0;
  // Whether so many others run with it that it need not be spread over the workers.
  bool is_one_of_many = false;
  // Whether its runs were read from a file, and not computed here. Its result then says so.
  bool is_stored = false;

  // Throws InputError if the simulation has a question, for callers that cannot ask it.
  void check_answered() const;

  // The job hands nothing out until `decide` says to run or to skip. If it runs, it carries on from
  // `earlier`, unless that is null. If it is skipped, it ends without a result.
  void wait_for(std::function<StartDecision()> decide, const Job* earlier) {
    decide_ = std::move(decide);
    earlier_ = earlier;
  }
  bool was_skipped() const { return was_skipped_; }
  // Reuses the runs of `earlier`, if it has finished. It must have the same document, with no more runs. Call
  // this before any batch is handed out.
  void carry_on_from(const Job& earlier);
  // Ends the job as it ended on an earlier occasion: with these outcomes, or skipped if there are none.
  void restore(std::vector<Outcome> outcomes);

  // Returns nothing once every batch is handed out, or while the rest wait for a search to end.
  std::optional<Batch> next_batch(Reservations reservations = Reservations::ignored, WorkerSlot slot = {});
  // Returns a batch that was reserved for the worker that has just computed `done`, if there is one.
  std::optional<Batch> batch_after(const Batch& done);
  void deliver(const Batch& batch, std::vector<RunRecord> records);
  // Takes back a batch that will not be computed, so that it is handed out again.
  void give_back(const Batch& batch) { returned_.push_back(batch); }
  // Serves the first runs of this condition before the others, for a view that waits on it.
  void favour(int condition, int runs) { states_[condition].favoured_runs = runs; }

  // Returns true if the job records the failure and ends without a result, so that other jobs can go on.
  bool absorb_failure(const ScriptFailure& error);
  const std::string& failure() const { return failure_; }

  bool is_done() const { return runs_delivered_ == runs_in_all_; }
  double progress() const { return static_cast<double>(runs_delivered_) / static_cast<double>(runs_in_all_); }

  Result result() const;
  // Returns a hash of every number that the runs produced, and of nothing else.
  std::string digest() const;

 private:
  struct ConditionState {
    Condition plan;
    int search_issued = 0;  // runs, over all candidates
    int search_delivered = 0;
    std::vector<double> search_scores;  // [candidate][run]
    double preview_score = 0;
    int runs_issued = 0;
    int favoured_runs = 0;
    std::map<uint64_t, std::vector<RunRecord>> early;  // batches that overtook an earlier one

    // The condition with the smallest head start is served next.
    std::pair<int, bool> head_start() const { return {runs_issued, search_issued > 0}; }
    int search_size() const { return static_cast<int>(search_scores.size()); }
  };

  // Returns false while the job must wait.
  bool start();
  // Returns nothing if no condition has work to issue.
  std::optional<int> next_condition() const;
  Batch issue(int condition);
  // Issues a batch, and reserves those that share its work.
  Batch begin_run(int condition);
  std::optional<Batch> take_reserved(const std::function<bool(const Batch&)>& is_wanted);
  void update_preview(int condition, std::span<const RunRecord> records);
  void conclude_search(int condition);

  Document document_;
  std::unique_ptr<Simulation> simulation_;
  std::vector<ConditionState> states_;
  std::vector<Outcome> outcomes_;
  std::vector<Batch> returned_;
  std::vector<Batch> reserved_;
  OnFailure on_failure_;
  std::string failure_;
  std::function<StartDecision()> decide_;  // empty once it has decided
  const Job* earlier_ = nullptr;
  bool was_skipped_ = false;

  int64_t runs_in_all_ = 0;
  int64_t runs_delivered_ = 0;
};

}  // namespace wayfield
