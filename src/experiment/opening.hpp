#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield {

// A file, recognised by its content: a document, a result, a saved link, or a maze, which replaces the maze
// of `current`.
Document open_file(std::string_view bytes, const Document& current, const Catalogue& catalogue);

// The document in another maze. A change that belonged to the old one goes with it.
Document with_maze(const Document& document, const std::string& spec);

// A changed maze is resized too.
Document with_maze_size(const Document& document, int width, int height);

// The document with this maze after the change. If no change was planned, it comes halfway through the
// trials.
Document with_changed_maze(const Document& document, const std::string& spec);

}  // namespace wayfield
