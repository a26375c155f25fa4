// Declares what the browser, or the desktop, does for the front-end: workers, the address bar and files.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/packet.hpp"

namespace wayfield::app {

// Workers' replies go to Session::receive, and never from within one of these calls.
class Host {
 public:
  virtual ~Host() = default;

  virtual int worker_count() const = 0;
  virtual void submit(int ticket, const Packet& request, bool is_urgent) = 0;
  // Tells the host that the reply to this ticket is no longer wanted.
  virtual void cancel(int ticket) = 0;

  // Puts the fragment in the address bar: as a new place, from which Back returns, or instead of the last.
  virtual void record(const std::string& fragment, bool is_new_place) = 0;
  // A text that stays with the present entry of the history. It is empty for a link that has just been
  // opened.
  virtual std::string entry_note() const { return {}; }
  virtual void note_entry(const std::string& /*note*/) {}
  virtual std::string site_address() const = 0;
  virtual void copy(const std::string& text) = 0;
  // Each returns what to tell the user, if anything. Saving throws InputError where it fails.
  virtual std::string save(const std::string& file_name, const std::string& bytes) = 0;
  virtual std::string choose_file() = 0;

  // Short texts that outlast the visit where the host can store them. An empty text removes one.
  virtual std::string recall(const std::string& key) const {
    return texts_.contains(key) ? texts_.at(key) : "";
  }
  virtual void keep(const std::string& key, const std::string& text) { texts_[key] = text; }
  virtual bool is_keeping() const { return false; }
  // The Markdown of the user's companions, likewise.
  virtual std::vector<std::string> kept_companions() const { return {}; }
  virtual void keep_companion(const std::string& /*id*/, const std::string& /*markdown*/) {}
  // The runs of a finished check, which only the build that made them gets back.
  virtual std::string kept_runs(const std::string& /*name*/) const { return {}; }
  virtual void keep_runs(const std::string& /*name*/, const std::string& /*bytes*/) {}
  // The file of stored runs for STUDY/PRESET or STUDY/full-check, which is empty if there is none. While it
  // is being fetched this returns nothing, and the host later calls Session::take_stored_runs.
  virtual std::optional<std::string> stored_runs(const std::string& /*name*/) { return ""; }
  // The Markdown of the companion that was published with the page, which every visitor receives.
  virtual std::string published_companion() const { return {}; }

 private:
  std::map<std::string, std::string> texts_;
};

}  // namespace wayfield::app
