// The stored runs of the studies, which the native programs carry within them.
#pragma once

#include <string_view>

namespace wayfield {

// Takes STUDY/PRESET or STUDY/full-check, and returns nothing if those runs are not stored.
std::string_view built_in_runs(std::string_view name);

}  // namespace wayfield
