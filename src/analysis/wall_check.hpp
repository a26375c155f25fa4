// Checks that the walls lie where the animal's path says they do.
#pragma once

#include "analysis/rate_maps.hpp"

namespace wayfield {

// Marks the open bins that touch no inner wall. A bin beside a wall is unreliable, because the animal's head
// or a tracking error can reach it from the far side.
std::vector<bool> clear_bins(const GridMaze& maze);

struct WallCheck {
  int crossings = 0;         // from one clear bin to another, by a way much shorter than any round the walls
  double share_outside = 0;  // of the samples: beyond the maze, or inside a wall
  bool is_passed = true;
};

WallCheck check_walls(const BinnedTrack& track);

}  // namespace wayfield
