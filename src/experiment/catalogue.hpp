// The list of studies, in which experiments and presets are looked up by name.
#pragma once

#include "experiment/claim.hpp"
#include "experiment/document.hpp"
#include "experiment/staging.hpp"
#include "experiment/toy.hpp"

namespace wayfield {

// A named starting point, such as one of a paper's figures.
struct Preset {
  std::string name;  // within its study; in full it is STUDY/NAME
  std::string title;
  std::string lede;  // one sentence on what to look at; if empty, the experiment's summary
  std::string experiment;
  Settings settings;
  ViewState view;
  Staging staging;  // if it names no picture, a paper's preset opens on its first figure
};

// What one folder of studies/ declares: a paper, or a set of tools.
struct Study {
  std::string id;  // the folder's name, with hyphens for its underscores
  std::string short_name;
  std::string citation;
  std::vector<Experiment> experiments;
  std::vector<Preset> presets;
  std::vector<Claim> claims;
  bool is_paper = true;  // a paper has a companion and a card, and `replicate` checks its claims
  std::string address;   // where the paper can be read
  std::vector<NamedToy> toys;
  // The text and pictures of a page without a preset. The first study supplies the home page, and the study
  // with hosts_user_models supplies the page of a user's model.
  Preset landing_page;
  std::string data_source;  // a sentence on where to get the files that its claims name, which we do not ship
  bool hosts_user_models = false;  // a document with a script or features is shown under this study's name
  bool has_card = true;            // its companion, if it has one, is among those of the home page
  bool is_users = false;           // it was made from a user's companion, and so has no folder

  // The bytes of a file in its folder, which the build embeds.
  std::string_view file(std::string_view name) const;
  bool has_file(std::string_view name) const;
};

// A look-up by name throws InputError, suggesting the nearest name.
class Catalogue {
 public:
  explicit Catalogue(std::vector<Study> studies) : studies_(std::move(studies)) {}

  const std::vector<Study>& studies() const { return studies_; }
  std::vector<const Study*> papers() const;
  const Study& paper(std::string_view id) const;
  const Study& study_of(const Experiment& experiment) const;
  // Returns null if there is none with that id.
  const Study* find_study(std::string_view id) const;
  const Experiment& experiment(std::string_view name) const;
  // A first visit opens the first experiment of all.
  const Experiment& home() const { return studies_.front().experiments.front(); }
  // A user's file opens in the first experiment that has a parameter for it.
  const Experiment& first_with(ParameterKey key, ScriptKind kind = ScriptKind::maze) const;

  // Returns null if there is none of that full name.
  const Preset* find_preset(std::string_view full_name) const;
  // Returns every experiment's name, then every preset's full name.
  std::vector<std::string> names() const;
  // Returns an experiment or a preset, with the defaults of the given format.
  Document open(std::string_view name, int format = kFormat) const;

 private:
  std::vector<Study> studies_;
};

// Every study in the program. studies/catalogue.cpp defines it, so that no other layer includes a study.
const Catalogue& catalogue();

inline std::string full_name(const Study& study, const Preset& preset) {
  return study.id + "/" + preset.name;
}

}  // namespace wayfield
