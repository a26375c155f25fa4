// The measures, maps, paths, figures and printed lines of a script, in a result and in a live view.
#pragma once

#include "maze_experiments/user_model.hpp"

namespace wayfield {

// Appends the script's measures, and the heights of its curves and bars. If the record has a detail, also
// appends all that the script has drawn and printed.
void add_user_report(RunRecord& record, const ScriptOutline& outline, const UserReport& report);

// A condition that ran a script's learner.
struct UserOutcome {
  const ComparedLearner* learner = nullptr;
  std::string maze_label;                         // empty where there is only one maze
  const GridMaze* maze = nullptr;                 // null in an arena
  std::span<const std::vector<double>> measures;  // the script's, as [measure][run]
  std::span<const double> detail;                 // what add_user_report appended
  std::span<const Moments> series;                // likewise
  bool is_exact = false;                          // no run has drawn a random number
};

// Adds the script's measures, figures and printed lines, and takes away what it hides.
void add_user_results(Result& result, const ScriptOutline& outline, std::span<const UserOutcome> outcomes);

// Shows the script's figures in the lab, and takes away what it hides.
void add_user_plots(Lab& lab, const ScriptOutline& outline);
void hide_star(Panel& panel);

// The tabs of a lab's details, one for each map.
std::vector<LabControl> user_map_tabs(const ScriptOutline& outline);
// `report` is empty for a learner that is not the script's.
Figure user_map_figure(const ScriptOutline& outline, size_t map, const UserReport& report,
                       const GridMaze& maze, Square here);
void add_user_paths(Panel& panel, const ScriptOutline& outline, const UserReport& report,
                    const GridMaze& maze);

}  // namespace wayfield
