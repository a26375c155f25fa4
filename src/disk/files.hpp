#pragma once

#include <filesystem>
#include <string>

namespace wayfield {

// Each throws InputError, naming the file and the cause.
std::string read_file(const std::filesystem::path& path);
// Called before the work, so that a bad folder does not cost a result.
void prepare_folder(const std::filesystem::path& folder);
// A file appears whole or not at all.
void write_file(const std::filesystem::path& path, const std::string& bytes);

bool file_exists(const std::filesystem::path& path);

}  // namespace wayfield
