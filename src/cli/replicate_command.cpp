// wayfield replicate: the papers' claims, and their controls.
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <set>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "disk/files.hpp"
#include "disk/subject.hpp"
#include "replication/claim_exports.hpp"
#include "running/threads.hpp"
#include "unpacking/unpack.hpp"

namespace wayfield::cli {
namespace {

// On a terminal, each verdict is shown on standard error as it arrives.
void run_check(const Replication& replication, int threads) {
  ProgressLine progress;
  std::set<const Claim*> shown;
  const auto on_progress = [&, is_watched = isatty(STDERR_FILENO) != 0](double share) {
    for (const Finding& finding : is_watched ? replication.findings() : std::vector<Finding>{}) {
      if (shown.insert(finding.claim).second)
        progress.note(concat({finding.claim->id, ": ", verdict_name(finding.intact.verdict)}));
    }
    progress.show(share);
  };
  run_jobs(replication.jobs(), threads, {.on_progress = on_progress});
}

Table verdict_table(std::span<const Finding> findings) {
  Table table{"",
              {{"", "Claim"},
               {"", "Source"},
               {"", "Paper"},
               {"", values_heading(*findings.front().paper) + " (95% interval)"},
               {"", "Needs"},
               {"", "Verdict"},
               {"", "Standing"}}};
  for (const Finding& finding : findings) {
    const Claim& claim = *finding.claim;
    const bool is_surprise = finding.intact.verdict != claim.documented;
    table.rows.push_back({claim.statement, claim.source, claim.paper_value, finding.intact.text(),
                          claim.criterion.text() + (claim.provisos.empty() ? "" : " *"),
                          concat({verdict_name(finding.intact.verdict),
                                  !is_surprise              ? ""
                                  : finding.paper->is_users ? " (expected: "
                                                            : " (documented: ",
                                  is_surprise ? verdict_name(claim.documented) : "", is_surprise ? ")" : ""}),
                          standing_text(claim)});
  }
  return table;
}

Table control_table(std::span<const Finding> findings) {
  Table table{"",
              {{"", "Control of"},
               {"", "Without its mechanism"},
               {"", values_heading(*findings.front().paper) + " then"},
               {"", "Intact"},
               {"", "Ablated"}}};
  for (const Finding& finding : findings) {
    if (!finding.ablated) continue;
    std::vector<std::string> changes;
    for (const auto& [name, value] : finding.claim->without_mechanism)
      changes.push_back(concat({name, "=", value}));
    const Verdict ablated = finding.ablated->verdict;
    table.rows.push_back(
        {finding.claim->id, join(changes, " "),
         finding.ablated->text() + (finding.claim->provisos.empty() ? "" : " *"),
         std::string(verdict_name(finding.intact.verdict)),
         concat({verdict_name(ablated), ablated == Verdict::differs ? "" : " (it must differ)"})});
  }
  return table;
}

void print_paper(const Study& paper, std::vector<Finding> findings) {
  std::erase_if(findings, [&](const Finding& finding) { return finding.paper != &paper; });
  if (findings.empty()) return;
  std::cout << paper.short_name << '\n'
            << (paper.is_users ? wrapped(kUsersClaims, 0) : "") << wrapped(totals_by_standing(findings), 0)
            << '\n'
            << write_aligned(verdict_table(findings)) << '\n';
  if (const Table controls = control_table(findings); !controls.rows.empty())
    std::cout << write_aligned(controls) << '\n';
  for (const Finding& finding : findings) {
    const Claim& claim = *finding.claim;
    if (finding.intact.verdict == Verdict::reproduced && claim.provisos.empty()) continue;
    std::cout << wrapped(concat({claim.provisos.empty() ? "" : "* ", claim.statement, ". The measure is ",
                                 claim.measure, "; it needs to be ", claim.needs(), ". ", claim.remark}),
                         0)
              << '\n';
  }
}

}  // namespace

int replicate(const Options& options) {
  const bool is_file = catalogue().find_study(options.subject) == nullptr &&
                       (file_exists(options.subject) || options.subject.ends_with(".md"));
  const std::shared_ptr<const Study> own = is_file ? load_companion(options.subject).paper : nullptr;
  if (own && own->claims.empty())
    throw InputError(options.subject + " has no claim block, so there is nothing to check.");
  const std::vector<const Study*> papers = own ? std::vector{own.get()}
                                           : options.subject.empty()
                                               ? catalogue().papers()
                                               : std::vector{&catalogue().paper(options.subject)};
  CheckOptions check{.is_full = options.is_full,
                     .runs_controls = options.runs_controls,
                     .runs_departures = options.runs_departures,
                     .only = options.claims};
  for (const std::string& setting : options.settings)
    check.settings.push_back(split_setting(setting, "--set"));
  if (options.seed) check.seed = std::stoull(seed_parameter().canonical(*options.seed));
  if (!options.data.empty() && !file_exists(options.data))
    throw InputError(options.data + ": there is no such folder.");
  check.find_file = [&](const std::string& name) -> std::shared_ptr<const Attachment> {
    const std::filesystem::path path = std::filesystem::path(options.data) / name;
    return options.data.empty() || !file_exists(path) ? nullptr : attachment_from(read_as(path, unpacked));
  };
  const Replication replication(catalogue(), papers, check);
  if (!options.out.empty()) prepare_folder(options.out);
  run_check(replication, options.threads);
  const std::vector<Finding> findings = replication.findings();
  if (options.wants_json) {
    std::cout << write_replication(replication, options.base);
  } else {
    for (const Study* paper : papers) {
      print_paper(*paper, findings);
      if (const std::string missing = replication.missing_data(*paper); !missing.empty())
        std::cout << wrapped(missing + " Give their folder as --data DIR.", 0) << '\n';
    }
    if (!findings.empty())
      std::cout << wrapped(concat({kVerdictTerms, own ? "" : kStandingTerms}), 0) << '\n'
                << totals_by_standing(findings) << "\ndigest " << replication.digest() << '\n';
  }
  if (!options.out.empty()) write_files(options.out, exports_of(replication, options.base));
  return std::all_of(findings.begin(), findings.end(), std::mem_fn(&Finding::is_as_documented)) ? 0 : 1;
}

}  // namespace wayfield::cli
