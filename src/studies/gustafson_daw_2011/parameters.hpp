// The parameters that several of the paper's experiments share.
#pragma once

#include <vector>

#include "experiment/document.hpp"

namespace wayfield::gustafson_daw {

inline constexpr std::string_view kEasyMazes = "open-field,barrier,two-barriers";
inline constexpr std::string_view kHardMazes = "two-rooms,four-rooms,switchback";
inline constexpr std::string_view kPaperBases =
    "tabular,euclidean-place,euclidean-grid,geodesic-place,geodesic-grid";

Parameter maze_parameter();
Parameter changed_maze_parameter();
Parameter basis_parameter();
Parameter walls_parameter();
Parameter field_scale_parameter();

// `first`, then the learner's parameters and those of its cells.
std::vector<Parameter> with_learner_parameters(std::vector<Parameter> first, int default_runs,
                                               int search_runs);

// Throws InputError for a maze beyond the size that these experiments handle.
GridMaze checked_maze(std::string_view spec);
// The document's changed_maze, which must have the states of `before`.
GridMaze checked_changed_maze(const Document& document, const GridMaze& before);

}  // namespace wayfield::gustafson_daw
