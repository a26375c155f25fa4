// Guesses how long a document takes to run, to within a factor of a few, so that long work can be announced.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// Scales Experiment::core_seconds by the sizes that the document changes. Throws InputError if the document
// cannot run.
double estimated_core_seconds(const Document& document);

inline bool is_long_work(const Document& document) { return estimated_core_seconds(document) > 180; }

}  // namespace wayfield
