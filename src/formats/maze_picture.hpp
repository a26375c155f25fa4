// Mazes as black-and-white PNG files.
#pragma once

#include <string>
#include <string_view>

#include "formats/maze_file.hpp"

namespace wayfield {

// Dark is wall; light or transparent is floor. docs/your-data.md says how the squares are found.
MazeFile read_maze_picture(std::string_view bytes);
// Writes one pixel for each square. Thin walls are left out.
std::string write_maze_picture(const GridMaze& maze);

}  // namespace wayfield
