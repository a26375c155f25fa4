// Every kind of maze file, recognised by its content. docs/your-data.md describes them.
#pragma once

#include <string>
#include <string_view>

#include "world/grid_maze.hpp"

namespace wayfield {

enum class MazeFormat { posts, blocks, moving_ai, matrix, picture };
inline constexpr std::array<std::string_view, 5> kMazeFormatNames{"posts", "blocks", "movingai", "csv",
                                                                  "png"};
inline constexpr std::array<std::string_view, 5> kMazeFileNames{"maze.txt", "maze-blocks.txt", "maze.map",
                                                                "maze.csv", "maze.png"};

struct MazeFile {
  GridMaze maze;
  MazeFormat format;
  std::string note;  // how it was read, where that could surprise
};

// Reads a text or a picture.
MazeFile read_maze_file(std::string_view bytes);
// For a maze that was written as 0 and 1. It gets a note if those may mean the opposite.
MazeFile matrix_maze(GridMaze maze);

// Only `posts` has thin walls; for the others a maze with any is doubled in size, so that each wall gets
// squares of its own. Only `posts` and `blocks` keep starts and goals.
std::string write_maze_file(const GridMaze& maze, MazeFormat format);

// "X,Y" from the top left. Throws InputError, calling it `what`, unless that is an open square.
Square read_square(std::string_view text, const GridMaze& maze, std::string_view what);

}  // namespace wayfield
