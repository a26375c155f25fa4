#include "app/model/coursework.hpp"

#include "base/input_error.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

std::string link_within(const Step& step, Document document) {
  document.view = step.document.view;
  return write_fragment(document);
}

void revise(std::string& link, const Step& step) {
  if (link.empty() || !step.exercise || step.exercise->revised.empty()) return;
  try {
    link = link_within(step, revised_attempt(step, read_link(link, catalogue())));
  } catch (const InputError&) {
    // It stays as it is, and says what is wrong with it when it is opened.
  }
}

bool is_latest_only_copy(const Answer& own) {
  return own.latest.script.is_unfinished() || (own.latest.has_work() && own.latest.link != own.solution);
}

}  // namespace

bool is_attempt(const std::string& link, const Step& step, const Document& document) {
  try {
    Document kept = link.empty() ? step.document : read_link(link, catalogue());
    kept.files = document.files;
    return kept.same_run_as(document);
  } catch (const InputError&) {
    return false;
  }
}

// An author's answers to their own draft must not become a student's, nor replace them.
Coursework::Coursework(Host& host, const Companion& companion)
    : host_(host), key_(companion.is_draft ? "wayfield-draft-work" : "wayfield-work:" + companion.id) {
  const std::string text = host.recall(key_);
  is_stored_ = !text.empty();
  try {
    if (is_stored_) work_ = read_hand_in(text);
  } catch (const InputError&) {
    host.keep(key_ + ":unread", text);  // perhaps a later release's, and about to be written over
  }
  work_.companion = companion.id;
  for (Answer& answer : work_.answers) {
    const Step* step = companion.find(answer.exercise);
    if (step == nullptr) continue;
    for (std::string* link : {&answer.latest.link, &answer.earlier.link, &answer.solution})
      revise(*link, *step);
  }
}

void Coursework::keep() { host_.keep(key_, write_hand_in(work_)); }

void Coursework::replace(HandIn work) {
  work_ = std::move(work);
  keep();
}

void Coursework::set_student(const std::string& name) {
  work_.student = name;
  keep();
}

Answer Coursework::answer(const Step& step) const {
  const Answer* found = work_.find(step.id);
  return found != nullptr ? *found : Answer{step.id};
}

void Coursework::change(const Step& step, const std::function<void(Answer&)>& alter) {
  Answer changed = answer(step);
  alter(changed);
  if (changed == answer(step)) return;
  std::erase_if(work_.answers, [&](const Answer& each) { return each.exercise == step.id; });
  work_.answers.push_back(std::move(changed));
  keep();
}

bool Coursework::is_solved(const Step& step) const {
  return step.exercise &&
         (step.exercise->goals.empty() ? answer(step).is_revealed : !answer(step).solution.empty());
}

std::string Coursework::link_to(const Step& step) const {
  const std::string link = step.exercise ? answer(step).latest.link : "";
  return link.empty() ? write_fragment(step.document) : link;
}

bool Coursework::owns(const Step& step, const Document& document) const {
  const Answer own = answer(step);
  return is_attempt(own.latest.link, step, document) ||
         (own.earlier.has_work() && is_attempt(own.earlier.link, step, document)) ||
         (!own.solution.empty() && is_attempt(own.solution, step, document));
}

void Coursework::take_attempt(const Step& step, const Document& before, const Document& now) {
  change(step, [&](Answer& own) {
    const auto holds_either = [&](const Attempt& attempt) {
      return is_attempt(attempt.link, step, before) || is_attempt(attempt.link, step, now);
    };
    if (!holds_either(own.latest) && own.earlier.has_work() && holds_either(own.earlier)) {
      std::swap(own.latest, own.earlier);
    } else if (!holds_either(own.latest) && is_latest_only_copy(own)) {
      own.earlier = std::exchange(own.latest, {});
    }
    own.latest.link = now.same_run_as(step.document) ? "" : link_within(step, now);
  });
}

void Coursework::set_aside(const Step& step) {
  change(step, [](Answer& own) {
    if (is_latest_only_copy(own)) own.earlier = own.latest;
    own.latest = {};
  });
}

void Coursework::take_judgement(const Step& step, const Document& document, bool meets_goals) {
  if (!owns(step, document)) return;
  change(step, [&](Answer& own) {
    if (meets_goals) own.solution = link_within(step, document);
    // The exercise has been made stricter since.
    if (!meets_goals && !own.solution.empty() && is_attempt(own.solution, step, document))
      own.solution.clear();
  });
}

TypedScript Coursework::script(const Step& step, const Document& document) const {
  const Answer own = answer(step);
  for (const Attempt* attempt : {&own.latest, &own.earlier}) {
    if (is_attempt(attempt->link, step, document)) return attempt->script;
  }
  return {};
}

void Coursework::set_script(const Step& step, const Document& document, const TypedScript& script) {
  take_attempt(step, document, document);
  change(step, [&](Answer& own) { own.latest.script = script.is_unfinished() ? script : TypedScript{}; });
}

}  // namespace wayfield::app
