// Mazes drawn with posts and walls. docs/formats.md describes the format.
#pragma once

#include <string>
#include <string_view>

#include "world/grid_maze.hpp"

namespace wayfield {

GridMaze read_maze_text(std::string_view bytes);
std::string write_maze_text(const GridMaze& maze);

}  // namespace wayfield
