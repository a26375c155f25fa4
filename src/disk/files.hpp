// Reads and writes files and folders. A failure throws InputError, naming the file and the cause.
#pragma once

#include <filesystem>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {

enum class FileSize { limited, any };

std::string read_file(const std::filesystem::path& path, FileSize size = FileSize::limited);
// Call this before the work starts, so that a bad folder does not cost a result.
void prepare_folder(const std::filesystem::path& folder);
// A file appears whole or not at all.
void write_file(const std::filesystem::path& path, const std::string& bytes);

bool file_exists(const std::filesystem::path& path);
// Lists the files with that extension (all, if it is empty) in order. A missing folder has none.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder, std::string_view extension,
                                            bool with_subfolders = false);

// Hands the file's bytes to `read`, and puts its name before any complaint.
template <class Read>
auto read_as(const std::filesystem::path& path, Read read, FileSize size = FileSize::limited) {
  const std::string bytes = read_file(path, size);
  try {
    return read(bytes);
  } catch (const InputError& error) {
    throw InputError(concat({path.string(), ": ", error.what()}));
  }
}

}  // namespace wayfield
