#include "cli/commands.hpp"

#include <iostream>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "cli/common.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_folder.hpp"
#include "disk/loading.hpp"
#include "running/threads.hpp"
#include "serialising/json.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"

namespace wayfield::cli {
namespace {

void compute_shard(Job& job, RunShard& part, int threads) {
  const std::vector<Condition> conditions = job.simulation().conditions();
  double searched = 0;  // runs, which every shard repeats
  double divided = 0;
  for (const Condition& condition : conditions) {
    if (condition.settings.size() > 1)
      searched += static_cast<double>(condition.settings.size()) * condition.search_runs;
    divided += condition.runs;
  }
  const double own_share = (searched + divided / part.shard.count) / (searched + divided);
  announce_work(own_share * estimated_core_seconds(job.document()), threads);
  ProgressLine progress;
  run_jobs(std::array{&job}, threads,
           {.on_progress = [&](double share) { progress.show(std::min(1.0, share / own_share)); },
            .is_wanted = [&](const Job&, const Batch& batch) { return part.shard.owns(batch, conditions); },
            .on_batch =
                [&](const Job&, const Batch& batch, const std::vector<RunRecord>& records) {
                  part.batches.emplace_back(batch, records);
                }});
}

int run_shard(Job& job, const Options& options) {
  if (options.out.empty())
    throw InputError("--shard needs --out DIR, where wayfield merge will find the part.");
  RunShard part{job.document(), Shard::read(options.shard.value_or(""))};
  const OutputFolder out(options.out);
  const std::string name = shard_file_name(part.shard, ".shard");
  out.check_shard(name);
  compute_shard(job, part, options.threads);
  out.write_shard(name, write_shard(part));
  print_shard(part.shard, options);
  return 0;
}

}  // namespace

int describe(const Options& options) {
  const Document document = open_document(options.argument);
  const Experiment& experiment = document.experiment();
  if (options.wants_json) {
    std::cout << write_description(document, catalogue());
    return 0;
  }
  std::cout << experiment.name << ": " << experiment.title << '\n'
            << wrapped(catalogue().study_of(experiment).citation, 0);
  for (const Parameter& parameter : document.parameters()) {
    const std::string& value = parameter.kind == Kind::script && document.has_value(Role::script)
                                   ? options.argument
                                   : document.text(parameter.name);
    const std::string_view source =
        value == document.default_of(parameter) ? document.default_source(parameter) : "the preset";
    std::cout << '\n'
              << parameter.name << " = " << value << "  (" << source << ")\n"
              << wrapped(parameter.meaning, 4)
              << wrapped(concat({"Takes ", parameter.allowed(), parameter.unit.empty() ? "" : "; in ",
                                 parameter.unit, "."}),
                         4);
  }
  return 0;
}

int run(const Options& options) {
  Job job(document_of(options));
  job.check_answered();
  if (options.shard) return run_shard(job, options);
  OutputFolder out(options.out);
  run_job(job, options, out);
  present(job, options, out);
  return 0;
}

int link(const Options& options) {
  const Document document = document_of(options);
  document.simulate();  // a link that could not run is refused here, not by its reader
  const std::string address = write_link(document, options.base);
  std::cout << (options.wants_json ? json_text({{"format", kFormat}, {"link", address}}) : address + '\n');
  return 0;
}

}  // namespace wayfield::cli
