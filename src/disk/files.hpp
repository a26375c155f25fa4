// Reads and writes files and folders. A failure throws InputError, naming the file and the cause.
#pragma once

#include <cerrno>
#include <filesystem>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "base/text_source.hpp"

namespace wayfield {

enum class FileSize { limited, any };

[[noreturn]] void fail_to(std::string_view action, const std::filesystem::path& path,
                          std::error_code cause = {errno, std::generic_category()});

// The file is remembered as an input, which an OutputFolder never replaces or removes.
std::string read_file(const std::filesystem::path& path, FileSize size = FileSize::limited);
bool is_input(const std::filesystem::path& path);
void forget_input(const std::filesystem::path& path);
std::string hash_of_file(const std::filesystem::path& path);

void create_folder(const std::filesystem::path& folder);
// Call this before the work starts, so that a bad folder does not cost a result.
void prepare_folder(const std::filesystem::path& folder);
// These three replace whatever is there, so commands write through an OutputFolder.
void stream_file(const std::filesystem::path& path, const TextSource& source,
                 const std::filesystem::path& name_in_errors);
void move_file(const std::filesystem::path& from, const std::filesystem::path& to);
// The file appears whole or not at all.
void write_file(const std::filesystem::path& path, const std::string& bytes);
// Removes what write_file left when it was killed. No other process may be writing there.
void remove_partial_files(const std::filesystem::path& folder);

// Tasks on several machines may write in one folder at once.
std::string unique_word();
// Unlike file_exists, this is also true of a broken link.
bool is_taken(const std::filesystem::path& path);
// Returns the path if it is not taken, or else the first free one of NAME-2, NAME-3 and so on.
std::filesystem::path free_path(const std::filesystem::path& wanted);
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
