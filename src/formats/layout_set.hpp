// The mazes in which subjects ran: one maze file, or several joined into sheets.
#pragma once

#include <string_view>

#include "world/behaviour.hpp"

namespace wayfield {

bool is_layout_set(std::string_view bytes);

// The sheets of one file, to be appended to those of others. A layout is named after its file, without the
// extension.
std::string layout_sheets(std::string_view file_name, std::string_view bytes);

// `goal` is put in the layouts that mark none; if it is needed and empty, this throws OpenChoice.
std::vector<NamedLayout> read_layouts(std::string_view file_name, std::string_view bytes,
                                      std::string_view goal);

// Finds a layout by its name or its number, so that 1 finds 01 and maze1. Returns nothing unless exactly one
// layout matches.
std::optional<int> layout_called(std::span<const NamedLayout> layouts, std::string_view name);

}  // namespace wayfield
