// Files compiled into the program.
#pragma once

#include <span>
#include <string_view>

namespace wayfield {

struct Asset {
  std::string_view path;
  std::string_view bytes;
};

// The files of assets/ and the studies' prose and data, each named FOLDER/FILE. The build generates this.
std::span<const Asset> project_assets();

std::string_view asset(std::string_view path, std::span<const Asset> assets = project_assets());

std::string_view wayfield_version();

}  // namespace wayfield
