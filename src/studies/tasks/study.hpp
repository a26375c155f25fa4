// Tasks, with their rewards and phases, for any learner.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::tasks {

Study study();

}  // namespace wayfield::tasks
