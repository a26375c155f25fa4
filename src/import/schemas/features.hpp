// The schema of the user's cells: a table with a row for each square of a maze, and a column for each cell.
#pragma once

#include "import/decoders/dataset.hpp"
#include "numeric/float_matrix.hpp"
#include "world/grid_maze.hpp"

namespace wayfield {

struct FeatureTable {
  int columns = 0;
  std::vector<float> values;   // row by row
  std::vector<Square> places;  // of each row, if the file has the columns x and y

  int rows() const { return static_cast<int>(values.size()) / columns; }
  size_t bytes() const { return values.size() * sizeof(float); }
};

// Throws InputError, naming the line, for anything but a full table of numbers.
FeatureTable read_features(const Dataset& file);

struct MazeFeatures {
  FloatMatrix rates;    // states × cells
  std::string reading;  // a sentence on how the table was laid over the maze
};

// Throws InputError if the table does not suit the maze.
MazeFeatures features_on(const FeatureTable& table, const GridMaze& maze);

}  // namespace wayfield
