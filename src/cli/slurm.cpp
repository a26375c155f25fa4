// Writes a sweep as a Slurm job array and its merge, and submits them.
#include <algorithm>
#include <cstdio>
#include <iostream>

#include "cli/common.hpp"
#include "cli/sbatch_options.hpp"
#include "cli/sweep_folder.hpp"
#include "disk/files.hpp"
#include "serialising/command_line.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield::cli {
namespace {

// Slurm's MaxArraySize is 1001 by default, and the highest index is one less.
constexpr int kUsualHighestIndex = 1000;

// What a shell command printed, or nothing if it failed.
std::optional<std::string> output_of(const std::string& command) {
  FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) return {};
  std::string output;
  for (int letter = std::fgetc(pipe); letter != EOF; letter = std::fgetc(pipe))
    output += static_cast<char>(letter);
  return pclose(pipe) == 0 ? std::optional(output) : std::nullopt;
}

// Returns the job's id, without the ";cluster" that may follow it. Slurm's own complaints go to standard
// error.
std::string submit(const std::string& arguments) {
  const std::string output = output_of("sbatch --parsable " + arguments).value_or("");
  // A site's wrapper may print a notice first.
  std::string id = trim(output).empty() ? "" : split(split(trim(output), '\n').back(), ';').front();
  if (!parse_number(id))
    throw InputError(
        "sbatch is missing or refused the job. The scripts are written, and can be submitted by hand.");
  return id;
}

int highest_array_index() {
  for (const std::string& line : split(output_of("scontrol show config 2>/dev/null").value_or(""), '\n')) {
    if (!line.starts_with("MaxArraySize")) continue;
    const double size = parse_number(trim(std::string_view(line).substr(line.find('=') + 1))).value_or(0);
    if (size > 1 && size < 1e9) return static_cast<int>(size) - 1;
  }
  return kUsualHighestIndex;
}

// No task is without a point, and no index is beyond Slurm's limit. A sweep that is under way keeps its
// number.
int task_count(std::span<const Shard> finished, size_t points, int asked) {
  if (!finished.empty() && finished.front().count == asked) return asked;
  const int useful = static_cast<int>(std::min<size_t>(asked, points));
  const int tasks = std::min(useful, highest_array_index());
  if (tasks < asked) {
    std::cerr << "wayfield: the array has " << counted(tasks, "task") << ", because "
              << (tasks < useful ? "Slurm's MaxArraySize allows no more. Each task takes several points.\n"
                                 : "the sweep has no more points.\n");
  }
  return tasks;
}

// Lists the tasks as Slurm's --array takes them, such as 1-3,7.
std::string unfinished_tasks(std::span<const Shard> finished, int tasks, size_t points,
                             const SweepPoints& stored) {
  std::vector<bool> is_wanted(tasks + 2, true);
  is_wanted.front() = is_wanted.back() = false;
  for (const Shard shard : finished) {
    if (shard.count != tasks)
      throw InputError(concat({"This sweep was begun in ", counted(shard.count, "shard"),
                               ". Keep that number, or remove its .done files."}));
    is_wanted[shard.number()] = false;
  }
  for (size_t index = 0; index < points; ++index) {
    if (!stored.contains(index)) is_wanted[index % tasks + 1] = true;
  }
  std::string list;
  for (int task = 1; task <= tasks; ++task) {
    if (is_wanted[task] && !is_wanted[task - 1])
      list += concat({list.empty() ? "" : ",", std::to_string(task)});
    if (is_wanted[task] && is_wanted[task - 1] && !is_wanted[task + 1]) list += "-" + std::to_string(task);
  }
  return list;
}

}  // namespace

void run_on_slurm(OutputFolder& folder, size_t points, const SweepPoints& stored, const Options& options) {
  const SbatchOptions sbatch = read_sbatch_options(options.sbatch_options, options.slurm_tasks);
  if (sbatch.throttle > 0 && options.throttle > 0)
    throw InputError("Both --throttle and --sbatch limit the tasks that run at once. Give one of them.");
  const int throttle = std::max(sbatch.throttle, options.throttle);
  const std::vector<Shard> finished = SweepFolder::finished_shards(folder.path());
  const int tasks = task_count(finished, points, options.slurm_tasks);
  const std::filesystem::path path = std::filesystem::absolute(folder.path());
  const std::string place = shell_quoted(path.string());
  const std::string unfinished = unfinished_tasks(finished, tasks, points, stored);
  std::vector<Export> scripts;
  // Slurm reads % in a log's name, so the logs are named relative to --chdir.
  const auto add_script = [&](const std::string& name, const std::string& directives,
                              const std::string& arguments) {
    const std::string script =
        concat({"#!/bin/sh\n#SBATCH --job-name=wayfield-", name, "\n", directives, sbatch.lines, "cd ",
                shell_quoted(std::filesystem::current_path().string()), " || exit\nexec ",
                shell_quoted(own_program().string()), " ", arguments, " --out ", place,
                " --threads \"${SLURM_CPUS_PER_TASK:-1}\"\n"});
    scripts.emplace_back(name + ".sh", [script] { return std::string(script); });
    return concat({"--chdir=", place, " ", shell_quoted((path / (name + ".sh")).string())});
  };
  const std::string array = add_script(
      "array",
      concat({"#SBATCH --array=", unfinished.empty() ? "1" : unfinished,
              throttle > 0 ? "%" + std::to_string(throttle) : "", "\n#SBATCH --output=array-%a.log\n"}),
      concat({"sweep ", shell_quoted((path / "sweep.json").string()), " --shard \"$SLURM_ARRAY_TASK_ID/",
              std::to_string(tasks), "\""}));
  const std::string merge = add_script("merge", "#SBATCH --output=merge.log\n", "merge " + place);
  std::vector<std::string> names = file_names(scripts);
  // Slurm writes the logs. Those that are here before any script are someone else's.
  if (!file_exists(path / "array.sh") && !file_exists(path / "merge.sh") && finished.empty()) {
    names.emplace_back("merge.log");
    for (int task = 1; task <= tasks; ++task)
      names.push_back(concat({"array-", std::to_string(task), ".log"}));
  }
  folder.check(kSlurmFiles, names);
  folder.write(kSlurmFiles, scripts);

  Json report{{"format", kFormat}, {"folder", path.string()}, {"tasks", unfinished}};
  std::string text =
      concat({"Wrote array.sh and merge.sh. Add --submit, or run:\n",
              unfinished.empty() ? "  sbatch "
                                 : concat({"  job=$(sbatch --parsable ", array,
                                           ") &&\n  sbatch --dependency=\"afterany:${job%%;*}\" "}),
              merge, "\n"});
  if (options.submits) {
    // afterany: the merge runs even if a task fails, and then names it.
    const std::string array_job = unfinished.empty() ? "" : submit(array);
    const std::string merge_job =
        submit(concat({array_job.empty() ? "" : "--dependency=afterany:", array_job, " ", merge}));
    report.update({{"array_job", array_job}, {"merge_job", merge_job}});
    text =
        concat({array_job.empty() ? "Every shard has finished."
                                  : concat({"Submitted tasks ", unfinished, " as job ", array_job, "."}),
                " The merge is job ", merge_job, "; it reports in ", (path / "merge.log").string(), ".\n"});
  }
  std::cout << (options.wants_json ? json_text(report) : text);
}

}  // namespace wayfield::cli
