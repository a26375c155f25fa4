// Rewrites the mazes of other programs in the letters that maze_file.cpp reads, line for line.
#pragma once

#include <string>

namespace wayfield {

struct TranslatedMaze {
  std::string text;
  std::string note;  // how its letters were understood; empty if it needed no translation
};

// Knows Pacman's layouts, mazelib, D4RL, FrozenLake, MiniGrid, and lists written in Python or JSON.
TranslatedMaze translate_maze(const std::string& text);

// Whether the text is a maze written as a Python or JSON list, and therefore not a document.
bool is_maze_list(std::string_view text);

}  // namespace wayfield
