// Reads the part of a task that is particular to an arena. docs/arenas.md has the format.
#pragma once

#include "formats/task_keys.hpp"
#include "world/arena_floor.hpp"

namespace wayfield {

struct ArenaPhase {
  std::vector<ArenaFloor> floors;  // one, or one for each goal that may be drawn
  int step_limit = 0;
};

// `entries` holds a phase's keys, with those that it takes from its groups and the task.
ArenaPhase read_arena_phase(const Json& entries, const TaskNumbers& numbers);

// The points under "places", each with its letter.
std::vector<std::pair<char, Point>> listed_places(const Json& entries, const TaskNumbers& numbers);

// Twenty trials from the arena's start to its goals, at a speed that suits its size.
Json task_of_arena(const std::string& spec);

}  // namespace wayfield
