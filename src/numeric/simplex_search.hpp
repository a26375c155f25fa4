// Finds the least value of a function within the unit cube, by Nelder and Mead's simplex.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace wayfield {

// The search starts at the best point of a coarse grid. It restarts in any other valley that lies along an
// axis from the first minimum. Each search stops when the simplex's values agree within `tolerance`. The
// result is deterministic.
std::vector<double> least_in_cube(int dimensions, double tolerance,
                                  const std::function<double(std::span<const double>)>& cost);

}  // namespace wayfield
