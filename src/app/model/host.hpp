// Declares what the browser, or the desktop, does for the front-end: workers, the address bar and files.
#pragma once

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

  // Puts the fragment in the address bar: as a new step of history, or in place of the last.
  virtual void record(const std::string& fragment, bool is_new_step) = 0;
  virtual std::string site_address() const = 0;
  virtual void copy(const std::string& text) = 0;
  // Each returns what to tell the user, if anything. Saving throws InputError where it fails.
  virtual std::string save(const std::string& file_name, const std::string& bytes) = 0;
  virtual std::string choose_file() = 0;

  // The Markdown of the user's companions, if the host can store it between visits. Storing an empty text
  // removes the companion.
  virtual std::vector<std::string> kept_companions() const { return {}; }
  virtual void keep_companion(const std::string& /*id*/, const std::string& /*markdown*/) {}
  // The Markdown of the companion that was published with the page, which every visitor receives.
  virtual std::string published_companion() const { return {}; }
};

}  // namespace wayfield::app
