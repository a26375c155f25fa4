#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield {

// A file, recognised by its content: a document, a result, a saved link, or a maze, which replaces the maze
// of `current`.
Document open_file(std::string_view bytes, const Document& current, const Catalogue& catalogue);

// The document in another maze. A changed maze that belonged to the old one goes with it.
Document with_maze(const Document& document, const std::string& spec);

// The document with this maze after the change. If no change was planned, it comes halfway through the
// trials.
Document with_changed_maze(const Document& document, const std::string& spec);

}  // namespace wayfield
