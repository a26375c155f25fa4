#include "app/desktop/desktop_host.hpp"

#include <SDL.h>

#include <algorithm>

#include "disk/built_in_runs.hpp"
#include "disk/files.hpp"
#include "serialising/link.hpp"
#include "serialising/messages.hpp"

namespace wayfield::app {

DesktopHost::DesktopHost() {
  for (unsigned i = 0; i < std::max(1U, std::thread::hardware_concurrency()); ++i)
    threads_.emplace_back([this] { work(); });
}

DesktopHost::~DesktopHost() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  wake_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void DesktopHost::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    wake_.wait(lock, [this] { return is_closing_ || !requests_.empty(); });
    if (is_closing_) return;
    const Ticketed request = std::move(requests_.front());
    requests_.pop_front();
    lock.unlock();
    Packet reply = answer_request(request.packet, catalogue()).reply;
    lock.lock();
    replies_.push_back({request.ticket, std::move(reply)});
    SDL_Event event{};
    event.type = SDL_USEREVENT;
    SDL_PushEvent(&event);
  }
}

std::vector<DesktopHost::Ticketed> DesktopHost::take_replies() {
  const std::lock_guard lock(mutex_);
  return std::exchange(replies_, {});
}

void DesktopHost::submit(int ticket, const Packet& request, bool is_urgent) {
  const std::lock_guard lock(mutex_);
  requests_.insert(is_urgent ? requests_.begin() : requests_.end(), {ticket, request});
  wake_.notify_one();
}

void DesktopHost::cancel(int ticket) {
  const std::lock_guard lock(mutex_);
  std::erase_if(requests_, [&](const Ticketed& request) { return request.ticket == ticket; });
}

std::string DesktopHost::site_address() const { return std::string(kLocalSite); }

std::optional<std::string> DesktopHost::stored_runs(const std::string& name) {
  return std::string(built_in_runs(name));
}

void DesktopHost::copy(const std::string& text) { SDL_SetClipboardText(text.c_str()); }

std::string DesktopHost::save(const std::string& file_name, const std::string& bytes) {
  const std::filesystem::path folder = std::filesystem::absolute("wayfield-saved");
  prepare_folder(folder);
  const std::filesystem::path path = free_path(folder / file_name);
  write_file(path, bytes);
  return "Saved " + path.string();
}

}  // namespace wayfield::app
