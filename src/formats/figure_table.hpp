#pragma once

#include "figure/figure.hpp"
#include "formats/table.hpp"

namespace wayfield {

// The numbers that a figure draws: its curves, heat maps, dots and boxes.
Table figure_table(const Figure& figure);

}  // namespace wayfield
