#include "replication/replication.hpp"

#include <algorithm>
#include <set>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "replication/early_stopping.hpp"

namespace wayfield {
namespace {

// "18 reproduced, 2 differ", or nothing if no counted claim has that standing.
std::string verdict_counts(std::span<const Finding> findings, Standing standing) {
  std::vector<std::string> parts;
  for (const Verdict verdict : {Verdict::reproduced, Verdict::differs, Verdict::inconclusive}) {
    const auto count = std::count_if(findings.begin(), findings.end(), [&](const Finding& finding) {
      return finding.claim->is_counted() && finding.claim->standing() == standing &&
             finding.intact.verdict == verdict;
    });
    const bool is_plural_verb = verdict == Verdict::differs && count > 1;
    if (count > 0)
      parts.push_back(
          concat({std::to_string(count), " ", is_plural_verb ? "differ" : verdict_name(verdict)}));
  }
  return join(parts, ", ");
}

void check_claim_ids(std::span<const Study* const> papers, std::span<const std::string> ids) {
  std::vector<std::string> known;
  for (const Study* paper : papers) {
    for (const Claim& claim : paper->claims) known.push_back(claim.id);
  }
  for (const std::string& id : ids) {
    if (std::count(known.begin(), known.end(), id) == 0)
      throw InputError(unknown_name_message("claim", id, known));
  }
}

}  // namespace

bool Finding::is_as_documented() const {
  return intact.verdict == claim->documented && (!ablated || ablated->verdict == Verdict::differs);
}

std::string standing_text(const Claim& claim) {
  if (claim.is_by_construction) return "true by construction; not counted";
  return concat({standing_label(claim.standing()), claim.is_counted() ? "" : "; not counted"});
}

std::string totals_by_standing(std::span<const Finding> findings) {
  std::vector<std::string> sentences;
  for (const Standing standing : kStandings) {
    const std::string counts = verdict_counts(findings, standing);
    if (counts.empty()) continue;
    sentences.push_back(concat({capitalised(standing_label(standing)), ": ", counts, "."}));
  }
  const auto uncounted = std::count_if(findings.begin(), findings.end(),
                                       [](const Finding& finding) { return !finding.claim->is_counted(); });
  if (uncounted > 0) sentences.push_back(concat({"Not counted: ", std::to_string(uncounted), "."}));
  const auto uncontrolled = std::count_if(findings.begin(), findings.end(), [](const Finding& finding) {
    return finding.ablated && finding.ablated->verdict != Verdict::differs;
  });
  if (uncontrolled > 0)
    sentences.push_back(
        concat({"In doubt, since the control did not fail: ", std::to_string(uncontrolled), "."}));
  return join(sentences, " ");
}

std::vector<Finding> documented_findings(const Study& paper) {
  std::vector<Finding> findings;
  for (const Claim& claim : paper.claims)
    findings.push_back({&paper, &claim, nullptr, {.verdict = claim.documented}});
  return findings;
}

Document evidence_for(const Claim& claim, const Study& paper, const Catalogue& catalogue,
                      const CheckOptions& options) {
  const Evidence& evidence = claim.evidence;
  const Document preset =
      evidence.document ? *evidence.document : catalogue.open(concat({paper.id, "/", evidence.preset}));
  Document document = preset.with(evidence.both).with(options.is_full ? evidence.full : evidence.quick);
  if (options.seed && !evidence.holds_seed && document.experiment().find("seed") != nullptr)
    document.set("seed", std::to_string(*options.seed));
  return document;
}

Replication::Replication(const Catalogue& catalogue, std::span<const Study* const> papers,
                         CheckOptions options)
    : papers_(papers.begin(), papers.end()), options_(std::move(options)) {
  const std::vector<std::string>& only = options_.only;
  check_claim_ids(papers, only);
  for (const Study* paper : papers) {
    for (const Claim& claim : paper->claims) {
      if (!only.empty() && std::count(only.begin(), only.end(), claim.id) == 0) continue;
      Document evidence = evidence_for(claim, *paper, catalogue, options_);
      if (!attach_files(evidence, *paper)) continue;
      Plan& plan = plans_.emplace_back(Plan{paper, trial_on(evidence, *paper, claim)});
      if ((options_.runs_controls || paper->is_users) && claim.needs_control())
        plan.ablated = trial_on(evidence.with(claim.without_mechanism), *paper, claim);
    }
  }
}

bool Replication::attach_files(Document& document, const Study& paper) {
  bool has_all = true;
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string& name = document.text(parameter.name);
    if (parameter.kind != Kind::file || parameter.find_word(name) != nullptr || document.files.contains(name))
      continue;
    if ((document.files[name] = options_.find_file ? options_.find_file(name) : nullptr)) continue;
    has_all = false;
    std::vector<std::string>& missing = missing_files_[&paper];
    if (std::count(missing.begin(), missing.end(), name) == 0) missing.push_back(name);
  }
  return has_all;
}

std::string Replication::missing_data(const Study& paper) const {
  if (!missing_files_.contains(&paper)) return "";
  return concat({paper.short_name, " needs data, so the claims that rest on these files were left out: ",
                 join(missing_files_.at(&paper), ", "), ". ", paper.data_source});
}

Replication::Trial Replication::trial_on(const Document& document, const Study& paper, const Claim& claim) {
  // A claim that is documented as inconclusive has no verdict to reach early.
  const bool may_stop = !options_.is_full && !paper.is_users && !claim.evidence.holds_seed &&
                        claim.documented != Verdict::inconclusive &&
                        document.experiment().find("runs") != nullptr;
  Trial trial{&claim};
  for (const int runs : may_stop ? looks_up_to(std::stoi(document.text("runs"))) : std::vector{0}) {
    const Document sized = may_stop ? document.with({{"runs", std::to_string(runs)}}) : document;
    std::vector<const Job*> look;
    for (size_t i = 0; i <= claim.evidence.alternatives.size(); ++i) {
      const size_t known = jobs().size();
      Job& job = job_for(i == 0 ? sized : sized.with(claim.evidence.alternatives[i - 1]));
      job.check_answered();
      if (jobs().size() > known)
        job.wait_for([this, &job] { return need_for(job); },
                     trial.looks.empty() ? nullptr : trial.looks.back()[i]);
      look.push_back(&job);
    }
    trial.looks.push_back(look);
  }
  return trial;
}

void Replication::catch_up(const Trial& trial) {
  while (!trial.is_decided && trial.measured.size() < trial.looks.size()) {
    const std::vector<const Job*>& look = trial.looks[trial.measured.size()];
    if (!std::all_of(look.begin(), look.end(), std::mem_fn(&Job::is_done))) return;
    std::vector<Result> results;
    for (const Job* job : look) results.push_back(job->result());
    std::vector<const Result*> addresses;
    for (const Result& result : results) addresses.push_back(&result);
    trial.measured.push_back(measure_claim(*trial.claim, addresses));
    trial.is_decided = trial.measured.size() == trial.looks.size() ||
                       is_settled_early(*trial.claim, trial.measured.back(),
                                        std::stoi(look.front()->document().text("runs")));
  }
}

Need Replication::need_for(const Job& job) const {
  Need need = Need::unwanted;
  for (const Plan& plan : plans_) {
    for (const Trial* trial : {&plan.intact, &plan.ablated}) {
      for (size_t look = 0; look < trial->looks.size(); ++look) {
        if (std::count(trial->looks[look].begin(), trial->looks[look].end(), &job) == 0) continue;
        catch_up(*trial);
        if (trial->is_decided) continue;
        if (look == trial->measured.size()) return Need::wanted;
        need = Need::unknown;
      }
    }
  }
  return need;
}

bool Replication::is_done() const {
  return std::all_of(jobs().begin(), jobs().end(), [](const Job* job) { return job->is_done(); });
}

std::vector<Finding> Replication::findings() const {
  const auto deciding_job = [](const Trial& trial) { return trial.looks[trial.measured.size() - 1].front(); };
  std::vector<Finding> found;
  for (const auto& [paper, intact, ablated] : plans_) {
    catch_up(intact);
    catch_up(ablated);
    if (!intact.is_decided || (!ablated.looks.empty() && !ablated.is_decided)) continue;
    Finding& finding =
        found.emplace_back(Finding{paper, intact.claim, deciding_job(intact), intact.measured.back()});
    finding.stopped_early = intact.measured.size() < intact.looks.size();
    if (ablated.looks.empty()) continue;
    finding.ablated = ablated.measured.back();
    finding.ablated_job = deciding_job(ablated);
  }
  return found;
}

std::string Replication::digest() const {
  Hash hash;
  std::set<const Job*> counted;
  for (const Plan& plan : plans_) {
    catch_up(plan.intact);
    if (!plan.intact.is_decided) continue;
    for (const Job* job : plan.intact.looks[plan.intact.measured.size() - 1]) {
      if (!counted.insert(job).second) continue;
      for (const Outcome& outcome : job->outcomes()) hash.add(outcome.hash.value());
    }
  }
  return hash.hex();
}

}  // namespace wayfield
