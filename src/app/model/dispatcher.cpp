#include "app/model/dispatcher.hpp"

#include <algorithm>

#include "serialising/messages.hpp"

namespace wayfield::app {
namespace {

constexpr int kWorkerBudgetMegabytes = 350;

}  // namespace

void Dispatcher::add(std::span<Job* const> jobs) {
  jobs_.insert(jobs_.begin(), jobs.begin(), jobs.end());
  fill();
}

void Dispatcher::remove(std::span<Job* const> jobs) {
  const auto is_removed = [&](const Job* job) { return std::count(jobs.begin(), jobs.end(), job) > 0; };
  std::erase_if(jobs_, is_removed);
  std::erase_if(pending_, [&](const auto& entry) {
    const auto& [ticket, pending] = entry;
    if (!is_removed(pending.job)) return false;
    host_.cancel(ticket);
    pending.job->give_back(pending.batch);
    return true;
  });
  fill();
}

bool Dispatcher::has(const Job& job) const { return std::count(jobs_.begin(), jobs_.end(), &job) > 0; }

void Dispatcher::set_audit(Audit* audit) {
  for (auto& [ticket, pick] : std::exchange(picks_, {})) {
    host_.cancel(ticket);
    audit_->give_back(std::move(pick));
  }
  audit_ = audit;
  fill();
}

bool Dispatcher::receive_audited(int ticket, const Packet& reply) {
  const auto found = picks_.find(ticket);
  if (found == picks_.end()) return false;
  const Audit::Pick& pick = found->second;
  if (lacks_files(reply)) {
    host_.submit(ticket, audit_request(pick.job->document(), pick.stored.batch, Files::sent), true);
    return true;
  }
  audit_->compare(pick, read_batch_reply(reply));
  picks_.erase(found);
  audit_->is_over() ? set_audit(nullptr) : fill();
  return true;
}

void Dispatcher::request_scene(int slot, const Document& document, int condition, int run) {
  if (scenes_[slot].ticket != 0) host_.cancel(scenes_[slot].ticket);
  scenes_[slot] = {++last_ticket_, {}, [=] { return scene_request(document, condition, run, Files::sent); }};
  host_.submit(last_ticket_, scene_request(document, condition, run), true);
}

Job* Dispatcher::receive(int ticket, const Packet& reply) {
  if (receive_audited(ticket, reply)) return nullptr;
  for (auto& [slot, scene] : scenes_) {
    if (scene.ticket != ticket) continue;
    if (lacks_files(reply)) {
      host_.submit(ticket, scene.request_with_files(), true);
      return nullptr;
    }
    scene = {};
    scene.reply = read_scene_reply(reply);
    fill();
    return nullptr;
  }
  const auto found = pending_.find(ticket);
  if (found == pending_.end()) return nullptr;
  const PendingBatch pending = found->second;
  if (lacks_files(reply)) {
    // An urgent request goes to the worker that has just replied.
    host_.submit(
        ticket,
        batch_request(pending.job->document(), pending.batch, Files::sent, pending.job->script_allowance),
        true);
    return nullptr;
  }
  try {
    pending.job->deliver(pending.batch, read_batch_reply(reply));
  } catch (const ScriptFailure& error) {
    if (!pending.job->absorb_failure(error)) throw;
  }
  pending_.erase(found);
  // The worker that replied is the one that is free.
  if (const std::optional<Batch> next = pending.job->batch_after(pending.batch))
    submit(*pending.job, *next, pending.slot);
  last_slot_ = pending.slot;
  spares_page_ = false;
  fill();
  return pending.job;
}

int Dispatcher::free_slot(int count) const {
  int slot = last_slot_ % count;
  const auto is_there = [&](const auto& entry) { return entry.second.slot == slot; };
  while (std::any_of(pending_.begin(), pending_.end(), is_there)) slot = (slot + 1) % count;
  return slot;
}

void Dispatcher::submit(Job& job, const Batch& batch, int slot) {
  pending_[++last_ticket_] = {&job, batch, slot};
  host_.submit(last_ticket_, batch_request(job.document(), batch, Files::named, job.script_allowance), false);
}

// An audit goes on for long, so it leaves a worker free for whatever the reader opens next.
void Dispatcher::fill_with_audit(int workers) {
  const bool is_alone = std::all_of(jobs_.begin(), jobs_.end(), std::mem_fn(&Job::is_done));
  const int share = is_alone ? std::max(1, workers - 1) : workers / 2;
  int megabytes = 0;
  for (const auto& [ticket, pick] : picks_) megabytes += pick.job->simulation().worker_megabytes();
  while (std::ssize(picks_) < share && busy_workers() < workers && megabytes < kWorkerBudgetMegabytes) {
    std::optional<Audit::Pick> pick = audit_->next();
    if (!pick) return;
    megabytes += pick->job->simulation().worker_megabytes();
    host_.submit(++last_ticket_, audit_request(pick->job->document(), pick->stored.batch), false);
    picks_[last_ticket_] = std::move(*pick);
  }
}

void Dispatcher::fill() {
  const bool awaits_scene =
      std::any_of(scenes_.begin(), scenes_.end(), [](const auto& entry) { return entry.second.ticket != 0; });
  // A job that turns out to need no work may be what an earlier one in the list waits for.
  const auto done = [&] { return std::count_if(jobs_.begin(), jobs_.end(), std::mem_fn(&Job::is_done)); };
  const auto done_before = done();
  // The screen waits on a scene, so it is not made to share every core.
  const int all_workers =
      awaits_scene || spares_page_ ? std::max(1, host_.worker_count() - 2) : host_.worker_count();
  if (audit_ != nullptr) fill_with_audit(all_workers);
  const int workers = all_workers - static_cast<int>(picks_.size());
  for (const Reservations reservations : {Reservations::kept, Reservations::ignored}) {
    for (Job* job : jobs_) {
      if (std::ssize(pending_) >= workers) break;
      // Among many jobs each keeps to one worker, which then makes its cells only once.
      const auto is_busy = [&] {
        return reservations == Reservations::kept && job->is_one_of_many &&
               std::any_of(pending_.begin(), pending_.end(),
                           [&](const auto& entry) { return entry.second.job == job; });
      };
      const int affordable = std::max(1, kWorkerBudgetMegabytes / job->simulation().worker_megabytes());
      const int slots = std::min(workers, affordable);
      while (std::ssize(pending_) < slots && !is_busy()) {
        const int slot = free_slot(slots);
        const std::optional<Batch> batch = job->next_batch(reservations, {slot, slots});
        if (!batch) break;
        submit(*job, *batch, slot);
      }
    }
  }
  if (done() != done_before) fill();
}

}  // namespace wayfield::app
