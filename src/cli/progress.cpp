#include "cli/progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <thread>

#include "base/text.hpp"
#include "running/threads.hpp"

namespace wayfield::cli {
namespace {

enum class Reader { person, log, program };

Reader progress_reader() {
  static const Reader reader = std::getenv("WAYFIELD_PROGRESS") != nullptr ? Reader::program
                               : isatty(STDERR_FILENO) != 0                ? Reader::person
                                                                           : Reader::log;
  return reader;
}

}  // namespace

ProgressLine::~ProgressLine() { erase(); }

void ProgressLine::erase() {
  if (!shown_.empty()) std::cerr << '\r' + std::string(shown_.size(), ' ') + '\r';
  shown_.clear();
}

void ProgressLine::note(std::string_view line) {
  erase();
  std::cerr << line << '\n';
}

void ProgressLine::show(double share) {
  const double spent = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (progress_reader() == Reader::log) {
    if (const std::string line = time_left_.log_line(spent, share); !line.empty()) note("wayfield: " + line);
    return;
  }
  const std::string left = progress_reader() == Reader::person ? TimeLeft::text(spent, share) : "";
  const std::string text =
      concat({std::to_string(static_cast<int>(100 * share)), left.empty() ? "%" : "%, ", left});
  if (text == shown_) return;
  if (text.size() < shown_.size()) erase();
  shown_ = text;
  std::cerr << '\r' + text;
}

void announce_work(double core_seconds, int threads) {
  const int cores = std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, threads);
  if (core_seconds / cores < 60 || progress_reader() == Reader::program) return;
  std::cerr << "wayfield: This will take very roughly " << duration_text(core_seconds / cores) << " on "
            << counted(cores, "core") << ".\n";
}

void run_with_progress(std::span<Job* const> jobs, int threads,
                       const std::function<void(ProgressLine&)>& add_notes) {
  ProgressLine progress;
  const auto on_progress = [&](double share) {
    if (add_notes && progress_reader() == Reader::person) add_notes(progress);
    progress.show(share);
  };
  run_jobs(jobs, threads, {.on_progress = on_progress});
}

}  // namespace wayfield::cli
