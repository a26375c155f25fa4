#include "experiment/document.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/maze_spec.hpp"
#include "formats/task_file.hpp"
#include "import/decoders/decode.hpp"
#include "import/schemas/mazes.hpp"
#include "scripts/script.hpp"

namespace wayfield {
namespace {

// Stands in for a simulation whose file cannot be read until the user has answered.
class Unanswered final : public Simulation {
 public:
  explicit Unanswered(const OpenChoice& choice)
      : question_{choice.what(), choice.parameter, choice.options} {}

  std::vector<Condition> conditions() const override { return {Condition{}}; }
  std::vector<RunRecord> run(const Batch& /*batch*/) const override { return {RunRecord{}}; }
  Result report(std::span<const Outcome> /*outcomes*/) const override { return {}; }
  std::optional<Question> question() const override { return question_; }

 private:
  Question question_;
};

Parameter parameter_from(const ScriptParameter& own, bool is_in_fit) {
  Parameter made{.name = concat({kScriptPrefix, own.name}),
                 .label = own.label,
                 .meaning = own.meaning.empty() ? "A parameter of the script." : own.meaning,
                 .kind = !own.choices.empty() ? Kind::choice
                         : own.is_whole       ? Kind::whole
                                              : Kind::real,
                 .default_text = own.default_text,
                 .source = Source::script,
                 .low = own.low,
                 .high = own.high,
                 .is_list = own.is_compared,
                 .may_list = true,
                 .is_prominent = true,
                 .cost = Cost::none};
  for (const std::string& word : own.choices) made.words.push_back({word, word_label(word)});
  if (is_in_fit && made.kind == Kind::real && !made.is_list) made.words.push_back({kFitted, "Fitted"});
  return made;
}

Parameter parameter_from(const TaskParameter& own) {
  return {.name = concat({kTaskPrefix, own.name}),
          .label = own.label,
          .meaning = "A parameter of the task.",
          .kind = own.is_whole ? Kind::whole : Kind::real,
          .default_text = exact_text(own.value),
          .source = Source::task,
          .low = own.low,
          .high = own.high,
          .is_prominent = true,
          .cost = Cost::none};
}

// The contents of the file that the value names, if it names one that came with the document.
std::string with_file_read(const Parameter& parameter, const std::string& value,
                           const FileFinder& find_file) {
  const std::string name(trim(value));
  const bool may_be_maze = parameter.kind == Kind::maze || parameter.kind == Kind::task;
  const size_t dot = name.rfind('.');
  const bool is_named = parameter.kind == Kind::script
                            ? names_script_file(name)
                            : may_be_maze && dot != std::string::npos && name.size() - dot > 3 &&
                                  name.find('{') == std::string::npos &&
                                  (!is_spelled_out(name) || name.ends_with(".txt"));
  const std::optional<std::string> file = is_named && find_file ? find_file(name) : std::nullopt;
  if (!file || parameter.kind == Kind::script) return file.value_or(value);
  return naming_file(name, [&] {
    return parameter.kind == Kind::task && lower_case(name).ends_with(".json")
               ? canonical_task(*file)
               : write_maze_spec(read_maze(*file).maze);
  });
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
  throw InputError(unknown_name_message("parameter", parameter_name, names_of(parameters)));
}

const Parameter* Experiment::find(ParameterKey key) const {
  const auto matches = [&](const Parameter& each) {
    return key == ParameterKey(each.role) || key == ParameterKey(each.schema);
  };
  const auto found = std::find_if(parameters.begin(), parameters.end(), matches);
  return found != parameters.end() && std::none_of(found + 1, parameters.end(), matches) ? &*found : nullptr;
}

const Parameter* Experiment::world() const {
  for (const Role role : {Role::maze, Role::arena, Role::task}) {
    if (has(role) && !has(Schema::moves)) return find(role);
  }
  return nullptr;
}

const Parameter& Experiment::parameter(ParameterKey key) const {
  if (const Parameter* found = find(key)) return *found;
  throw InputError(name + " takes no world or file of this kind.");
}

std::shared_ptr<const Attachment> attachment_from(const std::string& name, std::vector<Dataset> files) {
  std::vector<const Dataset*> read;
  Hash hash;
  for (const Dataset& file : files) {
    if (!file.fingerprint.empty())
      hash.add_bytes(read.emplace_back(&file)->base_name()).add_bytes(file.fingerprint);
  }
  const std::string fingerprint =
      read.size() == 1 && read.front()->name == name ? read.front()->fingerprint : hash.hex() + kPackedMark;
  return std::make_shared<const Attachment>(Attachment{std::move(files), fingerprint});
}

std::string settings_text(const Settings& settings) {
  constexpr size_t kLongestValue = 80;
  std::vector<std::string> parts;
  for (const auto& [name, value] : settings)
    parts.push_back(
        concat({name, "=", value.size() > kLongestValue ? in_quotes(value) : as_one_line(value)}));
  return join(parts, " ");
}

Settings model_first(Settings settings, const Experiment& experiment) {
  const Parameter* model = experiment.find(Role::model);
  std::stable_partition(settings.begin(), settings.end(), [&](const auto& setting) {
    return model != nullptr && setting.first == model->name;
  });
  return settings;
}

Document::Document(const Experiment& experiment, int format) : experiment_(&experiment) {
  for (const Parameter& parameter : experiment.parameters)
    values_[parameter.name] = parameter.default_in(format);
}

void Document::set(std::string_view name, std::string_view text) {
  const Parameter& found = parameter(name);
  if (found.declares()) return set_declaring(found, found.canonical(text));
  values_[found.name] = found.canonical(text);
  if (found.role != Role::model) return;
  for (const Parameter& each : experiment_->parameters) {
    if (!each.printed_default.empty()) values_[each.name] = default_of(each);
  }
}

bool Document::is_printed() const {
  return experiment_->has(Role::model) && text(Role::model) == kPrintedModel;
}

const std::string& Document::default_of(const Parameter& parameter, int format) const {
  return !parameter.printed_default.empty() && is_printed() ? parameter.printed_default
                                                            : parameter.default_in(format);
}

std::string_view Document::default_source(const Parameter& parameter) const {
  return default_of(parameter) == parameter.default_text ? source_name(parameter.source)
                                                         : "the printed model";
}

Settings Document::model_changes() const {
  Settings changes;
  for (const Parameter& each : experiment_->parameters) {
    if (!each.printed_default.empty() && text(each.name) != default_of(each) && has_effect(each))
      changes.emplace_back(each.name, text(each.name));
  }
  return changes;
}

const Parameter* Document::find(std::string_view name) const {
  for (const Parameter& candidate : parameters()) {
    if (candidate.name == name || candidate.name.substr(candidate.name.find('.') + 1) == name)
      return &candidate;
  }
  return nullptr;
}

const Parameter& Document::parameter(std::string_view name) const {
  if (const Parameter* found = find(name)) return *found;
  throw InputError(unknown_name_message("parameter", name, names_of(parameters())));
}

// A value that was moved from its default stays, if the new script or task still allows it.
void Document::set_declaring(const Parameter& declaring, std::string text) {
  const std::string name = declaring.name;
  std::vector<Parameter> all = experiment_->parameters;
  for (const Parameter& each : experiment_->parameters) {
    const std::string& value = each.name == name ? text : this->text(each.name);
    // The page reads its own companions before it has the interpreter, and they declare nothing.
    if (!each.declares() || value.find("parameter") == std::string::npos) continue;
    if (each.kind == Kind::task) {
      for (const TaskParameter& own : task_parameters(value)) all.push_back(parameter_from(own));
      continue;
    }
    for (const ScriptParameter& own : outline_of(value).parameters)
      all.push_back(parameter_from(own, experiment_->has(Schema::moves)));
  }
  Settings moved;
  for (const Parameter& earlier : std::span(parameters()).subspan(experiment_->parameters.size())) {
    if (values_[earlier.name] != earlier.default_text)
      moved.emplace_back(earlier.name, values_[earlier.name]);
    values_.erase(earlier.name);
  }
  values_[name] = std::move(text);
  for (const Parameter& own : std::span(all).subspan(experiment_->parameters.size()))
    values_[own.name] = own.default_text;
  declared_ = all.size() > experiment_->parameters.size()
                  ? std::make_shared<std::vector<Parameter>>(std::move(all))
                  : nullptr;
  for (const auto& [own, value] : moved) {
    try {
      set(own, value);
    } catch (const InputError&) {
      continue;
    }
  }
}

Document Document::with(const Settings& settings, const FileFinder& find_file) const {
  Document changed = *this;
  const Settings ordered = model_first(settings, *experiment_);
  for (const bool declares : {true, false}) {
    for (const auto& [name, value] : ordered) {
      const Parameter* own = experiment_->find(name);
      if ((own != nullptr && own->declares()) == declares)
        changed.set(name, own != nullptr ? with_file_read(*own, value, find_file) : value);
    }
  }
  return changed;
}

const std::string& Document::text(std::string_view name) const {
  auto found = values_.find(name);
  if (found == values_.end() && find(name) != nullptr) found = values_.find(find(name)->name);
  if (found == values_.end()) throw std::logic_error(concat({experiment_->name, " does not declare ", name}));
  return found->second;
}

std::vector<std::string> Document::items(std::string_view name) const { return split(text(name), ','); }

bool Document::has_value(ParameterKey key) const {
  return experiment_->has(key) && experiment_->parameter(key).find_word(text(key)) == nullptr;
}

uint64_t Document::seed() const { return static_cast<uint64_t>(parse_number(text("seed")).value_or(0)); }

std::unique_ptr<Simulation> Document::simulate() const {
  try {
    return experiment_->simulate(*this);
  } catch (const OpenChoice& choice) {
    return std::make_unique<Unanswered>(choice);
  }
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
    if (text(parameter.name) == parameter.format_1_default &&
        default_of(parameter) == parameter.default_text && has_effect(parameter))
      updates.emplace_back(parameter.name, parameter.default_text);
  }
  return updates;
}

Document Document::with_model_of(int format) const {
  Document earlier = *this;
  for (const Parameter& parameter : experiment_->parameters) {
    if (text(parameter.name) == default_of(parameter))
      earlier.values_[parameter.name] = default_of(parameter, format);
  }
  return earlier;
}

std::shared_ptr<const Task> Document::task() const {
  TaskValues values;
  for (const Parameter& own : parameters()) {
    if (own.source == Source::task)
      values.emplace_back(own.name.substr(kTaskPrefix.size()), parse_number(text(own.name)).value_or(0));
  }
  return read_task(text(Role::task), values);
}

GridMaze Document::maze(Role role) const { return read_maze_spec(text(role)); }

}  // namespace wayfield
