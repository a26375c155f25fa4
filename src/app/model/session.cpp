#include "app/model/session.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "editing/edits.hpp"
#include "scripts/script.hpp"
#include "serialising/link.hpp"
#include "teaching/attempts.hpp"

namespace wayfield::app {

namespace {

const Study& user_models_study() {
  const std::vector<Study>& studies = catalogue().studies();
  return *std::find_if(studies.begin(), studies.end(),
                       [](const Study& each) { return each.hosts_user_models; });
}

}  // namespace

Document home_page() {
  Document document(catalogue().home());
  document.view.is_home = true;
  return document;
}

Document script_page() {
  const Study& study = user_models_study();
  return catalogue().open(full_name(study, study.presets.front()));
}

std::string place_of(const Document& document) {
  const ViewState& view = document.view;
  return concat({document.experiment().name, " ", view.is_home ? "home" : view.preset, " ", view.companion,
                 " ", view.step, " "});
}

Document unframed(Document document) {
  ViewState& view = document.view;
  view.is_home = view.is_embedded = view.shows_whole_lab = false;
  view.companion = view.step = view.scorecard = "";
  view.controls.clear();
  return document;
}

Session::Session(Host& host, std::string_view link) : work(host), host_(host) {
  std::vector<std::string> sources = host.kept_companions();
  sources.push_back(host.published_companion());
  for (const std::string& markdown : sources) {
    if (!markdown.empty()) attempt([&] { add_companion(read_companion(markdown, catalogue())); });
  }
  follow(link);
  if (!work.has_job()) adopt(home_page());
}

void Session::adopt(const Document& given, Start start) {
  const Document document = library.with_known_files(given);
  const Step* own_step = step_of(document);
  work.open(document, start, own_step != nullptr ? script_allowance(*own_step) : 0);
  goalless_maze.reset();
  refused_script_.reset();
  origin_ = Origin::link;
  is_visiting_ = false;
  document_ = document;
  ++revision_;
  restore_checks();
  find_stored_result();
}

// The history of a place holds if the reader finds it as they left it, or has not been away.
void Session::arrive(const std::string& from) {
  set_visiting(is_exercise() && !coursework().owns(*step(), document_));
  Place& here = place();
  if (!is_visiting_ && here.last && !here.last->same_run_as(document_))
    from == place_of(document_) ? here.history.add_link(*here.last, document_) : void(here = {});
  if (!is_visiting_) here.last = document_;
  take_result();
  resume_script();
}

void Session::take_edit(const Document& before) {
  origin_ = Origin::edit;
  place().last = document_;
  if (is_exercise()) coursework().take_attempt(*step(), before, document_);
  host_.record(write_fragment(document_), false);
  set_visiting(false);
  take_result();
}

bool Session::attempt(const std::function<void()>& action) {
  try {
    tell({});
    action();
    return true;
  } catch (const RefusedScript& error) {
    refused_script_ = {error.text, error.what(), error.line};
    tell({error.what(), true});
  } catch (const InputError& error) {
    tell({error.what(), true});
  }
  return false;
}

void Session::follow(std::string_view link) {
  const bool is_bare =
      link.find('#') == std::string_view::npos ? !link.starts_with("v=") : link.ends_with('#');
  const std::string from = place_of(document_);
  forget_cleared_places();
  const bool is_adopted = attempt([&] {
    const Document linked = is_bare ? home_page() : read_link(link, catalogue());
    const Document opened = resumed(linked, host_.entry_note());
    adopt(opened, Start::asks_if_long);
    if (!opened.same_run_as(linked)) host_.record(write_fragment(document_), false);
  });
  is_adopted ? arrive(from) : show_refused_script();
}

bool Session::visit(const std::function<Document()>& make, Start start) {
  const Document before = document_;
  if (!attempt([&] { adopt(resumed(make(), ""), start); })) return false;
  host_.record(write_fragment(document_),
               place_of(before) != place_of(document_) || !before.same_run_as(document_));
  arrive(place_of(before));
  return true;
}

bool Session::preview(const Document& document, bool is_new_place) {
  if (!attempt([&] { adopt(document, Start::asks_if_long); })) return false;
  host_.record(write_fragment(document_), is_new_place);
  arrive("");
  return true;
}

bool Session::edit(const std::function<Document()>& make, Start start) {
  const Document before = document_;
  const bool is_adopted = attempt([&] {
    const Document made = make();
    adopt(step_of(made) != nullptr ? revised_attempt(*step_of(made), made) : made, start);
  });
  if (!is_adopted) return false;
  if (place_of(before) != place_of(document_)) {
    host_.record(write_fragment(document_), true);
    arrive("");
    return true;
  }
  // After someone else's link, Undo leads back to the student's own work.
  const Document undone = place().last.value_or(before);
  if (!undone.same_run_as(document_)) place().history.add_edit(undone);
  take_edit(before);
  return true;
}

bool Session::set(Settings settings) {
  return edit([&] {
    for (auto& [name, text] : settings) {
      const Parameter& parameter = document_.parameter(name);
      if (parameter.kind == Kind::real && (!parameter.is_list || takes_one_value(name)))
        text = with_decimal_point(text);
    }
    return document_.with(settings);
  });
}

void Session::undo() {
  if (can_undo()) revisit(place().history.undo(document_));
}

void Session::redo() {
  if (can_redo()) revisit(place().history.redo(document_));
}

void Session::revisit(const std::optional<Document>& document) {
  const Document before = document_;
  if (document && attempt([&] { adopt(*document); })) take_edit(before);
}

std::string Session::framed(const std::string& fragment) const {
  constexpr std::string_view kEmbed = "&view.embed=1";
  if (!view().is_embedded || fragment.find(kEmbed) != std::string::npos) return fragment;
  return concat({fragment.substr(0, fragment.rfind('&')), kEmbed, "&end"});
}

void Session::show_refused_script() {
  const std::optional<ScriptSection> refused = refused_script_;
  if (!refused || (work.has_job() && document_.has_value(Role::script) && !controls())) return;
  Document blank = script_page();
  blank.set(Role::script, blank.experiment().parameter(Role::script).default_text);
  adopt(blank);
  place() = {};
  refused_script_ = refused;
}

const Companion& Session::add_companion(Companion added) {
  close_users_check();
  return library.add_companion(std::move(added));
}

void Session::remove_companion(const std::string& id) {
  close_users_check();
  library.remove_companion(id);
  host_.keep_companion(id, "");
  if (view().companion == id) visit(home_page);
}

bool Session::needs_companion_file() const {
  return companion() != nullptr && companion()->paper && companion()->source != host_.published_companion();
}

const Study& Session::study() const {
  if (companion() != nullptr && companion()->paper) return *companion()->paper;
  if (step() == nullptr && has_user_model(document_)) return user_models_study();
  const std::string owner = step() != nullptr     ? view().companion
                            : preset() != nullptr ? split(view().preset, '/').front()
                                                  : "";
  const Study* found = catalogue().find_study(owner);
  return found != nullptr ? *found : catalogue().study_of(document_.experiment());
}

bool Session::is_home() const {
  return view().is_home && !has_user_model(document_) && view().controls.empty() &&
         &document_.experiment() == &catalogue().home();
}

const Preset* Session::preset() const {
  const Preset* found = catalogue().find_preset(view().preset);
  return found != nullptr && found->experiment == document_.experiment().name ? found : nullptr;
}

const Staging* Session::chosen_staging() const {
  static const Staging first_figure{{Picture{}}};
  if (!view().controls.empty()) return nullptr;
  if (step() != nullptr) return step()->staging.pictures.empty() ? nullptr : &step()->staging;
  if (is_home()) return &study().landing_page.staging;
  if (preset() == nullptr || preset()->staging.is_whole_lab || !document_.files.empty() ||
      has_user_model(document_))
    return nullptr;
  if (!preset()->staging.pictures.empty()) return &preset()->staging;
  return study().is_paper ? &first_figure : nullptr;
}

const Staging& Session::staging() const {
  static const Staging whole_lab = Staging::whole_lab();
  // A link that chose a figure or opened the settings was made in the whole lab.
  const bool has_left = view().shows_whole_lab || !view().figure.empty() || view().shows_all_settings;
  const Staging* chosen = has_left ? nullptr : chosen_staging();
  return chosen != nullptr ? *chosen : whole_lab;
}

const Step* Session::step_of(const Document& document) const {
  const Companion* companion = library.companion(document.view.companion);
  const Step* found = companion != nullptr ? companion->find(document.view.step) : nullptr;
  return found != nullptr && &found->document.experiment() == &document.experiment() ? found : nullptr;
}

const Study* Session::scorecard() const {
  // A companion with no claims of its own asks for those of the paper whose experiment it shows.
  if (step() != nullptr && step()->shows_claims)
    return study().is_users && study().claims.empty() ? &catalogue().study_of(document_.experiment())
                                                      : &study();
  const Companion* asked = library.companion(view().scorecard);
  const Study* paper =
      asked != nullptr && asked->paper ? asked->paper.get() : catalogue().find_study(view().scorecard);
  return paper != nullptr && paper->is_paper ? paper : nullptr;
}

std::optional<std::vector<std::string>> Session::controls() const {
  if (!view().controls.empty()) return view().controls;
  return step() != nullptr ? std::optional(step()->controls) : std::nullopt;
}

bool Session::allows(std::string_view parameter) const {
  const auto offered = controls();
  if (offered && parameter.starts_with(kScriptPrefix) &&
      allows(document_.experiment().parameter(Role::script).name))
    return true;
  if (offered && parameter.starts_with(kTaskPrefix) &&
      allows(document_.experiment().parameter(Role::task).name))
    return true;
  return !offered || std::count(offered->begin(), offered->end(), parameter) > 0;
}

bool Session::takes_one_value(const std::string& parameter) const {
  if (!is_exercise() || !document_.parameter(parameter).is_list) return false;
  if (parameter.starts_with(kScriptPrefix) &&
      document_.text(Role::script) != step()->document.text(Role::script))
    return false;
  const Step& open = *step();
  const Settings solution = open.exercise ? open.exercise->solution : Settings{};
  return open.document.items(parameter).size() == 1 &&
         open.document.with(solution).items(parameter).size() == 1;
}

bool Session::allows_world_edits() const {
  const Parameter* world = document_.experiment().world();
  return world != nullptr ? allows(world->name) : !controls();
}

void Session::set_view(const ViewState& view) {
  if (std::exchange(document_.view, view) == view) return;
  ++revision_;
  host_.record(write_fragment(document_), false);
  restore_checks();
}

void Session::receive(int ticket, const Packet& reply) {
  try {
    const bool was_done = work.job().is_done();
    const PaperCheck* audited = work.checks().audited();
    work.receive(ticket, reply);
    if (audited != nullptr) take_mismatch(*audited);
    if (was_done) return;
    take_result();
    compare_with_stored();
  } catch (const ScriptFailure& error) {
    if (document_.has_value(Role::script) && !work.job().is_done()) return take_script_failure(error);
    tell({concat({"The simulation stopped: ", error.what()}), true});
  } catch (const std::runtime_error& error) {
    tell({concat({"The simulation stopped: ", error.what()}), true});
  }
}

void Session::copy_link() {
  if (needs_companion_file())
    return tell(
        {"A link would open without this companion's text. Use Share, and save it as one page.", true});
  host_.record(write_fragment(document_), false);
  host_.copy(write_link(view().is_embedded ? unframed(document_) : document_, host_.site_address()));
}

void Session::tell(Message message) {
  message_ = std::move(message);
  ++revision_;
}

}  // namespace wayfield::app
