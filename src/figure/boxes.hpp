// Adds box plots to a panel, and says where their dots are drawn.
#pragma once

#include "figure/figure.hpp"

namespace wayfield {

// Adds a box at x, or nothing if there are no values.
void add_box(Panel& panel, double x, const std::vector<double>& values, const Style& style,
             double width = 0.5);

// The box's first 200 values, scattered over its width. More would hide it.
Dots scattered_dots(const Box& box);

}  // namespace wayfield
