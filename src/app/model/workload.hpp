// The work that the front-end has under way: the open document's job, a paper's check, and one side task.
#pragma once

#include "app/model/dispatcher.hpp"
#include "replication/replication.hpp"
#include "running/job_set.hpp"

namespace wayfield::app {

// A document from someone else must not start minutes of work without asking the user.
enum class Start { at_once, asks_if_long };

class Workload {
 public:
  explicit Workload(Host& host) : dispatcher_(host) {}

  // Replaces the job, unless it is the same run. Throws InputError, changing nothing, if it cannot run.
  void open(const Document& document, Start start);
  bool has_job() const { return job_ != nullptr; }
  const Job& job() const { return *job_; }
  // The latest job before this one that finished, or null.
  const Job* last_finished() const { return finished_.empty() ? nullptr : finished_.back().get(); }
  // This number changes whenever the job is replaced.
  int job_number() const { return job_number_; }
  const Result& result() const { return result_; }
  // This number changes whenever the job, the check or the side task may have changed.
  int revision() const { return revision_; }

  bool is_stopped() const { return !dispatcher_.has(*job_); }
  // The estimated core-seconds of a long job that is waiting for the user's consent, and otherwise 0.
  double unstarted_seconds() const { return unstarted_seconds_; }
  void stop();
  void resume();
  void favour(int condition, int runs) { job_->favour(condition, runs); }
  void want_scene(int slot, int condition, int run) {
    dispatcher_.request_scene(slot, job_->document(), condition, run);
  }
  std::optional<Packet> take_scene(int slot) { return dispatcher_.take_scene(slot); }
  // If the worker failed, this stops all the work and throws std::runtime_error.
  void receive(int ticket, const Packet& reply);
  // Brings result() up to date, at most a few times a second. Returns true while an update is still owed.
  bool refresh(double now_seconds);

  const Replication* check() const { return check_.get(); }
  const std::vector<Finding>& findings() const { return findings_; }
  // Null closes the check.
  void set_check(std::unique_ptr<Replication> check);
  bool is_checking() const;
  // The check keeps what it has found.
  void stop_check();
  void resume_check();

  // A side task is a sweep, or the marking of hand-ins.
  const JobSet* side_task() const { return side_task_.get(); }
  const Result& side_result() const { return side_result_; }
  // Null closes the side task.
  void set_side_task(std::unique_ptr<JobSet> task);

 private:
  Dispatcher dispatcher_;
  std::unique_ptr<Job> job_;
  std::vector<std::unique_ptr<Job>> finished_;  // kept, so that going back to one costs nothing
  int job_number_ = 0;
  Result result_;
  std::unique_ptr<Replication> check_;
  std::vector<Finding> findings_;
  std::unique_ptr<JobSet> side_task_;
  Result side_result_;
  double unstarted_seconds_ = 0;
  int revision_ = 0;
  bool is_stale_ = false;
  double refreshed_at_ = 0;
};

}  // namespace wayfield::app
