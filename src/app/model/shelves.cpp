// What the library offers: the lessons, each paper with its figures, and the tools.
#include "app/model/page.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

// A script is added as mere text, since the page may not yet have the interpreter that reads its parameters.
ShelfEntry entry_opening(const std::string& name, const Preset& preset) {
  Document document(catalogue().experiment(preset.experiment));
  Settings others;
  Settings script;
  for (const auto& setting : preset.settings)
    (setting.first.starts_with("script") ? script : others).push_back(setting);
  document = document.with(others);
  document.view = preset.view;
  if (name != preset.experiment) document.view.preset = name;
  return {preset.title,
          preset.lede.empty() ? document.experiment().summary : preset.lede,
          {Verb::open, name},
          with_unread_settings(write_fragment(document), script)};
}

Shelf shelf_of(const Study& study) {
  Shelf shelf{study.is_paper ? "Papers" : "Tools", study.short_name, study.is_paper ? study.citation : ""};
  const Experiment& home = catalogue().home();
  if (&catalogue().study_of(home) == &study)
    shelf.entries.push_back(entry_opening(home.name, {.title = home.title, .experiment = home.name}));
  for (const Preset& preset : study.presets)
    shelf.entries.push_back(entry_opening(full_name(study, preset), preset));
  if (study.hosts_user_models)
    shelf.entries.push_back({"Write a companion",
                             "Make a lesson or a paper of your own, with live figures, exercises and claims.",
                             {Verb::write_companion}});
  return shelf;
}

}  // namespace

std::vector<Shelf> shelves_of(const Session& session) {
  std::vector<Shelf> shelves{{"Lessons"}, {"Lessons", "Kept in this browser"}};
  for (const Companion& companion : session.library.companions()) {
    if (session.library.companion(companion.id) != &companion) continue;
    shelves[companion.paper ? 1 : 0].entries.push_back(
        {companion.title,
         companion.question,
         {Verb::companion, companion.id},
         Coursework(session.host(), companion).link_to(companion.steps.front())});
  }
  for (const bool are_papers : {true, false}) {
    for (const Study& study : catalogue().studies()) {
      if (study.is_paper == are_papers) shelves.push_back(shelf_of(study));
    }
  }
  return shelves;
}

}  // namespace wayfield::app
