// wayfield store: every run of a full check or of a preset, computed here or in shards, in one file.
#include <iostream>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_folder.hpp"
#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "replication/replication.hpp"
#include "running/threads.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield::cli {
namespace {

void write_stored_runs(const StoredRuns& runs, OutputFolder& out, const Options& options) {
  const std::string bytes = runs.bytes();
  out.write(kRunFiles, std::array{Export(std::string(kRunFiles), [&] { return std::string(bytes); })});
  const std::string path = (out.path() / kRunFiles).string();
  std::cout << (options.wants_json
                    ? json_text({{"format", kFormat},
                                 {"file", path},
                                 {"runs", runs.run_count()},
                                 {"experiments", runs.document_count()},
                                 {"bytes", bytes.size()}})
                    : concat({path, " holds ", counted(static_cast<int>(runs.run_count()), "run"), " of ",
                              counted(static_cast<int>(runs.document_count()), "experiment"), ", in ",
                              std::to_string((bytes.size() + 999) / 1000), " kB.\n"}));
}

std::vector<std::filesystem::path> stored_shards_in(const std::string& folder) {
  std::vector<std::filesystem::path> files = files_in(folder, ".runs");
  std::erase_if(files, [](const auto& file) { return !file.filename().string().starts_with("shard-"); });
  return files;
}

OutputFolder folder_for_runs(const Options& options) {
  if (options.out.empty()) throw InputError("--out needs a folder for the stored runs.");
  return OutputFolder(options.out);
}

int store_jobs(std::span<Job* const> jobs, const Options& options) {
  const Shard shard = options.shard ? Shard::read(*options.shard) : Shard{};
  const std::string part_name = shard_file_name(shard, ".runs");
  OutputFolder out = folder_for_runs(options);
  forget_input(out.path() / kRunFiles);  // a companion names the runs that these replace
  options.shard ? out.check_shard(part_name) : out.check(kRunFiles, std::array{std::string(kRunFiles)});
  std::map<const Job*, std::vector<Condition>> conditions;
  for (const Job* job : jobs) conditions[job] = job->simulation().conditions();
  StoredRuns runs(jobs, shard);
  {
    ProgressLine progress;
    run_jobs(
        jobs, options.threads,
        {.on_progress = [&](double share) { progress.show(std::min(1.0, share * shard.count)); },
         .is_wanted = [&](const Job& job, const Batch& batch) { return shard.owns(batch, conditions[&job]); },
         .on_batch =
             [&](const Job& job, const Batch& batch, const std::vector<RunRecord>& records) {
               runs.add(job.document(), batch, records);
             }});
  }
  if (options.shard) {
    out.write_shard(part_name, runs.bytes());
    print_shard(shard, options);
  } else {
    write_stored_runs(runs, out, options);
  }
  return 0;
}

}  // namespace

int store(const Options& options) {
  if (catalogue().find_preset(options.argument) != nullptr) {
    Job job(catalogue().open(options.argument));
    job.check_answered();
    return store_jobs(std::array{&job}, options);
  }
  const Companion own = companion_to_check(options.argument);
  const Study* paper = own.paper ? own.paper.get() : &catalogue().paper(options.argument);
  const Replication check(catalogue(), std::array{paper}, {.is_full = true});
  if (const std::string missing = check.missing_data(*paper); !missing.empty())
    throw InputError("The runs cannot be stored. " + missing);
  return store_jobs(check.jobs(), options);
}

bool holds_stored_shards(const std::string& folder) { return !stored_shards_in(folder).empty(); }

int merge_stored_runs(const Options& options) {
  std::vector<std::pair<std::string, StoredRuns>> parts;
  for (const std::string& folder : options.paths) {
    const std::vector<std::filesystem::path> files = stored_shards_in(folder);
    if (files.empty()) throw InputError(folder + " holds no shard of stored runs.");
    for (const std::filesystem::path& file : files)
      parts.emplace_back(file.string(), read_as(
                                            file, [](const std::string& bytes) { return StoredRuns(bytes); },
                                            FileSize::any));
  }
  const StoredRuns runs = StoredRuns::merged(std::move(parts));
  OutputFolder out = folder_for_runs(options);
  out.check(kRunFiles, std::array{std::string(kRunFiles)});
  write_stored_runs(runs, out, options);
  return 0;
}

}  // namespace wayfield::cli
