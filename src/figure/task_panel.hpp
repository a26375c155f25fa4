// Draws the tiles of a task, so that the legend says what each does.
#pragma once

#include "figure/maze_panel.hpp"
#include "world/task.hpp"

namespace wayfield {

// Such as "−100, back to S" or "+1, ends". Empty for a tile that does nothing.
std::string tile_meaning(const Tile& tile);

// Adds the tiles, the drawn goal and the starts.
void add_tiles(Panel& panel, const TaskFloor& floor);

// The floor with its walls and tiles.
Panel task_panel(const TaskFloor& floor);

}  // namespace wayfield
