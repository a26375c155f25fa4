// Work in parts: sweeps, and the merging of shards.
#include <algorithm>
#include <iostream>
#include <set>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/sweep_work.hpp"
#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "import/open.hpp"
#include "running/cost.hpp"
#include "running/threads.hpp"

namespace wayfield::cli {
namespace {

constexpr size_t kMostPointsPrinted = 40;

// Whether the argument is a sweep's plan, which takes no further settings.
bool is_whole_sweep(const Options& options) {
  if (!std::filesystem::is_regular_file(options.argument) ||
      read_as(options.argument, [](const std::string& bytes) { return kind_of_text(bytes); }) !=
          FileKind::sweep)
    return false;
  if (!options.variations.empty() || !options.settings.empty() || options.maze || options.runs ||
      options.seed || !options.measure.empty() || options.random_points + options.rescored > 0 ||
      options.maximises)
    throw InputError(concat({options.argument, " is a whole sweep, and takes no further settings."}));
  return true;
}

SweepPlan plan_of(const Options& options, int format) {
  if (is_whole_sweep(options)) return SweepFolder::plan_in(options.argument);
  SweepRequest request{{},
                       options.random_points,
                       options.measure,
                       options.maximises,
                       options.rescored,
                       options.rescoring_runs};
  const Document base = document_of(options, format);
  for (const std::string& variation : options.variations) {
    const auto [name, values] = split_setting(variation, "--vary");
    const Parameter& parameter = base.parameter(name);
    if (parameter.role == Role::maze && options.goals.size() + options.starts.size() > 0)
      throw InputError(
          "A sweep over mazes takes no --goal or --start. Mark each maze's own, as G and S in its drawing.");
    request.variations.emplace_back(name,
                                    parameter.kind == Kind::maze ? maze_specs_of(parameter, values) : values);
  }
  return {base, request};
}

// The command that began a sweep also finishes it after an update, under the model that it began with.
SweepPlan plan_to_run(const Options& options) {
  SweepPlan current = plan_of(options, kFormat);
  if (options.out.empty() || SweepFolder::holds(options.out, sweep_id(current))) return current;
  SweepPlan earlier = plan_of(options, 1);
  // Another shard may have begun this very sweep meanwhile.
  if (sweep_id(earlier) == sweep_id(current) || !SweepFolder::holds(options.out, sweep_id(earlier)))
    return current;
  std::cerr << "The sweep in " << options.out
            << " was begun with an earlier version of the model, and goes on with it. For the current one, "
               "use another folder.\n";
  return earlier;
}

SweepPoint run_point(const SweepPlan& plan, const Document& document, int threads) {
  std::optional<Job> job;
  try {
    job.emplace(document, OnFailure::goes_on).check_answered();
  } catch (const InputError& error) {
    return {.problem = error.what()};
  }
  run_jobs(std::array{&*job}, threads);
  return plan.point_from(*job);
}

// The mean of a few points, since their settings may change the cost.
double core_seconds_of_point(const SweepPlan& plan) {
  Moments seconds;
  for (const size_t index : std::set{size_t{0}, plan.size() / 2, plan.size() - 1}) {
    try {
      seconds.add(estimated_core_seconds(plan.document(index)));
    } catch (const InputError&) {
      seconds.add(0);  // a point that cannot run is reported later
    }
  }
  return seconds.mean();
}

int finish(const SweepPlan& plan, SweepPoints points, const SweepFolder& folder, const Options& options) {
  const size_t end = plan.size_with_rescoring(points);
  points.erase(points.lower_bound(end), points.end());
  std::map<size_t, Document> winners;
  for (size_t index = plan.size(); index < end; ++index) winners.emplace(index, plan.document(index, points));
  complete([&](size_t index, int threads) { return run_point(plan, winners.at(index), threads); }, end, {},
           folder, options.threads, points);
  Result report = sweep_report(plan, points);
  if (plan.ranking(points).empty() && !report.notes.empty())
    throw InputError("No point could run. " + report.notes.front().text);
  folder.out().write(kResultFiles, exports_of(plan, points, report));
  if (options.wants_json) {
    std::cout << write_sweep_result(plan, report, sweep_digest(points));
    return 0;
  }
  if (auto& rows = report.tables.front().rows; rows.size() > kMostPointsPrinted) {
    std::vector<std::vector<Datum>> best;
    for (const size_t index : plan.ranking(points)) {
      if (best.size() < 10) best.push_back(rows[index]);
    }
    std::cout << "The " << best.size() << (plan.request().maximises ? " highest" : " lowest") << " of "
              << rows.size() << " points\n\n";
    rows = best;
  }
  print_tables(report);
  std::cout << "digest " << sweep_digest(points) << '\n';
  return 0;
}

SweepWork work_of(const SweepPlan& plan, const Options& options) {
  return {{write_sweep_plan(plan), sweep_id(plan)},
          plan.size(),
          kResultFiles,
          file_names(exports_of(plan, {}, sweep_report(plan, {}))),
          [&](size_t index, int threads) { return run_point(plan, plan.document(index), threads); },
          [&](SweepPoints points, const SweepFolder& folder) {
            return finish(plan, std::move(points), folder, options);
          },
          core_seconds_of_point(plan)};
}

int merge_sweeps(const Options& options) {
  const std::filesystem::path file = std::filesystem::path(options.paths.front()) / "sweep.json";
  if (const std::optional<Options> stored = claim_sweep_in(file, options)) return replicate(*stored);
  const SweepPlan plan = SweepFolder::plan_in(file);
  return merge_sweep(work_of(plan, options), options);
}

}  // namespace

int sweep(const Options& options) {
  if (is_whole_sweep(options)) {
    if (const std::optional<Options> stored = claim_sweep_in(options.argument, options))
      return replicate(*stored);
  }
  const SweepPlan plan = plan_to_run(options);
  allow_rerun(options);
  return run_sweep(work_of(plan, options), options);
}

int merge(const Options& options) {
  if (SweepFolder::holds_sweep(options.paths.front())) return merge_sweeps(options);
  if (holds_stored_shards(options.paths.front())) return merge_stored_runs(options);
  std::vector<std::pair<std::string, RunShard>> parts;
  for (const std::string& path : options.paths) {
    const std::vector<std::filesystem::path> files = files_in(path, ".shard");
    if (files.empty())
      throw InputError(
          concat({path, " holds no shard: one is missing. Each is written by run --shard I/N --out DIR."}));
    for (const std::filesystem::path& file : files) {
      parts.emplace_back(
          file.string(),
          read_as(
              file, [](const std::string& bytes) { return read_shard(bytes, catalogue()); }, FileSize::any));
      attach_named_files(parts.back().second.document);
    }
  }
  const Job job = merge_shards(parts);
  OutputFolder out(options.out);
  out.check(kResultFiles, file_names(exports_of(job, job.result())));
  present(job, options, out);
  return 0;
}

}  // namespace wayfield::cli
