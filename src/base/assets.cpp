#include "base/assets.hpp"

#include <stdexcept>
#include <string>

namespace wayfield {

std::string_view asset(std::string_view path, std::span<const Asset> assets) {
  for (const Asset& entry : assets) {
    if (entry.path == path) return entry.bytes;
  }
  throw std::logic_error("no asset " + std::string(path));
}

std::string_view wayfield_version() { return WAYFIELD_VERSION; }

}  // namespace wayfield
