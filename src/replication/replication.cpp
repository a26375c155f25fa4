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
      return finding.claim->is_counted() && finding.standing() == standing &&
             finding.intact.verdict == verdict;
    });
    const bool is_plural_verb = verdict == Verdict::differs && count > 1;
    if (count > 0)
      parts.push_back(
          concat({std::to_string(count), " ", is_plural_verb ? "differ" : verdict_name(verdict)}));
  }
  return join(parts, ", ");
}

bool sets(const Settings& settings, std::string_view name) {
  return std::any_of(settings.begin(), settings.end(), [&](const auto& each) { return each.first == name; });
}

bool overlap(const Settings& first, const Settings& second) {
  return std::any_of(first.begin(), first.end(), [&](const auto& each) { return sets(second, each.first); });
}

// A gap that the reader has filled is no longer open.
bool fills_a_gap(const Settings& changes, const Claim& claim) {
  return std::any_of(claim.evidence.alternatives.begin(), claim.evidence.alternatives.end(),
                     [&](const Settings& alternative) { return overlap(alternative, changes); });
}

// A companion may describe a departure without its settings, and a reader may set those or the model.
bool can_switch_off(std::span<const Departure> departures, const Settings& changes,
                    const Experiment& experiment) {
  if (experiment.has(Role::model) && sets(changes, experiment.parameter(Role::model).name)) return false;
  return std::none_of(departures.begin(), departures.end(), [&](const Departure& departure) {
    return departure.settings.empty() || overlap(departure.settings, changes);
  });
}

}  // namespace

std::string versions_note(const Claim& claim, const Settings& changes) {
  if (claim.evidence.alternatives.empty()) return "";
  return fills_a_gap(changes, claim)
             ? "Your settings fill in what the paper leaves open, so only that one version was run, where "
               "the "
               "documented interval spans several."
             : "Its interval spans several versions of the experiment, and its link opens the first.";
}

std::string Score::sample_text() const {
  return stopped_early ? concat({"stopped early, after ", job->document().text("runs"), " runs"}) : "";
}

std::string Unscored::text() const { return concat({"The claim ", claim->id, " was not scored. ", reason}); }

bool Finding::needs_its_departures() const {
  const auto passes = [](const Score& score) { return score.verdict == Verdict::reproduced; };
  return std::none_of(without.begin(), without.end(), passes) && !(printed && passes(*printed));
}

bool Finding::is_as_documented() const {
  return intact.verdict == claim->documented && (!ablated || ablated->verdict == Verdict::differs) &&
         needs_its_departures();
}

std::string standing_text(const Finding& finding) {
  if (finding.claim->is_by_construction) return "true by construction; not counted";
  return concat({standing_label(finding.standing()), finding.claim->is_counted() ? "" : "; not counted"});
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
  const auto mislabelled = std::count_if(findings.begin(), findings.end(), [](const Finding& finding) {
    return finding.changes.empty() && !finding.needs_its_departures();
  });
  if (mislabelled > 0)
    sentences.push_back(
        concat({"In doubt, since a departure was not needed: ", std::to_string(mislabelled), "."}));
  return join(sentences, " ");
}

std::vector<Finding> documented_findings(const Study& paper) {
  std::vector<Finding> findings;
  for (const Claim& claim : paper.claims)
    findings.push_back({&paper, &claim, {{.verdict = claim.documented}}});
  return findings;
}

std::vector<PaperClaim> chosen_claims(std::span<const Study* const> papers,
                                      std::span<const std::string> only) {
  std::vector<PaperClaim> chosen;
  std::vector<std::string> known;
  for (const Study* paper : papers) {
    for (const Claim& claim : paper->claims) {
      known.push_back(claim.id);
      if (only.empty() || std::count(only.begin(), only.end(), claim.id) > 0)
        chosen.push_back({paper, &claim});
    }
  }
  for (const std::string& id : only) {
    if (std::count(known.begin(), known.end(), id) == 0)
      throw InputError(unknown_name_message("claim", id, known));
  }
  return chosen;
}

Settings known_to(const Document& document, Settings settings) {
  std::erase_if(settings, [&](const auto& setting) { return document.find(setting.first) == nullptr; });
  return settings;
}

Parameter parameter_among(std::span<const PaperClaim> claims, const Catalogue& catalogue,
                          const std::string& name) {
  std::vector<std::string> known;
  for (const auto& [paper, claim] : claims) {
    const Document document = evidence_for(*claim, *paper, catalogue);
    if (const Parameter* found = document.find(name)) return *found;
    for (const Parameter& each : document.parameters()) {
      if (std::count(known.begin(), known.end(), each.name) == 0) known.push_back(each.name);
    }
  }
  throw InputError(unknown_name_message("parameter", name, known));
}

void naming_claim(const Claim& claim, const std::function<void()>& action) {
  with_error_prefix(concat({"For the claim ", claim.id, ": "}), action);
}

Document evidence_with(std::span<const Departure> departures, const Claim& claim, const Study& paper,
                       const Catalogue& catalogue, const CheckOptions& options) {
  const Evidence& evidence = claim.evidence;
  Document document =
      evidence.document ? *evidence.document : catalogue.open(concat({paper.id, "/", evidence.preset}));
  if (!evidence.document && document.experiment().has(Role::model)) document.set(Role::model, kPrintedModel);
  document = document.with(evidence.both).with(options.is_full_for(paper) ? evidence.full : evidence.quick);
  for (const Departure& departure : departures) document = document.with(departure.settings);
  if (options.seed && !evidence.holds_seed && document.experiment().find("seed") != nullptr)
    document.set("seed", std::to_string(*options.seed));
  naming_claim(claim, [&] { document = document.with(known_to(document, options.settings)); });
  return document;
}

Document evidence_for(const Claim& claim, const Study& paper, const Catalogue& catalogue,
                      const CheckOptions& options) {
  return evidence_with(claim.departures, claim, paper, catalogue, options);
}

Replication::Replication(const Catalogue& catalogue, std::span<const Study* const> papers,
                         CheckOptions options, Scoring scoring)
    : papers_(papers.begin(), papers.end()), options_(std::move(options)) {
  const std::vector<PaperClaim> claims = chosen_claims(papers, options_.only);
  for (const auto& setting : options_.settings) {
    if (scoring == Scoring::whole) parameter_among(claims, catalogue, setting.first);
  }
  for (const auto& [paper, claim] : claims) plan(catalogue, *paper, *claim, scoring);
  for (const auto& [paper, stored] : options_.stored) {
    for (Job* job : jobs()) {
      if (job->is_done() || !stored->has(job->document())) continue;
      if (!audit_) audit_ = std::make_unique<Audit>();
      audit_->add(*job, stored);
    }
  }
}

bool Replication::is_full() const {
  return std::all_of(plans_.begin(), plans_.end(),
                     [&](const Plan& plan) { return options_.is_full_for(*plan.paper); }) &&
         (options_.is_full || !plans_.empty());
}

void Replication::plan(const Catalogue& catalogue, const Study& paper, const Claim& claim, Scoring scoring) {
  Document evidence = evidence_for(claim, paper, catalogue, options_);
  const Settings changes = known_to(evidence, options_.settings);
  if (!attach_files(evidence, paper)) return;
  const auto test = [&](const Document& document, const std::string& context) {
    return test_on(document, paper, {.claim = &claim, .context = context, .may_fail = !changes.empty()},
                   changes);
  };
  const auto test_with = [&](std::span<const Departure> departures, const std::string& lacking) {
    Document document = evidence_with(departures, claim, paper, catalogue, options_);
    document.files = evidence.files;
    return test(document, concat({"The claim ", claim.id, " is also scored without ", lacking, ". "}));
  };
  Plan& made = plans_.emplace_back(Plan{&paper, changes, test(evidence, "")});
  if (scoring == Scoring::one_point) return;
  if ((options_.runs_controls || paper.is_users) && claim.needs_control())
    made.ablated = test(evidence.with(claim.without_mechanism), "");
  if (claim.departures.empty() || !can_switch_off(claim.departures, changes, evidence.experiment())) return;
  made.printed = test_with({}, "its changes");
  for (size_t off = 0; (options_.runs_departures || paper.is_users) && off < claim.departures.size(); ++off) {
    std::vector<Departure> others = claim.departures;
    others.erase(others.begin() + static_cast<ptrdiff_t>(off));
    made.without.push_back(test_with(others, concat({"its change of ", claim.departures[off].name})));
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

Replication::ClaimTest Replication::test_on(const Document& document, const Study& paper, ClaimTest test,
                                            const Settings& changes) {
  const Claim& claim = *test.claim;
  // A claim that is documented as inconclusive has no verdict to reach early.
  const bool may_stop = !options_.is_full_for(paper) && !paper.is_users && !claim.evidence.holds_seed &&
                        claim.documented != Verdict::inconclusive && !sets(changes, "runs") &&
                        document.experiment().find("runs") != nullptr;
  test.attempt([&] {
    if (sets(changes, "runs") && document.text("runs") == "1") throw InputError(kOneRunIsTooFew);
    if (!may_stop) return add_look(test, document, changes);
    for (const int runs : looks_up_to(std::stoi(document.text("runs"))))
      add_look(test, document.with({{"runs", std::to_string(runs)}}), changes);
  });
  return test;
}

void Replication::add_look(ClaimTest& test, const Document& document, const Settings& changes) {
  std::vector<Settings> alternatives{{}};
  const std::vector<Settings>& others = test.claim->evidence.alternatives;
  if (!fills_a_gap(changes, *test.claim))
    alternatives.insert(alternatives.end(), others.begin(), others.end());
  std::vector<const Job*> look;
  for (const Settings& alternative : alternatives) {
    const size_t known = jobs().size();
    Job& job = job_for(document.with(alternative), test.may_fail ? OnFailure::goes_on : OnFailure::stops_all);
    if (jobs().size() > known)
      job.wait_for([this, &job] { return decision_for(job); },
                   test.looks.empty() ? nullptr : test.looks.back()[look.size()]);
    job.check_answered();
    look.push_back(&job);
  }
  test.looks.push_back(look);
}

void Replication::ClaimTest::attempt(const std::function<void()>& action) const {
  try {
    with_error_prefix(context, action);
  } catch (const InputError& error) {
    if (!may_fail) throw;
    problem = error.what();
    is_decided = true;
  }
}

void Replication::ClaimTest::catch_up() const {
  while (!is_decided && measured.size() < looks.size()) {
    const std::vector<const Job*>& look = looks[measured.size()];
    if (!std::all_of(look.begin(), look.end(), std::mem_fn(&Job::is_done))) return;
    attempt([&] {
      std::vector<Result> results;
      for (const Job* job : look) {
        if (!job->failure().empty()) throw InputError(job->failure());
        results.push_back(job->result());
      }
      std::vector<const Result*> addresses;
      for (const Result& result : results) addresses.push_back(&result);
      measured.push_back(measure_claim(*claim, addresses));
      is_decided =
          measured.size() == looks.size() ||
          is_settled_early(*claim, measured.back(), std::stoi(look.front()->document().text("runs")));
    });
  }
}

Score Replication::ClaimTest::score() const {
  const std::vector<const Job*>& look = looks[measured.size() - 1];
  return {measured.back(), look.front(), measured.size() < looks.size(), look};
}

std::vector<const Replication::ClaimTest*> Replication::Plan::tests() const {
  std::vector<const ClaimTest*> all{&intact};
  if (ablated) all.push_back(&*ablated);
  if (printed) all.push_back(&*printed);
  for (const ClaimTest& test : without) all.push_back(&test);
  return all;
}

bool Replication::Plan::is_decided() const {
  const std::vector<const ClaimTest*> all = tests();
  for (const ClaimTest* test : all) test->catch_up();
  return std::all_of(all.begin(), all.end(), std::mem_fn(&ClaimTest::is_decided));
}

std::string Replication::Plan::problem() const {
  for (const ClaimTest* test : tests()) {
    if (!test->problem.empty()) return test->problem;
  }
  return "";
}

StartDecision Replication::decision_for(const Job& job) const {
  StartDecision need = StartDecision::skip;
  for (const Plan& plan : plans_) {
    for (const ClaimTest* test : plan.tests()) {
      for (size_t look = 0; look < test->looks.size(); ++look) {
        if (std::count(test->looks[look].begin(), test->looks[look].end(), &job) == 0) continue;
        test->catch_up();
        if (test->is_decided) continue;
        if (look == test->measured.size()) return StartDecision::run;
        need = StartDecision::wait;
      }
    }
  }
  return need;
}

std::vector<Finding> Replication::findings() const {
  std::vector<Finding> found;
  for (const Plan& plan : plans_) {
    if (!plan.is_decided() || !plan.problem().empty()) continue;
    Finding& finding = found.emplace_back(Finding{plan.paper, plan.intact.claim, plan.intact.score()});
    finding.changes = plan.changes;
    if (plan.ablated) finding.ablated = plan.ablated->score();
    if (plan.printed) finding.printed = plan.printed->score();
    for (const ClaimTest& test : plan.without) finding.without.push_back(test.score());
  }
  return found;
}

std::vector<Unscored> Replication::unscored() const {
  std::vector<Unscored> found;
  for (const Plan& plan : plans_) {
    if (plan.is_decided() && !plan.problem().empty())
      found.push_back({plan.paper, plan.intact.claim, plan.problem()});
  }
  return found;
}

std::vector<std::string> Replication::notes() const {
  std::vector<std::string> notes;
  if (audit_) notes.push_back(audit_->text());
  if (audit_ && papers_.size() > options_.stored.size()) {
    std::vector<std::string> names;
    for (const Study* paper : papers_) {
      if (options_.stored.contains(paper)) names.push_back(paper->short_name);
    }
    notes.push_back(
        concat({"The stored runs are those of ", join(names, "; "), ". Any other claim was computed here."}));
  }
  if (!options_.settings.empty())
    notes.push_back(concat({"These verdicts are under your settings (", settings_text(options_.settings),
                            "), and are not the documented ones."}));
  for (const Plan& plan : plans_) {
    const Claim& claim = *plan.intact.claim;
    if (fills_a_gap(plan.changes, claim))
      notes.push_back(concat({claim.id, ": ", versions_note(claim, plan.changes)}));
    if (options_.runs_departures && !claim.departures.empty() && !plan.printed)
      notes.push_back(
          concat({claim.id, ": Its departures were not tested, because ",
                  claim.departures.front().settings.empty() ? R"(it gives no "changes".)"
                                                            : "your settings take their place."}));
  }
  for (const auto& setting : options_.settings) {
    std::vector<std::string> lacking;
    for (const Plan& plan : plans_) {
      if (!sets(plan.changes, setting.first)) lacking.push_back(plan.intact.claim->id);
    }
    if (!lacking.empty())
      notes.push_back(concat({"These claims' experiments have no setting ", setting.first,
                              ", so their scores cannot depend on it: ", join(lacking, ", "), "."}));
  }
  return notes;
}

std::string Replication::digest() const {
  Hash hash;
  std::set<const Job*> counted;
  for (const Plan& plan : plans_) {
    plan.intact.catch_up();
    if (!plan.intact.is_decided || !plan.intact.problem.empty()) continue;
    for (const Job* job : plan.intact.looks[plan.intact.measured.size() - 1]) {
      if (!counted.insert(job).second) continue;
      for (const Outcome& outcome : job->outcomes()) hash.add(outcome.hash.value());
    }
  }
  return hash.hex();
}

}  // namespace wayfield
