// Documents, mazes and recordings named on a command line.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// An experiment, a preset, a file or a link.
Document open_subject(const std::string& subject, int format = kFormat);

// A file is replaced by the maze that it holds.
std::string maze_spec_of(const Parameter& parameter, const std::string& text);
GridMaze load_maze(const std::string& text);
// Nothing unless this names a file that holds an arena.
std::optional<std::string> load_arena(const std::string& text);

// As Document::set, except that a maze or an arena may also be the name of a file.
void set_or_load(Document& document, std::string_view name, const std::string& text);

// As with_maze, from a name or a file.
void replace_maze(Document& document, const std::string& text);

// Reads the recordings that the document names and does not carry yet.
void attach_named_files(Document& document);

}  // namespace wayfield
