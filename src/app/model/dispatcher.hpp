// Keeps the host's workers busy with the batches of some jobs, serving the most recently added job first.
#pragma once

#include "app/model/host.hpp"
#include "replication/audit.hpp"

namespace wayfield::app {

class Dispatcher {
 public:
  explicit Dispatcher(Host& host) : host_(host) {}

  void add(std::span<Job* const> jobs);
  // Stops these jobs. Batches under way are cancelled, and are done again if their jobs are added back.
  void remove(std::span<Job* const> jobs);
  bool has(const Job& job) const;

  // One audit at a time shares the workers with the jobs. Null stops it.
  void set_audit(Audit* audit);
  const Audit* audit() const { return audit_; }

  // Each live run on the screen has a slot. A request replaces the slot's earlier one.
  void request_scene(int slot, const Document& document, int condition, int run);
  std::optional<Packet> take_scene(int slot) { return std::exchange(scenes_[slot].reply, std::nullopt); }

  // Leaves a core to the page's own thread, until this is taken back or a batch returns.
  void spare_page(bool spares) {
    if (std::exchange(spares_page_, spares) && !spares) fill();
  }

  // Returns the job that the reply belongs to, or null. Throws the worker's error unless the job absorbs it.
  Job* receive(int ticket, const Packet& reply);

 private:
  struct PendingBatch {
    Job* job = nullptr;
    Batch batch;
    int slot = 0;
  };

  struct Scene {
    int ticket = 0;  // 0 unless a worker is making the scene
    std::optional<Packet> reply;
    std::function<Packet()> request_with_files;
  };

  // The slot of the worker that the host will use next, which is the one that replied last.
  int free_slot(int count) const;
  void submit(Job& job, const Batch& batch, int slot);
  void fill();
  void fill_with_audit(int workers);
  bool receive_audited(int ticket, const Packet& reply);
  int busy_workers() const { return static_cast<int>(pending_.size() + picks_.size()); }

  Host& host_;
  bool spares_page_ = false;
  std::vector<Job*> jobs_;
  std::map<int, PendingBatch> pending_;
  Audit* audit_ = nullptr;
  std::map<int, Audit::Pick> picks_;  // by ticket
  int last_ticket_ = 0;
  int last_slot_ = 0;
  std::map<int, Scene> scenes_;  // by slot
};

}  // namespace wayfield::app
