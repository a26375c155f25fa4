// Changes of a document that put a user's script or features to use.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// Whether the document has a script or a file of features.
bool has_user_model(const Document& document);

// Adds the script's learner and cells, and the features, to the lists to compare. With `replaces_defaults`,
// they replace any list that still has its default value.
Document with_user_model_listed(Document document, bool replaces_defaults);

}  // namespace wayfield
