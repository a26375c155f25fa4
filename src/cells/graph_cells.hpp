// Cells defined on the maze's graph, with no coordinates. One row a state, one column a cell.
#pragma once

#include "cells/spatial_cells.hpp"
#include "world/state_graph.hpp"

namespace wayfield {

// Gaussians of path distance from the state nearest each cell's centre.
FloatMatrix path_place_rates(std::span<const PlaceCell> cells, const StateGraph& graph);

// Columns of the random walk's successor representation (I − discount · P)⁻¹, each scaled to peak 1.
// One a state, or `max_cells` spread over the maze.
FloatMatrix successor_rates(const StateGraph& graph, double discount, int max_cells);

// The `count` smoothest eigenvectors of the graph Laplacian (fewer in a smaller maze), each scaled to peak 1.
FloatMatrix laplacian_rates(const StateGraph& graph, int count);

}  // namespace wayfield
