#include "experiment/live_run.hpp"

#include "cells/basis.hpp"
#include "figure/maze_panel.hpp"

namespace wayfield {

Heat Floor::heat(std::span<const double> values) const {
  return {maze.width(), maze_heat(maze, values).values, origin, {side, side}};
}

void Floor::write_embedding(const GridMaze& maze, PacketWriter& scene) {
  const std::shared_ptr<const Embedding> embedding = shared_embedding(maze);
  scene.put_all(embedding->points);
  scene.put_all(folded_states(StateGraph(maze), embedding->points));
}

void Floor::read_embedding(PacketReader& scene) {
  scene.get_all(embedded);
  scene.get_all(folded);
}

}  // namespace wayfield
