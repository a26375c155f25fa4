// A script under each value of the one parameter that has a list of them.
#pragma once

#include "experiment/options.hpp"
#include "scripts/script.hpp"

namespace wayfield {

struct ScriptVariant {
  ScriptSource source;
  // These three are empty unless there are several variants.
  std::string parameter;
  std::string word;  // the value, as links and tables spell it
  Style style;
};

// Throws InputError if several parameters have lists, or if the script is not of that kind.
std::vector<ScriptVariant> script_variants(const ScriptChoice& script, ScriptKind kind);

// The parameter `script`, which is none by default.
void declare_script(Binder& bind, ScriptChoice& script, std::string_view meaning);

}  // namespace wayfield
