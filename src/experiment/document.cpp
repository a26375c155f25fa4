#include "experiment/document.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield {
namespace {

double stored_number(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  if (!number) throw std::logic_error(concat({in_quotes(text), " was read as a number"}));
  return *number;
}

}  // namespace

int read_format(std::string_view given, std::string_view what) {
  const double format = parse_number(given).value_or(0);
  if (format >= 1 && format <= kFormat && format == std::floor(format)) return static_cast<int>(format);
  if (format > kFormat) {
    throw InputError(concat({"This ", what, " comes from a newer version of Wayfield (format ",
                             exact_text(format), "); this version reads up to format ",
                             std::to_string(kFormat), ". Update Wayfield to open it."}));
  }
  throw InputError(
      concat({"The ", what, "'s format version ", in_quotes(given), " is not one that Wayfield has used."}));
}

const Parameter* Experiment::find(std::string_view parameter_name) const {
  for (const Parameter& candidate : parameters) {
    if (candidate.name == parameter_name) return &candidate;
  }
  return nullptr;
}

const Parameter& Experiment::parameter(std::string_view parameter_name) const {
  if (const Parameter* found = find(parameter_name)) return *found;
  std::vector<std::string> names;
  for (const Parameter& candidate : parameters) names.push_back(candidate.name);
  throw InputError(unknown_name_message("parameter", parameter_name, names));
}

Document::Document(const Experiment& experiment, int format) : experiment_(&experiment) {
  for (const Parameter& parameter : experiment.parameters)
    values_[parameter.name] = parameter.default_in(format);
}

void Document::set(std::string_view name, std::string_view text) {
  const Parameter& parameter = experiment_->parameter(name);
  values_[parameter.name] = parameter.canonical(text);
}

Document Document::with(const Settings& settings) const {
  Document changed = *this;
  for (const auto& [name, value] : settings) changed.set(name, value);
  return changed;
}

const std::string& Document::text(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) throw std::logic_error(concat({experiment_->name, " does not declare ", name}));
  return found->second;
}

std::vector<std::string> Document::items(std::string_view name) const { return split(text(name), ','); }

double Document::number(std::string_view name) const { return stored_number(text(name)); }

std::vector<double> Document::numbers(std::string_view name) const {
  std::vector<double> values;
  for (const std::string& item : items(name)) values.push_back(stored_number(item));
  return values;
}

bool Document::same_run_as(const Document& other) const {
  const auto same_file = [](const auto& a, const auto& b) {
    return a.second->fingerprint == b.second->fingerprint;
  };
  return experiment_ == other.experiment_ && values_ == other.values_ &&
         std::equal(files.begin(), files.end(), other.files.begin(), other.files.end(), same_file);
}

bool Document::has_effect(const Parameter& parameter) const {
  const auto& [other, value] = parameter.needs;
  if (experiment_->find(other) == nullptr) return true;
  const std::vector<std::string> values = items(other);
  return std::count(values.begin(), values.end(), value) > 0;
}

Settings Document::model_updates() const {
  Settings updates;
  for (const Parameter& parameter : experiment_->parameters) {
    if (text(parameter.name) == parameter.format_1_default && has_effect(parameter))
      updates.emplace_back(parameter.name, parameter.default_text);
  }
  return updates;
}

Document Document::with_model_of(int format) const {
  Document earlier = *this;
  for (const Parameter& parameter : experiment_->parameters) {
    if (text(parameter.name) == parameter.default_text)
      earlier.values_[parameter.name] = parameter.default_in(format);
  }
  return earlier;
}

GridMaze Document::maze(std::string_view name) const { return read_maze_spec(text(name)); }

}  // namespace wayfield
