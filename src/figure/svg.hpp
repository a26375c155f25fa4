#pragma once

#include "figure/figure.hpp"

namespace wayfield {

// A standalone SVG document, which may also be placed inside HTML: its ids start with `id_prefix`.
std::string write_svg(const Figure& figure, std::string_view id_prefix = "clip", double most_width = 1140);

}  // namespace wayfield
