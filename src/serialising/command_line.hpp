#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// For a POSIX shell.
std::string shell_quoted(std::string_view word);

// The `wayfield run` that gives this document's result.
std::string command_line(const Document& document);

}  // namespace wayfield
