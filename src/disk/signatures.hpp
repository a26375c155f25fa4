// Knows Wayfield's files by their names and contents, where no manifest lists them.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>

namespace wayfield {

// Whether a figure, a shard's file, a point or the main file of a group begins as Wayfield's do.
bool has_signature(const std::filesystem::path& path);

// The files that a release without manifests left in the folder, if `main_file` is one of them. Each is true
// if it was written with that file, and false if it is left from another experiment. `wanted` are today's
// names.
std::map<std::string, bool> earlier_files(const std::filesystem::path& folder, std::string_view main_file,
                                          std::span<const std::string> wanted);

}  // namespace wayfield
