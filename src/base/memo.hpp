// Caches the most recently used results of a pure, costly function, up to a budget for their T::bytes().
#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>
#include <string>

namespace wayfield {

// Threads that ask for the same key at once share one computation.
template <class T>
class Memo {
 public:
  explicit Memo(size_t budget_bytes) : budget_bytes_(budget_bytes) {}

  template <class Compute>
  std::shared_ptr<const T> get(const std::string& key, Compute compute) {
    const std::shared_ptr<Entry> entry = touch(key);
    const std::lock_guard computing(entry->mutex);
    if (!entry->value) {
      entry->value = std::make_shared<const T>(compute());
      account(*entry);
    }
    return entry->value;
  }

 private:
  struct Entry {
    std::string key;
    std::mutex mutex;
    std::shared_ptr<const T> value;
    size_t bytes = 0;
  };

  std::shared_ptr<Entry> touch(const std::string& key) {
    const std::lock_guard lock(mutex_);
    const auto found =
        std::find_if(entries_.begin(), entries_.end(), [&](const auto& entry) { return entry->key == key; });
    if (found == entries_.end()) {
      entries_.push_front(std::make_shared<Entry>());
      entries_.front()->key = key;
    } else {
      entries_.splice(entries_.begin(), entries_, found);
    }
    return entries_.front();
  }

  void account(Entry& added) {
    const std::lock_guard lock(mutex_);
    added.bytes = added.value->bytes() + added.key.size();
    size_t total = 0;
    entries_.remove_if([&](const auto& entry) {
      total += entry->bytes;
      return total > budget_bytes_ && entry.get() != &added;
    });
  }

  size_t budget_bytes_;
  std::mutex mutex_;
  std::list<std::shared_ptr<Entry>> entries_;  // newest first
};

}  // namespace wayfield
