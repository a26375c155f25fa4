// What the page shows of a companion's step, and of the student's work on it.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

// Call this only within a companion.
Lesson lesson_of(const Session& session);

}  // namespace wayfield::app
