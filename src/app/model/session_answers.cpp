// The parts of a Session that keep what a reader has typed, and a student's attempts.
#include <algorithm>

#include "app/model/session.hpp"
#include "app/model/typed_scripts.hpp"
#include "base/text.hpp"
#include "editing/edits.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

// An entry of the history is noted with the number of clearings before it, and with whether it was the
// student's own. No page can remove an entry, so that is how a cleared one is known.
constexpr const char* kClearingsKey = "wayfield-clearings";
constexpr std::string_view kOwnEntry = " own";

int clearings_in(const std::string& text) {
  return static_cast<int>(std::clamp(parse_number(text.substr(0, text.find(' '))).value_or(0), 0.0, 1e9));
}

}  // namespace

// Where nothing is kept, the entry may be the only copy of the work, and must open as it is.
void Session::set_visiting(bool is_visiting) {
  is_visiting_ = is_visiting;
  host_.note_entry(concat({std::to_string(clearings_), !is_visiting && host_.is_keeping() ? kOwnEntry : ""}));
}

Document Session::resumed(const Document& linked, const std::string& note) const {
  const bool is_cleared = !note.empty() && clearings_in(note) < clearings_;
  const Step* own_step = step_of(linked);
  if (own_step == nullptr) {
    if (!is_cleared || !linked.has_value(Role::script)) return linked;
    return catalogue().find_preset(linked.view.preset) != nullptr ? catalogue().open(linked.view.preset)
                                                                  : home_page();
  }
  Document own = own_step->document;
  bool is_resumed = is_cleared && linked.has_value(Role::script);
  if (own_step->exercise) {
    const Coursework kept(host_, *library.companion(linked.view.companion));
    const std::string latest = kept.answer(*own_step).latest.link;
    try {
      is_resumed = is_cleared || note.ends_with(kOwnEntry) ||
                   (!latest.empty() && is_attempt("", *own_step, revised_attempt(*own_step, linked)));
      if (is_resumed && !latest.empty()) own = read_link(latest, catalogue());
    } catch (const InputError&) {
      // An attempt that no longer opens must not bar the way to the exercise.
    }
  }
  own.view = linked.view;
  return is_resumed ? own : linked;
}

Document Session::with_typed_script(const Document& preset) const {
  const std::string script = typed_at(host_, place_of(preset)).base;
  if (script.empty() || !preset.has_value(Role::script) || script == preset.text(Role::script)) return preset;
  try {
    Document document = preset;
    document.set(Role::script, script);
    return with_user_model_listed(document, true);
  } catch (const InputError&) {
    return preset;  // the script is still among the templates
  }
}

TypedScript Session::typed_script() const {
  return is_exercise() ? coursework().script(*step(), document_) : typed_at(host_, place_of(document_));
}

void Session::keep_script(const TypedScript& script) {
  is_exercise() ? coursework().set_script(*step(), document_, script)
                : keep_typed(host_, place_of(document_), script);
  set_visiting(false);
  ++revision_;
}

std::optional<TypedScript> Session::unfinished_script() const {
  const Parameter* parameter = document_.experiment().find(Role::script);
  if (parameter == nullptr || !allows(parameter->name)) return {};
  const TypedScript script = typed_script();
  return script.is_unfinished() && script.base == document_.text(Role::script) ? std::optional(script)
                                                                               : std::nullopt;
}

void Session::type_script(const std::string& text) {
  const Parameter* parameter = document_.experiment().find(Role::script);
  if (parameter == nullptr || !allows(parameter->name)) return;
  refused_script_.reset();
  keep_script({text, document_.text(Role::script)});
}

void Session::run_typed_script() {
  std::optional<TypedScript> typed = unfinished_script();
  if (!typed) return;
  const std::string typed_in = place_of(document_);
  const bool is_taken = edit([&] {
    Document document = document_;
    if (!trim(typed->text).empty()) document.set(Role::script, typed->text);
    if (trim(typed->text).empty() || !document.has_value(Role::script))
      throw InputError("There is no script here yet. Type one, or press Ctrl+Z to get the last one back.");
    return controls() ? document : with_script(document_, typed->text, catalogue());
  });
  // A script of another kind has moved to its own experiment, and Back must find the earlier one here.
  if (is_taken && place_of(document_) != typed_in) keep_typed(host_, typed_in, {typed->base, typed->base});
  if (is_taken) {
    origin_ = Origin::typing;
    typed = {document_.text(Role::script), document_.text(Role::script)};
  } else {
    typed->error = message_.text;
    typed->line = std::exchange(refused_script_, {}).value_or(ScriptSection{}).line;
  }
  keep_script(*typed);
  tell({});
}

// The reader may have left before the pause after which their text is run.
void Session::resume_script() {
  if (is_visiting_ || !document_.experiment().has(Role::script)) return;
  const std::string earlier = take_earlier_script(host_, document_);
  if (!earlier.empty() && !(is_exercise() && coursework().was_cleared())) type_script(earlier);
  if (unfinished_script().value_or(TypedScript{}).error.empty()) run_typed_script();
}

// After an edit, this place's last good result comes back. A link has none to go back to.
void Session::take_script_failure(const ScriptFailure& failure) {
  const Document failed = document_;
  const Origin origin = origin_;
  const std::optional<TypedScript> newer = unfinished_script();
  if (std::optional<Document> good = place().last_run; good && origin != Origin::link) {
    good->view = failed.view;
    adopt(*good);
    place().history.drop_edit(document_);
    take_edit(failed);
  }
  const std::string& text = failed.text(Role::script);
  const std::string base = document_.text(Role::script);
  if (newer) {
    keep_script({newer->text, base, newer->error, newer->line});
  } else if (text == base) {
    refused_script_ = {text, failure.what(), failure.line};
  } else {
    keep_script({text, base, failure.what(), failure.line});
  }
  tell(origin == Origin::typing && !work.is_stopped() ? Message{} : Message{failure.what(), true});
}

std::optional<Judgement> Session::judgement() const {
  const Step* open = step();
  if (open == nullptr || !open->exercise) return {};
  if (open->exercise->goals.empty()) return Judgement{};
  if (!work.job().is_done()) return {};
  if (!revised_attempt(*open, document_).same_run_as(document_))
    return Judgement{
        false,
        {"This link is to an earlier version of the exercise. Change anything to go on with today's."}};
  try {
    check_attempt(*open, document_);
    return judge(*open->exercise, work.result());
  } catch (const InputError& error) {
    for (const std::string& name : open->controls) {
      if (takes_one_value(name) && document_.items(name).size() > 1)
        return Judgement{
            false,
            {concat({"Give just one value for ", in_quotes(open->document.parameter(name).label), "."})}};
    }
    return Judgement{false, {error.what()}};
  }
}

void Session::take_result() {
  if (work.job().is_done() && !is_visiting_) place().last_run = document_;
  const std::optional<Judgement> found = judgement();
  if (!found) return;
  Coursework own = coursework();
  if (!found->lines.empty()) own.take_judgement(*step(), document_, found->is_solved);
  // A prediction stands once the right one has been shown.
  if (found->is_solved && is_verdict_asked() && !unfinished_script())
    own.change(*step(), [](Answer& answer) { answer.is_revealed = !answer.prediction.empty(); });
}

// The verdict must be asked for again, so that one click cannot both choose a prediction and fix it.
void Session::predict(const std::string& option) {
  if (!is_exercise() || coursework().answer(*step()).is_revealed) return;
  place().asked.reset();
  coursework().change(*step(), [&](Answer& answer) { answer.prediction = option; });
  tell({});
}

void Session::ask_verdict() {
  if (!is_exercise()) return;
  run_typed_script();
  const Answer answer = coursework().answer(*step());
  if (is_visiting_ && !answer.prediction.empty() && !answer.latest.has_work())
    edit([&] { return document_; });
  place().asked = document_;
  take_result();
  tell({});
}

bool Session::is_verdict_asked() const {
  const std::optional<Document>& asked = place().asked;
  return asked && asked->same_run_as(document_);
}

void Session::start_over() {
  if (!is_exercise()) return;
  coursework().set_aside(*step());
  edit([&] { return read_link(framed(write_fragment(step()->document)), catalogue()); });
}

void Session::take_up_earlier_attempt() {
  if (!is_exercise()) return;
  coursework().change(*step(), [](Answer& own) { std::swap(own.latest, own.earlier); });
  visit([&] { return read_link(framed(coursework().link_to(*step())), catalogue()); }, Start::at_once);
}

// A student may have taken their script out of the lesson, so all that were typed elsewhere go too.
void Session::clear_work() {
  const Companion* open = companion();
  if (open == nullptr) return;
  // Another tab acts on the count, and must find the work gone by then.
  coursework().replace({.companion = open->id});
  forget_typed(host_);
  host_.keep(kClearingsKey, std::to_string(clearings_in(host_.recall(kClearingsKey)) + 1));
  forget_cleared_places();
  replace_work(*open, {.companion = open->id});
}

bool Session::forget_cleared_places() {
  const int clearings = clearings_in(host_.recall(kClearingsKey));
  if (std::exchange(clearings_, clearings) >= clearings) return false;
  places_.clear();
  ++replacements_;
  return true;
}

void Session::notice_clearing() {
  if (forget_cleared_places() && (is_exercise() || document_.has_value(Role::script)))
    follow(write_fragment(document_));
}

void Session::replace_work(const Companion& companion, HandIn given) {
  Coursework(host_, companion).replace(std::move(given));
  ++replacements_;
  for (const Step& each : companion.steps) {
    places_.erase(place_of(each.document));
    if (typed_at(host_, place_of(each.document)) != TypedScript{})
      keep_typed(host_, place_of(each.document), {});
  }
  const bool is_open = this->companion() == &companion;
  const std::string link =
      framed(Coursework(host_, companion).link_to(is_open ? *step() : companion.steps.front()));
  if (!attempt([&] { adopt(read_link(link, catalogue()), Start::asks_if_long); })) return;
  host_.record(write_fragment(document_), !is_open);
  arrive("");
}

}  // namespace wayfield::app
