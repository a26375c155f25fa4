#pragma once

#include "figure/figure.hpp"

namespace wayfield {

// A box at x with the values scattered over it. Adds nothing if there are no values.
void add_box(Panel& panel, double x, const std::vector<double>& values, const Style& style,
             double width = 0.5);

}  // namespace wayfield
