// Turns the rows of a text or of a worksheet into typed columns.
#pragma once

#include "import/decoders/records.hpp"

namespace wayfield {

// Each returns nothing if it finds no table.
std::optional<Sheet> sheet_in_text(std::string_view text);
std::optional<Sheet> sheet_in_rows(const std::function<void(const RecordVisitor&)>& visit_rows);

}  // namespace wayfield
