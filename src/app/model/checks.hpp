// Each paper's quick check and full check, running or finished. One that was computed here is kept for later
// visits. One that comes from stored runs is running for as long as its audit is.
#pragma once

#include "app/model/dispatcher.hpp"
#include "replication/replication.hpp"

namespace wayfield::app {

struct PaperCheck {
  std::unique_ptr<Replication> runs;
  std::vector<Finding> findings;

  const Study* paper() const { return runs->papers().front(); }
};

class Checks {
 public:
  Checks(Host& host, Dispatcher& dispatcher) : host_(host), dispatcher_(dispatcher) {}

  const std::vector<PaperCheck>& all() const { return checks_; }
  // Null if there is none.
  const PaperCheck* find(const Study& paper, bool is_full) const;
  // The full check once it has been asked for, and until then the quick one.
  const PaperCheck* fullest(const Study& paper) const;
  int revision() const { return revision_; }

  // Takes the place of the paper's check of the same size.
  void start(std::unique_ptr<Replication> runs);
  // Brings back the paper's finished checks from an earlier visit, if they were of the runs that `plan`
  // gives.
  void restore(const Study& paper, const std::function<std::unique_ptr<Replication>(bool is_full)>& plan);
  bool is_running(const PaperCheck& check) const;
  bool is_any_running() const;
  // A check that is stopped keeps what it has found.
  void stop(const PaperCheck& check);
  void resume(const PaperCheck& check);
  // Call this before a user's companion is replaced or removed, since its checks point into it.
  void forget_users();
  // Returns the check whose audit is running, or null.
  const PaperCheck* audited() const;
  // Call this when a job has finished.
  void take_result(const Job& job);

 private:
  void remove_if(const std::function<bool(const PaperCheck&)>& is_removed);

  Host& host_;
  Dispatcher& dispatcher_;
  std::vector<PaperCheck> checks_;
  int revision_ = 0;
};

}  // namespace wayfield::app
