#include "app/model/dispatcher.hpp"

#include <algorithm>

#include "experiment/messages.hpp"

namespace wayfield::app {
namespace {

constexpr int kWorkerBudgetMegabytes = 300;

}  // namespace

void Dispatcher::add(std::span<Job* const> jobs) {
  jobs_.insert(jobs_.begin(), jobs.begin(), jobs.end());
  fill();
}

void Dispatcher::remove(std::span<Job* const> jobs) {
  const auto is_removed = [&](const Job* job) { return std::count(jobs.begin(), jobs.end(), job) > 0; };
  std::erase_if(jobs_, is_removed);
  std::erase_if(errands_, [&](const auto& entry) {
    const auto& [ticket, errand] = entry;
    if (!is_removed(errand.job)) return false;
    host_.cancel(ticket);
    errand.job->give_back(errand.batch);
    return true;
  });
  fill();
}

bool Dispatcher::has(const Job& job) const { return std::count(jobs_.begin(), jobs_.end(), &job) > 0; }

void Dispatcher::request_scene(const Document& document, int condition) {
  if (scene_ticket_ != 0) host_.cancel(scene_ticket_);
  scene_.reset();
  scene_ticket_ = ++last_ticket_;
  host_.submit(scene_ticket_, scene_request(document, condition), true);
}

Job* Dispatcher::receive(int ticket, const Packet& reply) {
  if (ticket == scene_ticket_) {
    scene_ticket_ = 0;
    scene_ = read_scene_reply(reply);
    fill();
    return nullptr;
  }
  const auto found = errands_.find(ticket);
  if (found == errands_.end()) return nullptr;
  const Errand errand = found->second;
  errand.job->deliver(errand.batch, read_batch_reply(reply));
  errands_.erase(found);
  fill();
  return errand.job;
}

void Dispatcher::fill() {
  for (Job* job : jobs_) {
    const int affordable = std::max(1, kWorkerBudgetMegabytes / job->simulation().worker_megabytes());
    // The screen waits on a scene, so it is not made to share every core.
    const int workers = scene_ticket_ != 0 ? std::max(1, host_.worker_count() - 2) : host_.worker_count();
    while (static_cast<int>(errands_.size()) < std::min(workers, affordable)) {
      const std::optional<Batch> batch = job->next_batch();
      if (!batch) break;
      errands_[++last_ticket_] = {job, *batch};
      host_.submit(last_ticket_, batch_request(job->document(), *batch), false);
    }
  }
}

}  // namespace wayfield::app
