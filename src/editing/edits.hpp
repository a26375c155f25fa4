// Changes to a document's world or model that touch more than one parameter, which they find by role.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield {

// Puts the document in another maze, and calls off any change that belonged to the old one.
Document with_maze(Document document, const std::string& spec);

// Puts the document in another task, which takes nothing over from the old one.
Document with_task(Document document, const std::string& spec);

// Likewise for an arena. In an experiment on tasks, the task becomes a search for its goals.
Document with_arena(Document document, const std::string& spec);

// Gives the document that script, and lists its model. If the experiment cannot run a script of that kind,
// the first one that can takes its place.
Document with_script(Document document, const std::string& text, const Catalogue& catalogue);

// Resizes the maze, and the changed maze with it.
Document with_maze_size(Document document, int width, int height);

// Sets the maze after the change. If no change was planned, it comes halfway through the trials.
Document with_changed_maze(Document document, const std::string& spec);

// Sets any parameter. Calling the change off also takes the changed maze away.
Document with_setting(Document document, const Parameter& parameter, const std::string& value);

// Whether the document has a script or a file of features.
bool has_user_model(const Document& document);
// "script" or "features" if the document has that and no condition uses it, and otherwise nothing.
std::string unused_user_model(const Document& document);

// Adds the script's learner and cells, and the features, to the lists to compare. With `replaces_defaults`,
// they replace any list that still has its default value.
Document with_user_model_listed(Document document, bool replaces_defaults);

}  // namespace wayfield
