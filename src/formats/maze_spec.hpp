// A maze in one word, as links and parameters hold it:
//   four-rooms               a built-in maze
//   rooms:7, rooms:7:64x64   a generated maze, by style, seed and size
//   20x20.E.S.B.G.T          any maze: its east walls, south walls, blocked squares, goals and starts
#pragma once

#include <string>
#include <string_view>

#include "world/grid_maze.hpp"

namespace wayfield {

const std::vector<std::string>& built_in_maze_names();

GridMaze read_maze_spec(std::string_view spec);
// Also throws InputError for a maze beyond what the experiment handles.
GridMaze read_maze_spec(std::string_view spec, int max_squares);
// The built-in maze's name where there is one, else the spelled-out form.
std::string write_maze_spec(const GridMaze& maze);

bool is_spelled_out(std::string_view spec);
// For tables and titles: the spec, or "custom" for a spelled-out maze.
std::string maze_label(std::string_view spec);

}  // namespace wayfield
