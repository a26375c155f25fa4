// Runs the points of a sweep, whether of an experiment or of claims: here, in shards, or on Slurm.
#pragma once

#include "cli/sweep_folder.hpp"

namespace wayfield::cli {

using PointRunner = std::function<SweepPoint(size_t index, int threads)>;

struct SweepWork {
  SweepLabel label;
  size_t size = 0;
  std::string_view group;  // of the files that `finish` writes
  std::vector<std::string> file_names;
  PointRunner run_point;
  // Reports on all the points, and returns the exit code.
  std::function<int(SweepPoints, const SweepFolder&)> finish;
  double core_seconds = 0;  // a guess for one point, or 0
};

// Runs each point below `end` that belongs to the shard and is not yet in `points`.
void complete(const PointRunner& run_point, size_t end, Shard shard, const SweepFolder& folder, int threads,
              SweepPoints& points);

// Runs the points that the options ask for. If those are all the points, it also calls `work.finish`.
int run_sweep(const SweepWork& work, const Options& options);
// Finishes the work from the shards in `options.paths`.
int merge_sweep(const SweepWork& work, const Options& options);

// Returns `options`, overridden by the options of the `replicate --vary` command that wrote the plan in
// `file`. Returns nothing if the file is not the plan of a claim sweep.
std::optional<Options> claim_sweep_in(const std::filesystem::path& file, Options options);

}  // namespace wayfield::cli
