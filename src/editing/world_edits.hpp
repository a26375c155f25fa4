// Changes of a document's world that touch more than one parameter. They go by the parameters' roles.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// Puts the document in another maze, and calls off any change that belonged to the old one.
Document with_maze(Document document, const std::string& spec);

// Resizes the maze, and the changed maze with it.
Document with_maze_size(Document document, int width, int height);

// Sets the maze after the change. If no change was planned, it comes halfway through the trials.
Document with_changed_maze(Document document, const std::string& spec);

// Sets any parameter. Calling the change off also takes the changed maze away.
Document with_setting(Document document, const Parameter& parameter, const std::string& value);

}  // namespace wayfield
