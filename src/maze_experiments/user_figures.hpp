// A script's own curves, scatters, bars and sheets of maps, in a run's record and in a result.
#pragma once

#include "experiment/simulation.hpp"
#include "lua/requests.hpp"

namespace wayfield {

// What one condition has drawn.
struct DrawnFigures {
  Style style;
  std::vector<UserFigure> figures;  // of its first run
  std::span<const Moments> series;  // what append_heights gave, over its runs
};

// A record holds only numbers.
std::vector<double> numbers_of(std::vector<UserFigure> figures);
std::vector<UserFigure> figures_in(std::span<const double> numbers);

// Appends a mark of each figure's shape, and then the heights of its curves or bars. The figures take turns,
// so that the length of one does not move another's numbers.
void append_heights(std::vector<double>& series, const ScriptOutline& outline,
                    std::span<const UserFigure> figures);

std::vector<Figure> user_figures(const ScriptOutline& outline, std::span<const DrawnFigures> conditions);

// Coloured by a scale of its own, under its title.
Panel user_world_panel(const UserMap& map);

}  // namespace wayfield
