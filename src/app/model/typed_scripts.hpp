// The script that was last typed in each place outside an exercise, as the host keeps it.
#pragma once

#include "app/model/host.hpp"
#include "teaching/hand_in.hpp"

namespace wayfield::app {

TypedScript typed_at(const Host& host, const std::string& place);
void keep_typed(Host& host, const std::string& place, const TypedScript& script);
// In any of those places. Empty if there is none.
std::string last_typed(const Host& host);
void forget_typed(Host& host);

// Earlier releases kept one text for the whole site. This hands it over, once, if it was typed over
// `document`.
std::string take_earlier_script(Host& host, Document document);

}  // namespace wayfield::app
