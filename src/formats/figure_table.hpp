// Tabulates the numbers that a figure draws: its curves, heat maps, dots and boxes.
#pragma once

#include "figure/figure.hpp"
#include "formats/table.hpp"

namespace wayfield {

Table figure_table(const Figure& figure);

}  // namespace wayfield
