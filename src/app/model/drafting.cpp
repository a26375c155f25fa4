#include "app/model/drafting.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "teaching/attempts.hpp"

namespace wayfield::app {
namespace {

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

// The ids change as the titles are typed.
Document with_ids_of(const Step& step, Document document) {
  document.view.companion = step.document.view.companion;
  document.view.step = step.id;
  return document;
}

bool is_written_alike(const Step& before, const Step& now) {
  return before.document.same_run_as(now.document) &&
         with_ids_of(now, before.document).view == now.document.view;
}

}  // namespace

bool is_setting_up(const Session& session) {
  return session.companion() == nullptr || !session.companion()->is_draft ||
         !session.document().same_run_as(session.step()->document);
}

std::string preview_companion(Session& session, std::string_view markdown, int step, bool may_leave) {
  return refusal_of([&] {
    Companion read = read_companion(markdown, catalogue());
    read.is_draft = true;
    const bool stays = step < 0 || (!may_leave && is_setting_up(session));
    const bool was_on_draft = session.companion() != nullptr && session.companion()->is_draft;
    const std::optional<Step> before = was_on_draft ? std::optional(*session.step()) : std::nullopt;
    const std::ptrdiff_t was_at = was_on_draft ? session.step() - session.companion()->steps.data() : 0;
    const Companion& draft = session.add_companion(std::move(read));
    if (stays && !before) return;
    const std::ptrdiff_t at = std::min<std::ptrdiff_t>(stays ? was_at : step, std::ssize(draft.steps) - 1);
    const Step& shown = draft.steps[at];
    const bool keeps_view = before && !may_leave && at == was_at && is_written_alike(*before, shown);
    if (!keeps_view) Coursework(session.host(), draft).replace({.companion = draft.id});
    if (session.preview(keeps_view ? with_ids_of(shown, session.document()) : shown.document, !was_on_draft))
      return;
    const std::string cause = session.message().text;
    session.tell({});
    throw InputError(cause);
  });
}

std::string fault_in_companion(std::string_view markdown) {
  return refusal_of([&] {
    const Companion companion = read_companion(markdown, catalogue());
    const TryOut trial(companion);
    if (companion.paper->claims.empty()) return;
    const Replication check(catalogue(), std::array{companion.paper.get()}, {});
  });
}

std::string start_try_out(Session& session, std::string_view markdown) {
  return refusal_of([&] {
    const Companion companion = read_companion(markdown, catalogue());
    auto trial = std::make_shared<TryOut>(companion);
    if (!companion.warning.empty()) trial->unanswered.push_back(companion.warning);
    session.work.set_side_task(std::move(trial));
  });
}

std::optional<TryOutcome> try_out_outcome(const Session& session) {
  const auto* trial = job_set_as<TryOut>(session.work.side_task());
  if (trial == nullptr) return TryOutcome{.is_cancelled = true};
  if (!trial->is_done()) return {};
  return TryOutcome{false, trial->fault(), join(trial->unanswered, " "), join(trial->warnings, " ")};
}

}  // namespace wayfield::app
