#include "maze_experiments/script_variants.hpp"

namespace wayfield {
namespace {

constexpr std::array kChoiceInks{4, 2, 10, 1, 6, 3, 5, 0, 11, 13, 8, 9};

void check_kind(ScriptKind found, ScriptKind wanted) {
  constexpr std::array kKinds{"a learner or cells on squares",
                              "an animal in an arena, with function direction(here)",
                              "figures or measures with no learner"};
  if (found != wanted)
    throw InputError(
        concat({"This script is ", kKinds[static_cast<size_t>(found)], ", and this experiment takes ",
                kKinds[static_cast<size_t>(wanted)], ". Open or run the script's file by itself."}));
}

}  // namespace

std::vector<ScriptVariant> script_variants(const ScriptChoice& script, ScriptKind kind) {
  const ScriptSource source{script.text, script.settings};
  if (script.text.empty()) return {{source}};
  const ScriptOutline outline = outline_of(script.text);
  check_kind(outline.traits.kind, kind);
  std::vector<ScriptVariant> all;
  for (size_t i = 0; i < source.settings.size(); ++i) {
    const ScriptParameter& parameter = outline.parameters[i];
    const std::vector<std::string> words = split(source.settings[i].second, ',');
    if (words.size() == 1) continue;
    if (!all.empty())
      throw InputError(concat(
          {"Both ", all.front().parameter, " and ", parameter.name,
           " have several values, and only one can be compared at a time. Use a sweep for the other."}));
    for (const std::string& word : words) {
      const std::string label =
          parameter.choices.empty() ? concat({parameter.label, " = ", word}) : word_label(word);
      all.push_back(
          {source, parameter.name, word, {label, series_ink(kChoiceInks[all.size() % kChoiceInks.size()])}});
      all.back().source.settings[i].second = word;
    }
  }
  if (all.empty()) all.push_back({source});
  for (const ScriptVariant& variant : all) check_same_outline(variant.source);
  return all;
}

void declare_script(Binder& bind, ScriptChoice& script, std::string_view meaning) {
  bind(script, "script", "Script", meaning,
       {.default_text = "none", .words = {{"none", "None"}}, .role = Role::script, .flag_value = "FILE"});
}

}  // namespace wayfield
