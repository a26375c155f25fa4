// Tells standard error how far the work has come, and how long the rest will take.
#pragma once

#include <chrono>

#include "running/cost.hpp"
#include "running/job.hpp"

namespace wayfield::cli {

// A terminal gets one line that changes, and a log gets a few that stay. If WAYFIELD_PROGRESS is set, a
// program is reading, and it gets bare percentages.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(double share);
  // Writes a line that stays, above the progress.
  void note(std::string_view line);

 private:
  void erase();

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  TimeLeft time_left_;
  std::string shown_;
};

// Guesses before the work, since its first measured progress may be far off. Short work is not announced.
void announce_work(double core_seconds, int threads);

// On a terminal, `add_notes` is called after each batch.
void run_with_progress(std::span<Job* const> jobs, int threads,
                       const std::function<void(ProgressLine&)>& add_notes = {});

}  // namespace wayfield::cli
