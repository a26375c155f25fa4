// What a script is, which decides the experiments that can run it.
#pragma once

#include <cstdint>

namespace wayfield {

// A learner or cells on squares, an animal in an arena, or figures and measures with no learner.
enum class ScriptKind : uint8_t { maze, animal, alone };

}  // namespace wayfield
