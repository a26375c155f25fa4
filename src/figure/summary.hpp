#pragma once

#include "figure/figure.hpp"

namespace wayfield {

// What a figure shows, in words, for readers who cannot see it.
std::string text_summary(const Figure& figure);

}  // namespace wayfield
