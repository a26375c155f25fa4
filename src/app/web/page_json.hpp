// What web/ is sent. web/types.d.ts describes the same shapes.
#pragma once

#include "app/model/page.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

std::string page_json(const Page& page);
std::string mirrors_json(std::span<const Mirror> mirrors);

}  // namespace wayfield::app
