// Changes to a document's arena, whether that is a parameter of its own or part of a task.
#pragma once

#include "experiment/document.hpp"
#include "world/arena.hpp"

namespace wayfield {

// A task's lettered places come first, each as a start or a goal.
ArenaPlan drawn_plan(const Document& document);
// `drawn` is that plan after one stroke. Throws InputError if the arena or its task then has a fault.
Document with_drawn_plan(Document document, const ArenaPlan& drawn);

}  // namespace wayfield
