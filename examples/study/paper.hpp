// An example of a paper's folder, to copy into src/studies/. docs/adding-a-paper.md goes through it.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::example {

Study paper();

Experiment goal_search();

}  // namespace wayfield::example
