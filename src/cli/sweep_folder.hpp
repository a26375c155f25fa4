// A sweep on disk: sweep.json, a file in points/ for each finished point, and a mark for each finished shard.
#pragma once

#include <filesystem>

#include "cli/options.hpp"
#include "serialising/shards.hpp"

namespace wayfield::cli {

struct SweepLabel {
  std::string plan;  // the text of sweep.json
  std::string id;    // tells one sweep's files from another's
};

class SweepFolder {
 public:
  // Creates the folder, or resumes the sweep in it. Throws InputError if it holds another sweep.
  SweepFolder(std::filesystem::path path, const SweepLabel& label);

  static bool holds_sweep(const std::filesystem::path& path);
  static bool holds(const std::filesystem::path& path, const std::string& id);
  static SweepPlan plan_in(const std::filesystem::path& file);

  const std::filesystem::path& path() const { return path_; }
  // A damaged file counts as not done.
  SweepPoints points() const;
  void save(size_t index, const SweepPoint& point) const;
  std::vector<Shard> finished_shards() const;
  void mark_finished(Shard shard) const;

 private:
  std::filesystem::path path_;
  std::string id_;
};

// shard-I-of-N, then the extension.
std::string shard_file_name(Shard shard, std::string_view extension);

// Writes array.sh and merge.sh, and submits them if asked to. Only unfinished shards are submitted.
void run_on_slurm(const SweepFolder& folder, size_t points, const Options& options);

}  // namespace wayfield::cli
