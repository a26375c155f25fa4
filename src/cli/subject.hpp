#pragma once

#include "cli/commands.hpp"
#include "experiment/document.hpp"

namespace wayfield::cli {

// The experiment, preset, file or link that the options name, with their settings applied.
Document document_of(const Options& options);

}  // namespace wayfield::cli
