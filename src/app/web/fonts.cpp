// The page needs the fonts too, so it hands them over and they are downloaded once.
#include <emscripten/bind.h>

#include <list>

#include "app/ui/app_assets.hpp"

namespace wayfield {
namespace {

std::vector<Asset>& given_fonts() {
  static std::vector<Asset> fonts;
  return fonts;
}

void add_font(const std::string& name, std::string bytes) {
  static std::list<std::pair<std::string, std::string>> kept;
  kept.emplace_back("fonts/" + name, std::move(bytes));
  given_fonts().push_back({kept.back().first, kept.back().second});
}

}  // namespace

std::span<const Asset> font_assets() { return given_fonts(); }

EMSCRIPTEN_BINDINGS(wayfield_fonts) { emscripten::function("addFont", &add_font); }

}  // namespace wayfield
