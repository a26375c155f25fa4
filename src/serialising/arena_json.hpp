// Reads and writes arenas as JSON files. Reading returns the arena's one-word form.
#pragma once

#include <string>

#include "world/arena.hpp"

namespace wayfield {

// {"format": 1, "shapes": [{"kind": "floor", "points": [[x, y], …]},
//                          {"kind": "circle", "points": [[x, y]], "radius": r}]}
std::string read_arena_json(std::string_view bytes);
std::string write_arena_json(const ArenaPlan& plan);

}  // namespace wayfield
