// The measures, maps, paths and printed lines of a script, in a result and in a live view.
#pragma once

#include "maze_experiments/user_model.hpp"

namespace wayfield {

// Appends the script's measures. If the record has a detail, also appends the maps, paths and printed lines.
void add_user_report(RunRecord& record, const UserReport& report);

// A condition that ran a script's learner.
struct UserOutcome {
  const ComparedLearner* learner = nullptr;
  std::string maze_label;  // empty where there is only one maze
  const GridMaze* maze = nullptr;
  std::span<const std::vector<double>> measures;  // the script's, as [measure][run]
  std::span<const double> detail;                 // what add_user_report appended
};

// Adds the table and the figure of the measures, the figure of the maps and paths, and the printed lines.
void add_user_results(Result& result, const ScriptOutline& outline, std::span<const UserOutcome> outcomes);

// The tabs of a lab's details, one for each map.
std::vector<LabControl> user_map_tabs(const ScriptOutline& outline);
// `report` is empty for a learner that is not the script's.
Figure user_map_figure(const ScriptOutline& outline, size_t map, const UserReport& report,
                       const GridMaze& maze, Square here);
void add_user_paths(Panel& panel, const ScriptOutline& outline, const UserReport& report,
                    const GridMaze& maze);

}  // namespace wayfield
