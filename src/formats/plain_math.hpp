// Equations on one line, for a screen that cannot typeset them.
#pragma once

#include "formats/markdown.hpp"

namespace wayfield {

// The text, with TeX spelled out: \frac{\alpha}{2} becomes (α)/(2). An unknown command keeps its name.
std::string text_with_plain_math(const Markup& markup);

}  // namespace wayfield
