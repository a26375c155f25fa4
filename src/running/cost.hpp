#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// A rough guess, good to a factor of a few: the experiment's own time, scaled by the sizes that the document
// changes. Throws InputError for a document that cannot run.
double estimated_core_seconds(const Document& document);

inline bool is_long_work(const Document& document) { return estimated_core_seconds(document) > 180; }

}  // namespace wayfield
