// wayfield replicate: the papers' claims, under their own settings or a reader's.
#include <algorithm>
#include <iostream>
#include <set>

#include "cli/auditing.hpp"
#include "cli/check_output.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_work.hpp"
#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "replication/claim_exports.hpp"
#include "replication/claim_sweep.hpp"
#include "running/threads.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"

namespace wayfield::cli {
namespace {

// On a terminal, each verdict is shown on standard error as it arrives.
void run_check(const Replication& replication, int threads) {
  std::set<const Claim*> shown;
  run_with_progress(replication.jobs(), threads, [&](ProgressLine& progress) {
    for (const Finding& finding : replication.findings()) {
      if (shown.insert(finding.claim).second)
        progress.note(concat({finding.claim->id, ": ", verdict_name(finding.intact.verdict)}));
    }
  });
}

// `load` reads any file that a value names.
Settings loaded_settings(std::span<const std::string> given, std::string_view flag,
                         std::span<const PaperClaim> claims,
                         std::string (*load)(const Parameter&, const std::string&)) {
  Settings settings;
  for (const std::string& each : given) {
    const auto [name, text] = split_setting(each, flag);
    const Parameter parameter = parameter_among(claims, catalogue(), name);
    if (parameter.kind == Kind::file || parameter.kind == Kind::script)
      throw InputError(concat({"A claim's ", name, " is a file, which ", flag,
                               " cannot change. Give a paper's data with --data, or edit the companion."}));
    settings.emplace_back(parameter.name, load(parameter, text));
  }
  return settings;
}

CheckOptions check_options(const Options& options, std::span<const PaperClaim> claims) {
  CheckOptions check{.is_full = options.is_full,
                     .runs_controls = options.runs_controls,
                     .runs_departures = options.runs_departures,
                     .only = options.claims,
                     .settings = loaded_settings(options.settings, "--set", claims, loaded_value)};
  if (options.seed) check.seed = std::stoull(seed_parameter().canonical(*options.seed));
  if (!options.data.empty() && !file_exists(options.data))
    throw InputError(options.data + ": there is no such folder.");
  check.find_file = [folder = options.data](const std::string& name) -> std::shared_ptr<const Attachment> {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    return folder.empty() || !file_exists(path) ? nullptr : attachment_from(name, {load_dataset(path, name)});
  };
  return check;
}

// Paths are left out of the id, since shards may lie on other machines. The claims' own runs stand for them.
SweepLabel label_of(const Options& options, const Settings& variations, const Replication& check,
                    std::span<const PaperClaim> claims) {
  const Json flags{{"full", options.is_full},
                   {"controls", options.runs_controls},
                   {"departures", options.runs_departures}};
  Hash hash = Hash().add_bytes(flags.dump()).add_bytes(settings_json(variations).dump());
  for (const auto& [paper, claim] : claims)
    hash.add_bytes(concat({claim->id, claim->measure, claim->needs()}));
  for (const Job* job : check.jobs()) {
    hash.add_bytes(write_fragment(job->document()));
    for (const auto& [name, file] : job->document().files) hash.add_bytes(file->fingerprint);
  }
  Json asked{{"paper", options.argument},
             {"claims", options.claims},
             {"set", settings_json(check.options().settings)},
             {"seed", options.seed.value_or("")},
             {"data", options.data},
             {"base", options.base}};
  asked.update(flags);
  return {json_text({{"format", kFormat},
                     {"sweep", {{"vary", settings_json(variations)}}},
                     {"replicate", asked},
                     {"id", hash.hex()}}),
          hash.hex()};
}

// Under a reader's settings no verdict is documented, so none is a failure.
int finish_check(const Replication& replication, std::span<const VerdictMap> maps, const Options& options,
                 OutputFolder& out) {
  run_check(replication, options.threads);
  Audit* audit = replication.audit();
  if (audit != nullptr) run_audit(*audit, options.audit_seconds.value_or(0), options.threads);
  const std::vector<Finding> findings = replication.findings();
  if (findings.empty() && maps.empty() && !replication.unscored().empty())
    throw InputError(replication.unscored().front().text());
  if (options.wants_json) {
    std::cout << write_replication(replication, options.base, maps);
  } else {
    print_check(replication, maps);
  }
  out.write(kCheckFiles, exports_of(replication, options.base, maps));
  if (audit != nullptr && !audit->mismatch().empty()) {
    std::cerr << "wayfield: " << audit->text() << '\n';
    return 1;
  }
  const auto is_fine = [](const Finding& each) { return !each.changes.empty() || each.is_as_documented(); };
  return std::all_of(findings.begin(), findings.end(), is_fine) ? 0 : 1;
}

int sweep_claims(const Replication& replication, std::span<const PaperClaim> claims, const Options& options) {
  const Settings variations = loaded_settings(
      options.variations, "--vary", claims, [](const Parameter& parameter, const std::string& values) {
        return parameter.kind == Kind::maze ? maze_specs_of(parameter, values) : values;
      });
  const ClaimSweep sweep(catalogue(), replication.papers(), replication.options(), variations);
  const SweepWork work{label_of(options, variations, replication, claims),
                       sweep.size(),
                       kCheckFiles,
                       file_names(exports_of(replication, options.base, sweep.maps({}))),
                       [&](size_t point, int threads) {
                         const std::unique_ptr<Replication> check = sweep.check_at(point);
                         if (!check) return SweepPoint{};
                         run_jobs(check->jobs(), threads);
                         return point_from(*check);
                       },
                       [&](const SweepPoints& points, const SweepFolder& folder) {
                         return finish_check(replication, sweep.maps(points), options, folder.out());
                       }};
  if (!options.sweep_id.empty() && options.sweep_id != work.label.id)
    throw InputError(
        "The claims, their data or the plan have changed since this sweep was begun. Begin it again in "
        "another folder.");
  return options.paths.empty() ? run_sweep(work, options) : merge_sweep(work, options);
}

}  // namespace

std::optional<Options> claim_sweep_in(const std::filesystem::path& file, Options options) {
  return read_as(file, [&](const std::string& bytes) -> std::optional<Options> {
    const Json json = parse_json(bytes);
    format_of(json);
    if (!json.contains("replicate") || !json.contains("sweep")) return {};
    const Json& asked = json["replicate"];
    check_keys(asked, "check",
               {"paper", "claims", "set", "seed", "data", "base", "full", "controls", "departures"});
    check_keys(json["sweep"], "sweep", {"vary"});
    const auto is_on = [&](const char* flag) { return asked.contains(flag) && asked[flag] == true; };
    options.argument = text_in(asked, "paper");
    options.claims = texts_in(asked, "claims");
    if (!text_in(asked, "seed").empty()) options.seed = text_in(asked, "seed");
    options.data = text_in(asked, "data");
    options.base = text_in(asked, "base");
    options.is_full = is_on("full");
    options.runs_controls = is_on("controls");
    options.runs_departures = is_on("departures");
    for (const auto& [name, value] : settings_in(asked, "set"))
      options.settings.push_back(concat({name, "=", value}));
    for (const auto& [name, values] : settings_in(json["sweep"], "vary"))
      options.variations.push_back(concat({name, "=", values}));
    if (options.variations.empty()) throw InputError("The sweep varies nothing.");
    options.sweep_id = text_in(json, "id");
    return options;
  });
}

int replicate(const Options& options) {
  const Companion companion = companion_to_check(options.argument);
  const std::shared_ptr<const Study>& own = companion.paper;
  const std::vector<const Study*> papers = own ? std::vector{own.get()}
                                           : options.argument.empty()
                                               ? catalogue().papers()
                                               : std::vector{&catalogue().paper(options.argument)};
  const std::vector<PaperClaim> claims = chosen_claims(papers, options.claims);
  CheckOptions check = check_options(options, claims);
  if (options.audit_seconds && !companion.warning.empty())
    std::cerr << "wayfield: " << companion.warning << '\n';
  if (options.audit_seconds) add_stored_runs(check, claims, own ? &companion : nullptr, options);
  const Replication replication(catalogue(), papers, check);
  if (!options.variations.empty()) return sweep_claims(replication, claims, options);
  if (options.shard || options.slurm_tasks > 0)
    throw InputError("--shard and --slurm divide the points of --vary, and nothing is varied.");
  OutputFolder out(options.out);
  out.check(kCheckFiles, file_names(exports_of(replication, options.base)));
  return finish_check(replication, {}, options, out);
}

}  // namespace wayfield::cli
