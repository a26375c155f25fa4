// Helpers that several commands share.
#pragma once

#include <filesystem>

#include "cli/options.hpp"
#include "serialising/exports.hpp"
#include "serialising/shards.hpp"

namespace wayfield::cli {

// Splits KEY=VALUE, which was given to the option `flag`.
std::pair<std::string, std::string> split_setting(const std::string& setting, std::string_view flag);
// If any squares are given, they replace the squares that have this mark.
void mark_squares(GridMaze& maze, GridMaze::Mark mark, const std::vector<std::string>& squares,
                  std::string_view flag);
// Opens what the command names, and applies the command's maze and settings to it.
Document document_of(const Options& options, int format = kFormat);

// A line of progress, shown on standard error only if that is a terminal, or if WAYFIELD_PROGRESS is set.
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

  int shown_ = -1;
};

// On a terminal, `add_notes` is called after each batch.
void run_with_progress(std::span<Job* const> jobs, int threads,
                       const std::function<void(ProgressLine&)>& add_notes = {});
void write_files(const std::filesystem::path& folder, std::span<const Export> files);
std::string wrapped(std::string_view text, size_t indent);
void print_tables(const Result& result);
// Prints a finished job, and writes its files if they are wanted.
void present(const Job& job, const Options& options);
void print_shard(Shard shard, const Options& options);

std::filesystem::path own_program();

}  // namespace wayfield::cli
