#include "app/model/session.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "editing/edits.hpp"
#include "replication/claim_sweep.hpp"
#include "scripts/script.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {

namespace {

Document home_page() {
  Document document(catalogue().home());
  document.view.is_home = true;
  return document;
}

const Study& user_models_study() {
  const std::vector<Study>& studies = catalogue().studies();
  return *std::find_if(studies.begin(), studies.end(),
                       [](const Study& each) { return each.hosts_user_models; });
}

}  // namespace

Document unframed(Document document) {
  ViewState& view = document.view;
  view.is_home = view.is_embedded = view.shows_whole_lab = false;
  view.companion = view.step = "";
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
  work.open(document, start);
  goalless_maze.reset();
  refused_script_.reset();
  origin_ = Origin::link;
  document_ = document;
  ++revision_;
}

bool Session::attempt(const std::function<void()>& action) {
  try {
    tell({});
    action();
    return true;
  } catch (const InputError& error) {
    if (const auto* refused = dynamic_cast<const RefusedScript*>(&error))
      refused_script_ = {refused->text, error.what(), refused->line};
    tell({error.what(), true});
    return false;
  }
}

void Session::follow(std::string_view link) {
  const bool is_bare =
      link.find('#') == std::string_view::npos ? !link.starts_with("v=") : link.ends_with('#');
  const std::optional<Document> before = work.has_job() ? std::optional(document_) : std::nullopt;
  attempt([&] { adopt(is_bare ? home_page() : read_link(link, catalogue()), Start::asks_if_long); });
  show_refused_script();
  if (before && !before->same_run_as(document_)) history_.add_link(*before, document_);
}

bool Session::edit(const std::function<Document()>& make, Start start) {
  return attempt([&] {
    const Document before = document_;
    adopt(make(), start);
    origin_ = Origin::edit;
    const bool is_step = !before.same_run_as(document_);
    if (is_step) history_.add_edit(before);
    host_.record(write_fragment(document_), is_step);
  });
}

bool Session::set(const Settings& settings) {
  return edit([&] { return document_.with(settings); });
}

void Session::type_script(const std::string& text) {
  refused_script_.reset();
  const bool is_taken = edit([&] {
    Document document = document_;
    document.set(Role::script,
                 trim(text).empty() ? document.experiment().parameter(Role::script).default_text : text);
    return controls() ? document : with_user_model_listed(document, true);
  });
  if (is_taken) origin_ = Origin::typing;
  if (!is_taken) refused_script_ = {text, message_.text, refused_script_.value_or(ScriptSection{}).line};
  tell({});
}

void Session::show_refused_script() {
  const std::optional<ScriptSection> refused = refused_script_;
  if (!refused || (work.has_job() && document_.has_value(Role::script) && !controls())) return;
  const Study& study = user_models_study();
  Document blank = catalogue().open(full_name(study, study.presets.front()));
  blank.set(Role::script, blank.experiment().parameter(Role::script).default_text);
  adopt(blank);
  refused_script_ = refused;
}

// After an edit, the last good result comes back. A link has none to go back to.
void Session::take_script_failure(const ScriptFailure& failure) {
  const ScriptSection refused{document_.text(Role::script), failure.what(), failure.line};
  const Origin origin = origin_;
  const Job* good = work.last_finished();
  if (origin != Origin::link && good != nullptr &&
      &good->document().experiment() == &document_.experiment()) {
    Document earlier = good->document();
    earlier.view = document_.view;
    adopt(earlier);
    host_.record(write_fragment(document_), false);
  }
  refused_script_ = refused;
  tell(origin == Origin::typing && !work.is_stopped() ? Message{} : Message{refused.error, true});
}

void Session::close_users_check() {
  if (scorecard != nullptr && scorecard->is_users) scorecard = nullptr;
  if (work.check() != nullptr && work.check()->papers().front()->is_users) work.set_check(nullptr);
  const auto* sweep = dynamic_cast<const LiveClaimSweep*>(work.side_task());
  if (sweep != nullptr && sweep->map().paper->is_users) work.set_side_task(nullptr);
  ++revision_;
}

const Companion& Session::add_companion(Companion added) {
  close_users_check();
  return library.add_companion(std::move(added));
}

void Session::remove_companion(const std::string& id) {
  close_users_check();
  library.remove_companion(id);
  host_.keep_companion(id, "");
  if (view().companion == id) edit(home_page);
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

const Step* Session::step() const {
  const Companion* companion = library.companion(view().companion);
  const Step* found = companion != nullptr ? companion->find(view().step) : nullptr;
  return found != nullptr && &found->document.experiment() == &document_.experiment() ? found : nullptr;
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
}

void Session::revisit(const std::optional<Document>& document) {
  if (!document) return;
  attempt([&] { adopt(*document); });
  host_.record(write_fragment(document_), true);
}

void Session::receive(int ticket, const Packet& reply) {
  try {
    work.receive(ticket, reply);
  } catch (const std::runtime_error& error) {
    const auto* failure = dynamic_cast<const ScriptFailure*>(&error);
    if (failure != nullptr && document_.has_value(Role::script) && !work.job().is_done())
      return take_script_failure(*failure);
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
