// The schema of a maze, and of the set of mazes in which subjects ran.
#pragma once

#include "formats/maze_file.hpp"
#include "import/decoders/dataset.hpp"
#include "world/behaviour.hpp"

namespace wayfield {

// Reads a drawing, a picture, a worksheet, or a matrix of 0 and 1.
MazeFile read_maze(std::string_view bytes);
// Whether the file's only array is a matrix of 0 and 1.
bool is_maze_matrix(const Dataset& file);
// Whether it is a cell array of matrices in which −1 is a gap, as de Cothi et al.'s mazes are.
bool holds_layouts(const Dataset& file);
// The name of the cell array that holds this entry.
std::string cell_array_of(const Array& entry);

// A layout is named after its file, without the extension. `goal` is put in the layouts that mark none; if it
// is needed and empty, this throws OpenChoice.
std::vector<NamedLayout> read_layouts(std::span<const Dataset> files, std::string_view goal);

// Finds a layout by its name or its number, so that 1 finds 01 and maze1. Returns nothing unless exactly one
// layout matches.
std::optional<int> layout_called(std::span<const NamedLayout> layouts, std::string_view name);

}  // namespace wayfield
