// Random mazes. The goal is a uniformly drawn square, and every square can reach it.
#pragma once

#include <string_view>

#include "world/grid_maze.hpp"

namespace wayfield {

enum class MazeStyle { rooms, corridors, scattered };

inline constexpr std::array<std::string_view, 3> kMazeStyleNames{"rooms", "corridors", "scattered"};

// rooms: recursive division, with one door a wall. corridors: a depth-first maze of halls a fifth of the
// maze wide. scattered: straight walls dropped anywhere.
GridMaze generate_maze(MazeStyle style, int width, int height, uint64_t seed);

}  // namespace wayfield
