// A host whose workers run when the test says so.
#pragma once

#include <deque>

#include "app/model/session.hpp"
#include "serialising/messages.hpp"

namespace wayfield::app {

// Answers cancelled requests too, as a real worker may.
class QueueHost final : public Host {
 public:
  int worker_count() const override { return 3; }
  void submit(int ticket, const Packet& request, bool /*is_urgent*/) override {
    queue.emplace_back(ticket, request);
  }
  void cancel(int /*ticket*/) override {}
  void record(const std::string& fragment, bool is_new_place) override {
    if (is_new_place || history.empty()) history.emplace_back();
    history.back() = fragment;
    if (is_new_place) notes.erase(history.size());
  }
  std::string entry_note() const override {
    return notes.contains(history.size()) ? notes.at(history.size()) : "";
  }
  void note_entry(const std::string& note) override { notes[history.size()] = note; }
  bool is_keeping() const override { return keeps; }
  std::string site_address() const override { return "https://example.org/"; }
  void copy(const std::string& text) override { clipboard = text; }
  std::string save(const std::string& file_name, const std::string& bytes) override {
    saved[file_name] = bytes;
    return "";
  }
  std::string choose_file() override { return ""; }
  std::string kept_runs(const std::string& name) const override { return recall("runs " + name); }
  void keep_runs(const std::string& name, const std::string& bytes) override { keep("runs " + name, bytes); }

  void serve(Session& session, int most = 1000000) {
    for (; most > 0 && !queue.empty(); --most) {
      const auto [ticket, request] = queue.front();
      queue.pop_front();
      session.receive(ticket, answer_request(request, catalogue()).reply);
    }
  }

  std::deque<std::pair<int, Packet>> queue;
  std::vector<std::string> history;
  std::map<size_t, std::string> notes;  // by the length of the history
  bool keeps = false;
  std::string clipboard;
  std::map<std::string, std::string> saved;
};

}  // namespace wayfield::app
