#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "experiment/exports.hpp"

namespace wayfield::cli {

// Each throws InputError, naming the file and the cause.
std::string read_file(const std::filesystem::path& path);
// Called before the work, so that a bad folder does not cost a result.
void prepare_folder(const std::filesystem::path& folder);
// A file appears whole or not at all.
void write_files(const std::filesystem::path& folder, std::span<const Export> files);

bool exists(const std::string& path);

}  // namespace wayfield::cli
