// The part of a session that starts papers' checks, and that finds stored runs for them and for figures.
#include "app/model/session.hpp"
#include "base/text.hpp"
#include "replication/claim_sweep.hpp"

namespace wayfield::app {
namespace {

std::string full_check_name(const Study& paper) { return concat({paper.id, "/", kFullCheckRuns}); }

}  // namespace

std::unique_ptr<Replication> Session::plan_check(const Study& paper, bool is_full,
                                                 std::shared_ptr<const StoredRuns> stored) const {
  CheckOptions options{.is_full = is_full,
                       .find_file = [this](const std::string& name) { return library.known_file(name); }};
  if (stored) options.stored[&paper] = std::move(stored);
  return std::make_unique<Replication>(catalogue(), std::array{&paper}, std::move(options));
}

void Session::start_check(const Study& paper, CheckKind kind) {
  tell({});
  if (kind == CheckKind::audit && start_audit(paper)) return;
  const Message why_not_audited = message_;
  attempt([&] {
    tell(why_not_audited);
    std::unique_ptr<Replication> check = plan_check(paper, kind == CheckKind::full);
    if (const std::string missing = check->missing_data(paper); !missing.empty())
      tell({missing + " Drop them on this page, and check again."});
    if (!check->jobs().empty()) work.checks().start(std::move(check));
  });
}

bool Session::start_audit(const Study& paper) {
  const std::optional<std::string> bytes =
      paper.is_users ? library.companion(paper.id)->stored_runs : host_.stored_runs(full_check_name(paper));
  awaited_paper_ = bytes ? nullptr : &paper;
  if (paper.is_users) tell({library.companion(paper.id)->warning});
  if (!bytes || bytes->empty()) return !bytes;
  try {
    const auto stored = std::make_shared<const StoredRuns>(*bytes);
    std::unique_ptr<Replication> check = plan_check(paper, true, stored);
    if (check->audit() != nullptr && check->is_done()) {
      work.checks().start(std::move(check));
      library.stored_runs[full_check_name(paper)] = stored;
      return true;
    }
    tell({std::string(kStaleRuns)});
  } catch (const InputError& error) {
    tell({concat({"The stored runs cannot be used, so the check is computed here. ", error.what()}), true});
  }
  return false;
}

void Session::take_stored_runs() {
  if (awaited_paper_ != nullptr) start_check(*awaited_paper_, CheckKind::audit);
  find_stored_result();
  ++revision_;
}

void Session::take_mismatch(const PaperCheck& audited) {
  const Audit& audit = *audited.runs->audit();
  if (audit.mismatch().empty()) return;
  library.forget_stored(full_check_name(*audited.paper()));
  tell({audit.text(), true});
}

void Session::find_stored_result() {
  try {
    if (work.job().is_done()) return;
    const std::string& name = view().preset;
    if (preset() != nullptr && !library.stored_runs.contains(name)) {
      const std::string bytes = host_.stored_runs(name).value_or("");
      if (!bytes.empty()) library.stored_runs[name] = std::make_shared<const StoredRuns>(bytes);
    }
    library.find_stored(document_);
  } catch (const InputError&) {
    // The document is being computed anyway.
  }
}

void Session::compare_with_stored() {
  const Job* stored = library.stored_job(document_);
  if (stored == nullptr || !work.job().is_done() || stored->digest() == work.job().digest()) return;
  tell(
      {"The stored runs that were shown first differ from those computed here, which have now replaced them. "
       "Do "
       "not use any file that you saved from them.",
       true});
}

void Session::restore_checks() {
  const Study* paper = scorecard();
  try {
    // An author who has checked a companion must still be able to audit the runs that it has gained since.
    if (paper != nullptr && (!paper->is_users || library.companion(paper->id)->stored_runs.empty()))
      work.checks().restore(*paper, [&](bool is_full) { return plan_check(*paper, is_full); });
  } catch (const InputError&) {
    // A check that can no longer be planned says why when it is started.
  }
}

void Session::close_users_check() {
  for (const PaperCheck& check : work.checks().all()) {
    if (check.paper()->is_users) library.forget_stored(full_check_name(*check.paper()));
  }
  work.checks().forget_users();
  const auto* sweep = job_set_as<LiveClaimSweep>(work.side_task());
  if (sweep != nullptr && sweep->map().paper->is_users) work.set_side_task(nullptr);
  ++revision_;
}

}  // namespace wayfield::app
