// A sweep on disk: sweep.json, a file in points/ for each finished point, and a mark for each finished shard.
#pragma once

#include <filesystem>

#include "cli/options.hpp"
#include "disk/output_folder.hpp"
#include "serialising/shards.hpp"

namespace wayfield::cli {

struct SweepLabel {
  std::string plan;  // the text of sweep.json
  std::string id;    // tells one sweep's files from another's
};

class SweepFolder {
 public:
  // Takes the folder for this sweep, or joins the sweep in it. Throws InputError if it holds another sweep.
  // If no folder is wanted, nothing is saved.
  SweepFolder(OutputFolder& out, const SweepLabel& label);

  static bool holds_sweep(const std::filesystem::path& path);
  static bool holds(const std::filesystem::path& path, const std::string& id);
  static SweepPlan plan_in(const std::filesystem::path& file);
  // The shard's points. A damaged or edited file counts as not done.
  static SweepPoints points_in(const std::filesystem::path& path, const std::string& id, Shard shard = {});
  static std::vector<Shard> finished_shards(const std::filesystem::path& path);

  OutputFolder& out() const { return *out_; }
  void save(size_t index, const SweepPoint& point) const;

 private:
  void begin(const SweepLabel& label, bool is_alone) const;

  OutputFolder* out_;
  std::string id_;
};

// shard-I-of-N, then the extension.
std::string shard_file_name(Shard shard, std::string_view extension);

// Writes array.sh and merge.sh, and submits them if asked to. Only shards that are unfinished, or lack a
// point among those `stored`, are submitted.
void run_on_slurm(OutputFolder& folder, size_t points, const SweepPoints& stored, const Options& options);

}  // namespace wayfield::cli
