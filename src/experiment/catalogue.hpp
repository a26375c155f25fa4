#pragma once

#include <string>
#include <vector>

#include "experiment/claim.hpp"
#include "experiment/document.hpp"

namespace wayfield {

// A named starting point, such as one of a paper's figures.
struct Preset {
  std::string name;  // within its paper; in full it is PAPER/NAME
  std::string title;
  std::string lede;  // one sentence on what to look at; if empty, the experiment's summary
  std::string experiment;
  Settings settings;
  Settings view;
};

struct Paper {
  std::string id;  // its text is assets/text/ID.txt
  std::string short_name;
  std::string citation;
  std::vector<Experiment> experiments;
  std::vector<Preset> presets;
  std::vector<Claim> claims;
};

// Look-ups throw InputError, suggesting the nearest name.
class Catalogue {
 public:
  explicit Catalogue(std::vector<Paper> papers) : papers_(std::move(papers)) {}

  const std::vector<Paper>& papers() const { return papers_; }
  const Paper& paper(std::string_view id) const;
  const Paper& paper_of(const Experiment& experiment) const;
  const Experiment& experiment(std::string_view name) const;

  // Null if there is none of that full name.
  const Preset* find_preset(std::string_view full_name) const;
  // Every experiment's name, then every preset's full name.
  std::vector<std::string> names() const;
  // An experiment with its defaults, or a preset, as that format meant it.
  Document open(std::string_view name, int format = kFormat) const;

 private:
  std::vector<Paper> papers_;
};

inline std::string full_name(const Paper& paper, const Preset& preset) {
  return paper.id + "/" + preset.name;
}

}  // namespace wayfield
