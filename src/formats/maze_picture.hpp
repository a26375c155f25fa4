// Mazes as black-and-white PNG files.
#pragma once

#include <string>
#include <string_view>

#include "world/grid_maze.hpp"

namespace wayfield {

inline bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

// Dark is wall; light or transparent is floor. A square is the largest pixel block that the picture is made
// of.
GridMaze read_maze_picture(std::string_view bytes);
// Writes one pixel for each square. Thin walls are left out.
std::string write_maze_picture(const GridMaze& maze);

}  // namespace wayfield
