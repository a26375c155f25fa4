// Adds box plots to a panel, with the values scattered over each box.
#pragma once

#include "figure/figure.hpp"

namespace wayfield {

// Adds a box at x, or nothing if there are no values.
void add_box(Panel& panel, double x, const std::vector<double>& values, const Style& style,
             double width = 0.5);

}  // namespace wayfield
