// Writes the `wayfield run` command that gives a document's result, quoted for a POSIX shell.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

std::string shell_quoted(std::string_view word);

std::string command_line(const Document& document);

}  // namespace wayfield
