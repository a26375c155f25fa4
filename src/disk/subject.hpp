// Documents and mazes named on a command line.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// An experiment, a preset, a file or a link.
Document open_subject(const std::string& subject);

// As Document::set, except that a maze may also be the name of a file.
void set_or_load(Document& document, std::string_view name, const std::string& text);

// As with_maze, from a name or a file.
void replace_maze(Document& document, const std::string& text);

}  // namespace wayfield
