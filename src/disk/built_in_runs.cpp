#include "disk/built_in_runs.hpp"

#include "base/assets.hpp"
#include "base/text.hpp"

namespace wayfield {

// The build generates this.
std::span<const Asset> stored_run_assets();

std::string_view built_in_runs(std::string_view name) {
  for (const Asset& each : stored_run_assets()) {
    if (join(split(each.path, '_'), "-") == concat({name, ".runs"})) return each.bytes;
  }
  return {};
}

}  // namespace wayfield
