// Gives the desktop program threads for its workers, the system's clipboard, and a folder for saved files.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "app/model/host.hpp"

namespace wayfield::app {

class DesktopHost final : public Host {
 public:
  struct Ticketed {
    int ticket = 0;
    Packet packet;
  };

  DesktopHost();
  ~DesktopHost() override;
  DesktopHost(const DesktopHost&) = delete;
  DesktopHost& operator=(const DesktopHost&) = delete;

  // An SDL event announces each reply.
  std::vector<Ticketed> take_replies();

  // Reports twice the number of threads, so that no thread waits for the next frame to be given more work.
  int worker_count() const override { return 2 * static_cast<int>(threads_.size()); }
  void submit(int ticket, const Packet& request, bool is_urgent) override;
  void cancel(int ticket) override;
  void record(const std::string& fragment, bool is_new_place) override {
    (is_new_place ? places_.emplace_back() : places_.back()) = fragment;
  }
  // Returns the link of the place before this one.
  std::string go_back() {
    if (places_.size() > 1) places_.pop_back();
    return places_.back();
  }
  std::string site_address() const override;
  std::optional<std::string> stored_runs(const std::string& name) override;
  void copy(const std::string& text) override;
  std::string save(const std::string& file_name, const std::string& bytes) override;
  std::string choose_file() override { return "Drop a maze or a document on this window to open it."; }

 private:
  void work();

  std::vector<std::string> places_{""};
  std::mutex mutex_;
  std::condition_variable wake_;
  std::deque<Ticketed> requests_;
  std::vector<Ticketed> replies_;
  bool is_closing_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace wayfield::app
