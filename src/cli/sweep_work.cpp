#include "cli/sweep_work.hpp"

#include <atomic>
#include <future>
#include <iostream>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "cli/common.hpp"
#include "cli/progress.hpp"

namespace wayfield::cli {

void complete(const PointRunner& run_point, size_t end, Shard shard, const SweepFolder& folder, int threads,
              SweepPoints& points) {
  std::vector<size_t> wanted;
  for (size_t index = 0; index < end; ++index) {
    if (shard.owns(index) && !points.contains(index)) wanted.push_back(index);
  }
  const int crews = static_cast<int>(std::min<size_t>(threads, wanted.size()));
  std::atomic<size_t> next = 0;
  std::mutex mutex;
  ProgressLine progress;
  size_t done = 0;
  const auto work = [&] {
    for (size_t i = next++; i < wanted.size(); i = next++) {
      try {
        SweepPoint point = run_point(wanted[i], (threads + crews - 1) / crews);
        folder.save(wanted[i], point);
        const std::lock_guard lock(mutex);
        points[wanted[i]] = std::move(point);
        progress.show(static_cast<double>(++done) / static_cast<double>(wanted.size()));
      } catch (...) {
        next = wanted.size();
        throw;
      }
    }
  };
  std::vector<std::future<void>> workers;
  for (int i = 0; i < crews; ++i) workers.push_back(std::async(std::launch::async, work));
  for (std::future<void>& worker : workers) worker.get();
}

int run_sweep(const SweepWork& work, const Options& options) {
  const Shard shard = options.shard ? Shard::read(*options.shard) : Shard{};
  if (options.out.empty() && (options.shard || options.slurm_tasks > 0))
    throw InputError("--shard and --slurm need --out DIR.");
  OutputFolder out(options.out);
  const std::string mark = shard_file_name(shard, ".done");
  if (options.shard) {
    out.check_shard(mark);
  } else {
    out.check(work.group, work.file_names);
  }
  const SweepFolder folder(out, work.label);
  SweepPoints points =
      out.is_wanted() ? SweepFolder::points_in(out.path(), work.label.id, shard) : SweepPoints{};
  if (options.slurm_tasks > 0) {
    run_on_slurm(out, work.size, points, options);
    return 0;
  }
  if (!points.empty() && !options.shard)
    std::cerr << "Resuming: " << counted(static_cast<int>(points.size()), "point") << " found.\n";
  const double points_left =
      static_cast<double>(work.size) / shard.count - static_cast<double>(points.size());
  announce_work(work.core_seconds * points_left, options.threads);
  complete(work.run_point, work.size, shard, folder, options.threads, points);
  if (!options.shard) return work.finish(std::move(points), folder);
  out.write_shard(mark, shard.name() + '\n');
  print_shard(shard, options);
  return 0;
}

int merge_sweep(const SweepWork& work, const Options& options) {
  std::vector<std::pair<std::string, Shard>> shards;
  SweepPoints points;
  for (const std::string& path : options.paths) {
    if (!SweepFolder::holds(path, work.label.id))
      throw InputError(
          concat({path, " is foreign: it does not hold the sweep that ", options.paths.front(), " does."}));
    for (const Shard shard : SweepFolder::finished_shards(path)) shards.emplace_back(path, shard);
    points.merge(SweepFolder::points_in(path, work.label.id));
  }
  if (!shards.empty()) check_shards(shards);
  for (size_t index = 0; index < work.size; ++index) {
    if (points.contains(index)) continue;
    if (shards.empty()) throw InputError("Every shard is missing or unfinished.");
    const int count = shards.front().second.count;
    throw InputError(concat({"Point ", std::to_string(index), " of shard ",
                             Shard{static_cast<int>((index + 1) % count), count}.name(),
                             " is missing or damaged. Run that shard again."}));
  }
  OutputFolder out(options.out);
  out.check(work.group, work.file_names);
  return work.finish(std::move(points), SweepFolder(out, work.label));
}

}  // namespace wayfield::cli
