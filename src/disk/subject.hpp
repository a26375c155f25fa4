// Documents, mazes and recordings named on a command line.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// The subject may be an experiment, a preset, a file or a link.
Document open_subject(const std::string& subject, int format = kFormat);

// If `text` names a file, returns the spec of the maze in that file.
std::string maze_spec_of(const Parameter& parameter, const std::string& text);
GridMaze load_maze(const std::string& text);
// Returns nothing unless `text` names a file that holds an arena.
std::optional<std::string> load_arena(const std::string& text);

// As Document::set, except that a maze or an arena may also be the name of a file.
void set_or_load(Document& document, std::string_view name, const std::string& text);

// Works like with_maze, except that `text` may also name a file.
void replace_maze(Document& document, const std::string& text);

// Reads the recordings that the document names and does not carry yet.
void attach_named_files(Document& document);

}  // namespace wayfield
