// An experiment with its parameters: what a link, a JSON file and the command line all spell out.
#pragma once

#include <map>

#include "experiment/parameter.hpp"
#include "experiment/simulation.hpp"
#include "experiment/view_state.hpp"
#include "import/decoders/dataset.hpp"
#include "lua/script_kind.hpp"
#include "world/task.hpp"

namespace wayfield {

// The current version of links, documents and results. A format's defaults never change.
inline constexpr int kFormat = 2;

// The format's number. Throws InputError unless this build reads it. `what` is "link" or "document".
int read_format(std::string_view given, std::string_view what);

class Document;

// A study makes these with define_experiment, in experiment/options.hpp.
struct Experiment {
  std::string name;
  std::string title;
  std::string summary;
  double core_seconds = 1;   // roughly, with every default
  std::string main_measure;  // the key or column that a sweep plots by default; if empty, the first
  ScriptKind script_kind = ScriptKind::maze;  // of the scripts that it takes, if it takes any
  std::vector<Parameter> parameters;
  std::unique_ptr<Simulation> (*simulate)(const Document&) = nullptr;

  // Each returns null unless there is exactly one such parameter.
  const Parameter* find(std::string_view parameter_name) const;
  const Parameter* find(ParameterKey key) const;
  // The maze, the arena or the task that can be drawn on, or null.
  const Parameter* world() const;
  bool has(ParameterKey key) const { return find(key) != nullptr; }
  // Each throws InputError if there is no such parameter.
  const Parameter& parameter(std::string_view parameter_name) const;
  const Parameter& parameter(ParameterKey key) const;
};

// A user's file, or several that are read together. It travels with a document to the workers, but not in a
// link or in JSON.
struct Attachment {
  std::vector<Dataset> files;
  std::string fingerprint;
};

// `name` is the value of the parameter that holds them.
std::shared_ptr<const Attachment> attachment_from(const std::string& name, std::vector<Dataset> files);

// Gives the bytes of a file that came with a document, if there is one of that name.
using FileFinder = std::function<std::optional<std::string>(const std::string& name)>;

// These prefixes keep the names of a script's or a task's parameters from clashing with built-in names.
inline constexpr std::string_view kScriptPrefix = "script.";
inline constexpr std::string_view kTaskPrefix = "task.";

// "alpha=0.1 lambda=0". A long value, such as a script, is cut short.
std::string settings_text(const Settings& settings);

// Moves any setting of the model to the front, because setting the model resets other parameters.
Settings model_first(Settings settings, const Experiment& experiment);

class Document {
 public:
  // Starts with every default of that format. The experiment must outlive the document.
  explicit Document(const Experiment& experiment, int format = kFormat);

  const Experiment& experiment() const { return *experiment_; }
  // The experiment's parameters, and after them those that the script and the task declare.
  const std::vector<Parameter>& parameters() const {
    return declared_ ? *declared_ : experiment_->parameters;
  }
  // A declared parameter is also found without its prefix. Returns null if there is none.
  const Parameter* find(std::string_view name) const;
  // Throws InputError if there is none.
  const Parameter& parameter(std::string_view name) const;

  // Each throws InputError for an unknown parameter or a value that is not allowed.
  void set(std::string_view name, std::string_view text);
  void set(ParameterKey key, std::string_view text) { set(experiment_->parameter(key).name, text); }
  // The script and the task are set first, so that their parameters exist, and then the model, so that the
  // rest can depart from it. A script, a task or a maze may name a file that `find_file` gives.
  Document with(const Settings& settings, const FileFinder& find_file = {}) const;

  // These are for the layers around a study, which itself reads typed options.
  const std::string& text(std::string_view name) const;
  const std::string& text(ParameterKey key) const { return text(experiment_->parameter(key).name); }
  std::vector<std::string> items(std::string_view name) const;
  // False if there is no such parameter, or if it holds a word such as "none" in place of a value.
  bool has_value(ParameterKey key) const;
  uint64_t seed() const;
  GridMaze maze(Role role = Role::maze) const;
  // With the values of its parameters.
  std::shared_ptr<const Task> task() const;

  // Throws InputError where the parameters do not make sense together. If the user must first answer a
  // question, the simulation only asks it.
  std::unique_ptr<Simulation> simulate() const;

  bool same_run_as(const Document& other) const;
  // False while the parameter named in `parameter.needs` lacks the required value.
  bool has_effect(const Parameter& parameter) const;
  // The value that a link in this format implies by omitting the parameter, under the document's model.
  const std::string& default_of(const Parameter& parameter, int format = kFormat) const;
  bool is_printed() const;
  // Says where the value of default_of() comes from, such as "the paper".
  std::string_view default_source(const Parameter& parameter) const;
  // The settings in which the document departs from its chosen model. Empty if the experiment has one model.
  Settings model_changes() const;
  // Today's defaults for the parameters that still hold a superseded one. Empty for the current model.
  Settings model_updates() const;
  // Returns a copy in which each parameter that holds today's default holds that format's instead.
  Document with_model_of(int format) const;

  ViewState view;

  // The attached files, keyed by the names that parameters of the kind `file` hold.
  std::map<std::string, std::shared_ptr<const Attachment>> files;

 private:
  void set_declaring(const Parameter& declaring, std::string text);

  const Experiment* experiment_;
  std::shared_ptr<const std::vector<Parameter>> declared_;  // null unless a script or a task declares any
  std::map<std::string, std::string, std::less<>> values_;
};

}  // namespace wayfield
