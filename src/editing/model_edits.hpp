// Changes of a document that put a user's script or features to use.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// Whether the document has a script or a file of features.
bool has_user_model(const Document& document);

// Lists what the script defines, and the features, among the learners and cells to compare. If
// `replaces_defaults`, a list that is still the default one gives way to them.
Document with_user_model_listed(Document document, bool replaces_defaults);

}  // namespace wayfield
