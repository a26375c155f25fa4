#include "editing/edits.hpp"

#include <algorithm>

#include "formats/maze_spec.hpp"
#include "maze_experiments/user_model.hpp"

namespace wayfield {
namespace {

void set_listed(Document& document, Role role, const std::string& word, bool is_wanted,
                bool replaces_defaults) {
  if (!document.experiment().has(role)) return;
  const Parameter& list = document.experiment().parameter(role);
  std::vector<std::string> items = document.items(list.name);
  if ((std::count(items.begin(), items.end(), word) > 0) == is_wanted) return;
  if (replaces_defaults && document.text(role) == list.default_text) items.clear();
  std::erase(items, word);
  if (is_wanted) items.push_back(word);
  document.set(role, items.empty() ? list.words.front().name : join(items, ","));
}

bool is_listed(const Document& document, Role role, const std::string& word) {
  if (!document.experiment().has(role)) return false;
  const std::vector<std::string> items = split(document.text(role), ',');
  return std::count(items.begin(), items.end(), word) > 0;
}

ScriptTraits script_traits(const Document& document) {
  return document.has_value(Role::script) ? outline_of(document.text(Role::script)).traits : ScriptTraits{};
}

bool has_learner_on_cells(const Document& document) {
  const ScriptTraits traits = script_traits(document);
  bool has = traits.has_learner && traits.uses_features && is_listed(document, Role::learners, kScriptName);
  for (const LearnerType& type : learner_types())
    has = has || (type.uses_cells && is_listed(document, Role::learners, std::string(type.name)));
  return has;
}

void call_off_change(Document& document) {
  for (const Role role : {Role::changed_maze, Role::change_time}) {
    if (const Parameter* parameter = document.experiment().find(role))
      document.set(role, parameter->words.front().name);
  }
}

}  // namespace

Document with_task(Document document, const std::string& spec) {
  document.set(Role::task, document.experiment().parameter(Role::task).default_text);
  document.set(Role::task, spec);
  document.view.phase.reset();
  document.view.tile.clear();
  return document;
}

Document with_maze(Document document, const std::string& spec) {
  if (document.experiment().has(Role::task)) return with_task(document, spec);
  const bool is_arena = document.experiment().has(Role::arena);
  document.set(is_arena ? Role::arena : Role::maze, is_arena ? "maze:" + spec : spec);
  call_off_change(document);
  return document;
}

Document with_arena(Document document, const std::string& spec) {
  if (document.experiment().script_kind == ScriptKind::animal) return with_task(document, spec);
  document.set(Role::arena, spec);
  return document;
}

Document with_script(Document document, const std::string& text, const Catalogue& catalogue) {
  if (!document.experiment().has(Role::script)) document = Document(catalogue.first_with(Role::script));
  document.set(Role::script, text);
  const ScriptKind kind =
      document.has_value(Role::script) ? script_traits(document).kind : document.experiment().script_kind;
  if (kind != document.experiment().script_kind) {
    document = Document(catalogue.first_with(Role::script, kind));
    document.set(Role::script, text);
  }
  return with_user_model_listed(document, true);
}

Document with_maze_size(Document document, int width, int height) {
  for (const Role role : {Role::maze, Role::changed_maze}) {
    if (document.has_value(role))
      document.set(role, write_maze_spec(document.maze(role).resized(width, height)));
  }
  return document;
}

Document with_changed_maze(Document document, const std::string& spec) {
  document.set(Role::changed_maze, spec);
  if (document.has_value(Role::changed_maze) && document.experiment().has(Role::change_time) &&
      !document.has_value(Role::change_time))
    document.set(Role::change_time, std::to_string(std::stoi(document.text(Role::trials)) / 2));
  return document;
}

Document with_setting(Document document, const Parameter& parameter, const std::string& value) {
  document.set(parameter.name, value);
  if (parameter.role == Role::change_time && !document.has_value(Role::change_time))
    call_off_change(document);
  return document;
}

bool has_user_model(const Document& document) {
  return document.has_value(Role::script) || document.has_value(Schema::features);
}

std::string unused_user_model(const Document& document) {
  if (!has_user_model(document) || document.experiment().script_kind == ScriptKind::alone) return "";
  const auto uses_cells = [&](const char* word) {
    return is_listed(document, Role::codes, word) && has_learner_on_cells(document);
  };
  // It may also be the model that simulates a fit's subjects.
  const auto& all = document.parameters();
  const bool is_chosen = std::any_of(all.begin(), all.end(), [&](const Parameter& each) {
    return each.role != Role::codes && document.text(each.name) == kScriptName;
  });
  if (document.has_value(Role::script) && !is_chosen && !is_listed(document, Role::learners, kScriptName) &&
      !uses_cells(kScriptName))
    return kScriptName;
  return document.has_value(Schema::features) && !uses_cells(kFeaturesName) ? kFeaturesName : "";
}

Document with_user_model_listed(Document document, bool replaces_defaults) {
  const ScriptTraits traits = script_traits(document);
  const bool has_file = document.has_value(Schema::features);
  set_listed(document, Role::learners, kScriptName, traits.has_learner, replaces_defaults);
  set_listed(document, Role::codes, kScriptName, traits.has_cells, replaces_defaults);
  if (has_file) set_listed(document, Role::codes, kFeaturesName, true, replaces_defaults);
  if (has_learner_on_cells(document) || !document.experiment().has(Role::codes)) return document;
  if (traits.has_cells || has_file) {
    set_listed(document, Role::learners, std::string(learner_types().front().name), true, replaces_defaults);
  } else if (replaces_defaults &&
             document.text(Role::codes) == document.experiment().parameter(Role::codes).default_text) {
    document.set(Role::codes, basis_kinds().front().name);
  }
  return document;
}

}  // namespace wayfield
