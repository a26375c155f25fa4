// An arena in one word, as links and parameters hold it:
//   cross                                            a built-in arena
//   maze:four-rooms                                  any grid maze, converted
//   floor:-5,-5,5,-5,0,5;circle:0,0,1;goal:-3,-4     any arena, shape by shape
#pragma once

#include <string>

#include "world/arena.hpp"

namespace wayfield {

const std::vector<std::string>& built_in_arena_names();

// One shape, such as circle:0,0,1.
ArenaShape read_arena_shape(std::string_view text);
Arena read_arena_spec(std::string_view spec);
// The built-in arena's name where there is one. Lengths are rounded to the millimetre.
std::string write_arena_spec(const ArenaPlan& plan);

}  // namespace wayfield
