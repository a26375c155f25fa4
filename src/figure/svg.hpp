// Writes a figure as a standalone SVG document.
#pragma once

#include "figure/figure.hpp"

namespace wayfield {

// The SVG's ids start with `id_prefix`, so that several figures can be placed in one HTML page.
std::string write_svg(const Figure& figure, std::string_view id_prefix = "clip", double most_width = 1140);

}  // namespace wayfield
