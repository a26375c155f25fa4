#include <algorithm>
#include <cstdio>
#include <iostream>

#include "cli/common.hpp"
#include "cli/sweep_folder.hpp"
#include "disk/files.hpp"
#include "serialising/command_line.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield::cli {
namespace {

// Returns the job's id. Slurm's own complaints go to standard error.
std::string submit(const std::string& arguments) {
  FILE* pipe = popen(("sbatch --parsable " + arguments).c_str(), "r");
  std::array<char, 256> line{};
  const bool has_line = pipe != nullptr && std::fgets(line.data(), line.size(), pipe) != nullptr;
  if (pipe == nullptr || pclose(pipe) != 0 || !has_line)
    throw InputError(
        "sbatch is missing or refused the job. The scripts are written, and can be submitted by hand.");
  return split(trim(line.data()), ';').front();
}

// Lists the tasks as Slurm's --array takes them, such as 1-3,7.
std::string unfinished_tasks(const SweepFolder& folder, int tasks) {
  std::vector<bool> is_wanted(tasks + 2, true);
  is_wanted.front() = is_wanted.back() = false;
  for (const Shard shard : folder.finished_shards()) {
    if (shard.count != tasks)
      throw InputError(concat({"This sweep was begun in ", counted(shard.count, "shard"),
                               ". Keep that number, or remove its .done files."}));
    is_wanted[shard.number()] = false;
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

void run_on_slurm(const SweepFolder& folder, int tasks, const std::vector<std::string>& sbatch_options,
                  bool submits, bool wants_json) {
  const std::filesystem::path path = std::filesystem::absolute(folder.path());
  const std::string place = shell_quoted(path.string());
  const std::string unfinished = unfinished_tasks(folder, tasks);
  // Slurm reads % in a log's name, so the logs are named relative to --chdir.
  const auto write_script = [&](const std::string& name, const std::string& directives,
                                const std::string& arguments) {
    std::string script = concat({"#!/bin/sh\n#SBATCH --job-name=wayfield-", name, "\n", directives});
    for (const std::string& option : sbatch_options) {
      if (!option.starts_with('-') || option.find('\n') != std::string::npos)
        throw InputError(concat({"--sbatch takes one of sbatch's options, as in --sbatch=--time=30; not ",
                                 in_quotes(option), "."}));
      script += concat({"#SBATCH ", option, "\n"});
    }
    write_file(path / (name + ".sh"),
               concat({script, "cd ", shell_quoted(std::filesystem::current_path().string()),
                       " || exit\nexec ", shell_quoted(own_program().string()), " ", arguments, " --out ",
                       place, " --threads \"${SLURM_CPUS_PER_TASK:-1}\"\n"}));
    return concat({"--chdir=", place, " ", shell_quoted((path / (name + ".sh")).string())});
  };
  const std::string array =
      write_script("array",
                   concat({"#SBATCH --array=", unfinished.empty() ? "1" : unfinished,
                           "\n#SBATCH --output=array-%a.log\n"}),
                   concat({"sweep ", shell_quoted((path / "sweep.json").string()),
                           " --shard \"$SLURM_ARRAY_TASK_ID/", std::to_string(tasks), "\""}));
  const std::string merge = write_script("merge", "#SBATCH --output=merge.log\n", "merge " + place);

  Json report{{"format", kFormat}, {"folder", path.string()}, {"tasks", unfinished}};
  std::string text = concat({"Wrote array.sh and merge.sh. Add --submit, or run:\n  job=$(sbatch --parsable ",
                             array, ")\n  sbatch --dependency=afterany:$job ", merge, "\n"});
  if (submits) {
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
  std::cout << (wants_json ? json_text(report) : text);
}

}  // namespace wayfield::cli
