// Makes the page's state from a session, and performs the page's commands on it.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

Page page_of(const Session& session);
// All that can be opened, but for the examples, which only the site has.
std::vector<Shelf> shelves_of(const Session& session);
// This is made only when a dialog opens.
Details details_of(const Session& session);
std::optional<FigureNumbers> figure_numbers(const Session& session, std::string_view figure_name);

void perform(Session& session, const Command& command);

}  // namespace wayfield::app
