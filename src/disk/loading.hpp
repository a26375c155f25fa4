// Documents, mazes and recordings named on a command line.
#pragma once

#include <filesystem>

#include "teaching/companion.hpp"

namespace wayfield {

// The argument may be an experiment, a preset, a file or a link.
Document open_document(const std::string& argument, int format = kFormat);

// Replaces each item of a list with commas that names a file by the spec of the maze in that file.
std::string maze_specs_of(const Parameter& parameter, const std::string& list);
// Reads the file that `text` names, if the parameter takes a maze, an arena or a script.
std::string loaded_value(const Parameter& parameter, const std::string& text);
GridMaze load_maze(const std::string& text);
// Returns nothing unless `text` names a file that holds an arena.
std::optional<std::string> load_arena(const std::string& text);

// As Document::with, except that a maze, an arena or a script may also be the name of a file. A script or
// features that are given here are always run.
Document with_loaded(Document document, const Settings& settings);

// Works like with_maze, except that `text` may also name a file.
void replace_maze(Document& document, const std::string& text);

// Returns a finder for the files in the folder that holds `path`, and in its subfolders.
FileFinder files_beside(const std::string& path);
// Loads a companion with the pictures, scripts and features that it names.
Companion load_companion(const std::string& path);

Dataset load_dataset(const std::filesystem::path& path, const std::string& name);
// Reads the recordings that the document names and does not carry yet.
void attach_named_files(Document& document);

}  // namespace wayfield
