#include "experiment/catalogue.hpp"

#include <algorithm>

#include "base/assets.hpp"
#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {

namespace {

std::string asset_path(const Study& study, std::string_view name) {
  return concat({join(split(study.id, '-'), "_"), "/", name});
}

}  // namespace

std::string_view Study::file(std::string_view name) const { return asset(asset_path(*this, name)); }

bool Study::has_file(std::string_view name) const {
  if (is_users) return false;
  const std::span<const Asset> assets = project_assets();
  return std::any_of(assets.begin(), assets.end(),
                     [&](const Asset& each) { return each.path == asset_path(*this, name); });
}

std::vector<const Study*> Catalogue::papers() const {
  std::vector<const Study*> all;
  for (const Study& study : studies_) {
    if (study.is_paper) all.push_back(&study);
  }
  return all;
}

const Study* Catalogue::find_study(std::string_view id) const {
  for (const Study& study : studies_) {
    if (study.id == id) return &study;
  }
  return nullptr;
}

const Study& Catalogue::paper(std::string_view id) const {
  std::vector<std::string> ids;
  for (const Study& study : studies_) {
    if (study.id == id && !study.is_paper) throw InputError(study.id + " is no paper, and has no claims.");
    if (study.id == id) return study;
    if (study.is_paper) ids.push_back(study.id);
  }
  throw InputError(unknown_name_message("paper", id, ids));
}

const Experiment& Catalogue::first_with(ParameterKey key, ScriptKind kind) const {
  for (const Study& study : studies_) {
    for (const Experiment& candidate : study.experiments) {
      if (candidate.has(key) && candidate.script_kind == kind) return candidate;
    }
  }
  throw InputError("No experiment takes a file of this kind.");
}

const Study& Catalogue::study_of(const Experiment& experiment) const {
  for (const Study& candidate : studies_) {
    for (const Experiment& own : candidate.experiments) {
      if (&own == &experiment) return candidate;
    }
  }
  throw std::logic_error(experiment.name + " is not in the catalogue");
}

const Experiment& Catalogue::experiment(std::string_view name) const {
  std::vector<std::string> known;
  for (const Study& owner : studies_) {
    for (const Experiment& candidate : owner.experiments) {
      if (candidate.name == name) return candidate;
      known.push_back(candidate.name);
    }
  }
  throw InputError(unknown_name_message("experiment", name, known));
}

const Preset* Catalogue::find_preset(std::string_view name) const {
  for (const Study& owner : studies_) {
    for (const Preset& preset : owner.presets) {
      if (full_name(owner, preset) == name) return &preset;
    }
  }
  return nullptr;
}

std::vector<std::string> Catalogue::names() const {
  std::vector<std::string> all;
  for (const Study& owner : studies_) {
    for (const Experiment& own : owner.experiments) all.push_back(own.name);
  }
  for (const Study& owner : studies_) {
    for (const Preset& preset : owner.presets) all.push_back(full_name(owner, preset));
  }
  return all;
}

Document Catalogue::open(std::string_view name, int format) const {
  const std::vector<std::string> known = names();
  if (std::count(known.begin(), known.end(), name) == 0)
    throw InputError(unknown_name_message("experiment or preset", name, known));
  const Preset* preset = find_preset(name);
  if (preset == nullptr) return Document(experiment(name), format);
  Document document = Document(experiment(preset->experiment), format).with(preset->settings);
  document.view = preset->view;
  document.view.preset = name;
  return document;
}

}  // namespace wayfield
