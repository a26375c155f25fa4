// Tabulates the numbers that a figure draws, with the names that it gives them. docs/formats.md has the
// columns.
#pragma once

#include "figure/figure.hpp"
#include "formats/table.hpp"

namespace wayfield {

// A column that is empty throughout has no label, so that it is saved but not read out.
Table figure_table(const Figure& figure);

}  // namespace wayfield
