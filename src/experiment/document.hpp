// An experiment with its parameters: what a link, a JSON file and the command line all spell out.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "experiment/parameter.hpp"
#include "experiment/simulation.hpp"
#include "world/grid_maze.hpp"

namespace wayfield {

// Of links, documents and results. A format's defaults never change.
inline constexpr int kFormat = 2;

// The format's number. Throws InputError unless this build reads it. `what` is "link" or "document".
int read_format(std::string_view given, std::string_view what);

class Document;

struct Experiment {
  std::string name;
  std::string title;
  std::string summary;
  std::vector<Parameter> parameters;
  std::unique_ptr<Simulation> (*simulate)(const Document&) = nullptr;
  double core_seconds = 1;   // roughly, with every default
  std::string main_measure;  // the key or column that a sweep plots unless told; otherwise the first

  const Parameter* find(std::string_view parameter_name) const;
  // Throws InputError, suggesting the nearest name.
  const Parameter& parameter(std::string_view parameter_name) const;
};

template <class Study>
std::unique_ptr<Simulation> simulate_with(const Document& document) {
  return std::make_unique<Study>(document);
}

// A user's file. It travels with a document to the workers, but not in a link or in JSON.
struct Attachment {
  std::string bytes;
  std::string fingerprint;
};

class Document {
 public:
  // With every default of that format. The experiment outlives the document.
  explicit Document(const Experiment& experiment, int format = kFormat);

  const Experiment& experiment() const { return *experiment_; }

  // Each throws InputError for an unknown parameter or a value that is not allowed.
  void set(std::string_view name, std::string_view text);
  Document with(const Settings& settings) const;

  const std::string& text(std::string_view name) const;
  std::vector<std::string> items(std::string_view name) const;
  double number(std::string_view name) const;
  std::vector<double> numbers(std::string_view name) const;
  int whole(std::string_view name) const { return static_cast<int>(number(name)); }
  uint64_t seed() const { return static_cast<uint64_t>(number("seed")); }
  GridMaze maze(std::string_view name) const;

  // Throws InputError where the parameters do not make sense together.
  std::unique_ptr<Simulation> simulate() const { return experiment_->simulate(*this); }

  bool same_run_as(const Document& other) const;
  // False while the parameter that it needs has another value.
  bool has_effect(const Parameter& parameter) const;
  // Today's defaults for the parameters that still hold a superseded one. Empty for the current model.
  Settings model_updates() const;
  // With that format's default in each parameter that holds today's.
  Document with_model_of(int format) const;

  // What the page shows of it. This travels in links, and never affects a result.
  std::map<std::string, std::string, std::less<>> view;

  // By the names that parameters of the kind `file` hold.
  std::map<std::string, std::shared_ptr<const Attachment>> files;

 private:
  const Experiment* experiment_;
  std::map<std::string, std::string, std::less<>> values_;
};

}  // namespace wayfield
