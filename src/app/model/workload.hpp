// The work that the front-end has under way: the open document's job, the papers' checks, and one side task.
#pragma once

#include "app/model/checks.hpp"
#include "running/job_set.hpp"

namespace wayfield::app {

// A document from someone else must not start minutes of work without asking the user.
enum class Start { at_once, asks_if_long };

class Workload {
 public:
  explicit Workload(Host& host) : dispatcher_(host), checks_(host, dispatcher_) {}

  // Replaces the job, unless it is the same run. Throws InputError, changing nothing, if it cannot run.
  void open(const Document& document, Start start, int64_t script_allowance = 0);
  bool has_job() const { return job_ != nullptr; }
  const Job& job() const { return *job_; }
  // This number changes whenever the job is replaced.
  int job_number() const { return job_number_; }
  const Result& result() const { return result_; }
  // This number changes whenever the job, the check or the side task may have changed.
  int revision() const { return revision_ + checks_.revision(); }

  bool is_stopped() const { return !dispatcher_.has(*job_); }
  // The estimated core-seconds of a long job that is waiting for the user's consent, and otherwise 0.
  double unstarted_seconds() const { return unstarted_seconds_; }
  void stop();
  void resume();
  void favour(int condition, int runs) { job_->favour(condition, runs); }
  // Call this in each frame in which a live run prepares on the page's thread, so that a core stays free for
  // it.
  void keep_core_free() { is_page_busy_ = true; }
  void want_scene(int slot, int condition, int run) {
    dispatcher_.request_scene(slot, job_->document(), condition, run);
  }
  std::optional<Packet> take_scene(int slot) { return dispatcher_.take_scene(slot); }
  // If the worker failed, this stops all the work and throws std::runtime_error.
  void receive(int ticket, const Packet& reply);
  // Brings both results up to date, at most a few times a second. Returns true while an update is still owed.
  bool refresh(double now_seconds);

  Checks& checks() { return checks_; }
  const Checks& checks() const { return checks_; }

  // A side task is a sweep, the marking of hand-ins, or the trial of a companion's exercises.
  const JobSet* side_task() const { return side_task_.get(); }
  const Result& side_result() const { return side_result_; }
  // Null closes the side task.
  void set_side_task(std::shared_ptr<JobSet> task);

 private:
  std::unique_ptr<Job> new_job(const Document& document) const;

  Dispatcher dispatcher_;
  Checks checks_;
  std::unique_ptr<Job> job_;
  std::vector<std::unique_ptr<Job>> finished_;  // kept, so that going back to one costs nothing
  int job_number_ = 0;
  Result result_;
  std::shared_ptr<JobSet> side_task_;
  Result side_result_;
  double unstarted_seconds_ = 0;
  int revision_ = 0;
  bool is_page_busy_ = false;
  bool is_stale_ = false;
  bool is_side_stale_ = false;
  double refreshed_at_ = 0;
};

}  // namespace wayfield::app
