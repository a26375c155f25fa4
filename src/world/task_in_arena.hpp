// Lays a task of squares out as a continuous arena.
#pragma once

#include "world/task.hpp"

namespace wayfield {

// The animal crosses a square in a second, so a limit of steps becomes one of seconds, and a step's reward is
// paid over a second. Throws InputError for a task that needs squares.
Task task_in_arena(Task task);

}  // namespace wayfield
