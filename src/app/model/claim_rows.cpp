#include "app/model/claim_rows.hpp"

#include <algorithm>
#include <utility>

#include "app/model/downloads.hpp"
#include "base/text.hpp"
#include "replication/claim_sweep.hpp"
#include "running/threads.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

// `measured` is null until a check has finished this claim.
ClaimRow claim_row(const Finding& recorded, const Finding* measured) {
  const Study& paper = *recorded.paper;
  const Claim& claim = *recorded.claim;
  ClaimRow row{.id = claim.id,
               .statement = claim.statement,
               .remark = claim.notes(),
               .link = write_fragment(measured != nullptr ? measured->intact.job->document()
                                                          : evidence_for(claim, paper, catalogue())),
               .source = claim.source,
               .paper_value = claim.paper_value,
               .measure = concat({claim.measure, "; needs ", claim.needs()}),
               .verdict = std::string(verdict_name(claim.documented)),
               .provenance = "documented",
               .standing = standing_text(recorded)};
  std::vector<Estimate> estimates;
  if (const std::optional<Measurement> documented = documented_value(paper, claim)) {
    estimates.push_back(documented->estimate);
    row.documented = documented->text();
  }
  if (measured != nullptr && measured->printed) {
    row.printed = printed_text(*measured->printed);
    row.printed_link = write_fragment(measured->printed->job->document());
  } else if (const std::optional<Measurement> printed = documented_printed_value(paper, claim)) {
    row.printed = printed_text(*printed);
    row.printed_link = write_fragment(evidence_with({}, claim, paper, catalogue()));
  }
  if (measured != nullptr) {
    estimates.push_back(measured->intact.estimate);
    row.value = measured->intact.text();
    row.provenance = measured->is_as_documented() ? "confirmed here"
                     : measured->intact.verdict == claim.documented
                         ? "measured here"
                         : "measured here, but documented as " + row.verdict;
    row.verdict = verdict_name(measured->intact.verdict);
    row.sample = measured->intact.sample_text();
  }
  if (paper.is_users) {
    if (measured == nullptr) row.verdict = "unchecked";
    row.provenance = concat({"expected: ", verdict_name(claim.documented)});
    if (measured != nullptr && measured->ablated)
      row.control = concat({"Its control gives ", measured->ablated->text(),
                            measured->ablated->verdict == Verdict::differs
                                ? ", and fails as it must."
                                : ", which does not fail, so the claim shows nothing."});
  }
  if (measured != nullptr && !measured->needs_its_departures())
    row.control =
        trim(row.control + " It is also reproduced with a departure left out, so its standing is in doubt.");
  row.gauge = gauge_of(claim.criterion, estimates);
  return row;
}

// A stored value takes the place of the documented one, and never that of one measured here.
void mark_as_stored(ClaimRow& row, const Finding& found, const Audit& audit) {
  const AuditCounts counts = audit.counts(found.intact.versions);
  row.documented = std::exchange(row.value, {});
  row.gauge = gauge_of(found.claim->criterion, std::array{found.intact.estimate});
  row.provenance = !audit.mismatch().empty()
                       ? "from stored runs that failed their audit"
                       : concat({"from stored runs: ", std::to_string(counts.recomputed), " of ",
                                 std::to_string(counts.runs), " recomputed here"});
  if (found.paper->is_users || found.intact.verdict != found.claim->documented)
    row.provenance += concat({"; expected: ", verdict_name(found.claim->documented)});
}

std::vector<Finding> in_shown_order(const Study& paper) {
  std::vector<Finding> findings = documented_findings(paper);
  put_differences_first(findings);
  return findings;
}

std::string check_status(const Checks& checks, const PaperCheck& shown, size_t claims) {
  const Replication& check = *shown.runs;
  if (const Audit* audit = check.audit())
    return concat(
        {audit->text(),
         audit->mismatch().empty() ? " The checksum of the stored results is " + check.digest() + "." : "",
         checks.is_running(shown) ? " The audit goes on until you stop it." : ""});
  const std::vector<Finding>& found = shown.findings;
  const auto confirmed =
      std::count_if(found.begin(), found.end(), [](const Finding& each) { return each.is_as_documented(); });
  const std::string count =
      concat({std::to_string(confirmed), " of ",
              counted(static_cast<int>(claims),
                      check.papers().front()->is_users ? "expected verdict" : "documented verdict")});
  if (checks.is_running(shown)) return concat({"Checking on this machine: ", count, " confirmed so far."});
  if (!check.is_done()) return concat({"The check is stopped, with ", count, " confirmed."});
  const bool is_rough =
      std::any_of(found.begin(), found.end(), [](const Finding& each) { return each.intact.stopped_early; });
  return concat({"The ", check.is_full() ? "full" : "quick", " check on this machine confirmed ", count,
                 ". Any machine gets the same numbers, whose checksum is ", check.digest(), ".",
                 is_rough ? " Where it stopped early, quote the documented value." : ""});
}

// `check` is null if the paper has none.
std::vector<Action> check_actions(const Session& session, const Study& paper, const PaperCheck* check) {
  const bool is_done = check != nullptr && check->runs->is_done();
  const Audit* audit = check != nullptr ? check->runs->audit() : nullptr;
  std::vector<Action> actions;
  if (check == nullptr) {
    actions.push_back({"Check on this machine", {Verb::check}});
  } else if (audit != nullptr && !audit->mismatch().empty()) {
    actions.push_back({"Check without the stored runs", {Verb::check_afresh}});
  } else if (session.work.checks().is_running(*check)) {
    actions.push_back({"Stop the check", {Verb::stop_check}});
  } else if (audit != nullptr ? !audit->is_over() : !is_done) {
    actions.push_back({"Carry on", {Verb::resume_check}});
  }
  for (const Export& file : check_downloads(session))
    actions.push_back(
        {(is_done ? "Save " : "Save the quick check's ") + file.file_name, {Verb::save, file.file_name}});
  if (is_done && !check->runs->is_full() && !paper.is_users)
    actions.push_back({"Run the full check (minutes)", {Verb::check_full}});
  if (is_done && !paper.data_source.empty()) actions.push_back({"Check again", {Verb::check}});
  if (!session.view().scorecard.empty()) actions.push_back({"Close", {Verb::close_check}});
  return actions;
}

auto known_files(const Session& session) {
  return [&session](const std::string& name) { return session.library.known_file(name); };
}

// Null if the check is, or if it has not yet finished this claim.
const Finding* finding_in(const PaperCheck* check, const Claim* claim) {
  for (size_t i = 0; check != nullptr && i < check->findings.size(); ++i) {
    if (check->findings[i].claim == claim) return &check->findings[i];
  }
  return nullptr;
}

// The scorecard stays above a claim's experiment, unless it belongs to a step.
std::string link_beside(const Session& session, const std::string& link) {
  const std::string& paper = session.view().scorecard;
  if (link.empty()) return link;
  return session.framed(
      paper.empty() ? link : concat({link.substr(0, link.rfind('&')), "&view.claims=", paper, "&end"}));
}

}  // namespace

CheckSection scorecard_of(const Session& session) {
  const Study* paper = session.scorecard();
  if (paper == nullptr) return {};
  const Checks& checks = session.work.checks();
  const PaperCheck* check = checks.fullest(*paper);
  const std::span<const Finding> measured = check != nullptr ? check->findings : std::span<const Finding>{};
  const std::vector<Finding> documented = in_shown_order(*paper);
  const bool is_done = check != nullptr && check->runs->is_done();
  CheckSection section{
      .title = "What replicates in " + paper->short_name,
      .values_heading = values_heading(*paper),
      .totals = totals_by_standing(is_done ? measured : documented),
      .counts = totals_table(is_done ? measured : documented),
      .terms = claim_terms(paper->is_users),
      .status =
          check != nullptr
              ? check_status(checks, *check, documented.size())
              : concat(
                    {"These are the documented results of our full check, which was not run on this machine.",
                     paper->data_source.empty() ? "" : " ", paper->data_source}),
      .progress = check != nullptr ? mean_progress(check->runs->jobs()) : 1};
  const Audit* audit = check != nullptr ? check->runs->audit() : nullptr;
  if (audit != nullptr) {
    section.has_failed = !audit->mismatch().empty();
    section.progress = section.has_failed ? 1 : 1.0 * audit->counts().recomputed / audit->counts().runs;
  }
  if (session.awaits_runs(*paper)) section.status = "Fetching the stored runs of the full check…";
  if (paper->is_users) {
    section.status =
        concat({kUsersClaims, " ", check != nullptr ? section.status : "Check them to see their verdicts."});
    section.totals = is_done ? section.totals : "";
    section.title = "What replicates";
    section.counts = {};
  } else if (session.study().is_users) {
    section.status.insert(
        0, "This is Wayfield's own scorecard of a built-in paper, and no claim of this companion. ");
  }
  // The rows come first while they arrive, and the documented totals are not this check's.
  const bool is_unfinished = check != nullptr && !is_done;
  if (is_unfinished) {
    section.totals.clear();
    section.counts.clear();
    section.terms.clear();
  }
  for (const Finding& each : documented) {
    const Finding* found = finding_in(check, each.claim);
    const Finding* quick = finding_in(checks.find(*paper, false), each.claim);
    ClaimRow& row = section.rows.emplace_back(claim_row(each, found != nullptr ? found : quick));
    if (audit != nullptr && found != nullptr) mark_as_stored(row, *found, *audit);
    if (is_unfinished && found == nullptr)
      row.provenance += quick != nullptr ? ", by the quick check" : "; not yet checked";
    row.link = link_beside(session, row.link);
    row.printed_link = link_beside(session, row.printed_link);
  }
  section.actions = check_actions(session, *paper, check);
  return section;
}

PaperClaim shown_claim(const Session& session, const std::string& id) {
  const Study* paper = session.scorecard();
  return chosen_claims(std::array{paper != nullptr ? paper : &session.study()}, std::array{id}).front();
}

void start_claim_sweep(Session& session, const std::string& id, const Settings& variations) {
  session.attempt([&] {
    session.work.set_side_task(std::make_unique<LiveClaimSweep>(
        ClaimSweep(catalogue(), std::array{shown_claim(session, id).paper},
                   {.only = {id}, .find_file = known_files(session)}, variations)));
  });
}

std::vector<ClaimRow> verdicts_on(const Study& paper, const Preset& preset) {
  std::vector<ClaimRow> rows;
  for (const Finding& each : in_shown_order(paper)) {
    if (is_about(*each.claim, preset)) rows.push_back(claim_row(each, nullptr));
  }
  return rows;
}

}  // namespace wayfield::app
