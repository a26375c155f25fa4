// Describes a figure in words, for readers who cannot see it.
#pragma once

#include "figure/figure.hpp"

namespace wayfield {

std::string text_summary(const Figure& figure);

}  // namespace wayfield
