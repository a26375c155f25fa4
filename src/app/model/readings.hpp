// Shows which column of a user's file became what, and lets them choose otherwise.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

std::vector<ReadingSection> readings_of(const Session& session);
// `setting` is PARAMETER=VALUE. A column that had another use exchanges it with the one that it replaces.
void change_reading(Session& session, const std::string& setting);
// Puts each parameter's label in place of its name in backticks.
std::string in_page_words(std::string text, const Document& document);

}  // namespace wayfield::app
