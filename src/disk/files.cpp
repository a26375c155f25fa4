#include "disk/files.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <random>

#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(std::string_view action, const fs::path& path, std::error_code cause) {
  throw InputError(concat({"Cannot ", action, " '", path.string(), "': ", cause.message(), "."}));
}

std::error_code last_error() { return {errno, std::generic_category()}; }

// Tasks on several machines may write in one folder at once.
std::string unique_word() { return std::to_string(std::random_device()()); }

}  // namespace

void write_file(const fs::path& path, const std::string& bytes) {
  const fs::path partial = concat({path.string(), ".", unique_word(), ".partial"});
  std::ofstream file(partial, std::ios::binary);
  file << bytes;
  file.close();
  std::error_code error = file ? std::error_code() : last_error();
  if (!error) fs::rename(partial, path, error);
  if (!error) return;
  std::error_code ignored;
  fs::remove(partial, ignored);
  fail("write", path, error);
}

std::string read_file(const fs::path& path, FileSize size) {
  std::error_code unknown;  // as for a pipe
  const auto length = fs::file_size(path, unknown);
  if (size == FileSize::limited && !unknown) check_file_size(length);
  std::ifstream file(path, std::ios::binary);
  if (!file) fail("read", path, last_error());
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (file.read(block.data(), block.size()) || file.gcount() > 0) {
    bytes.append(block.data(), file.gcount());
    if (size == FileSize::limited) check_file_size(bytes.size());
  }
  if (file.bad()) fail("read", path, last_error());
  return bytes;
}

void prepare_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) fail("create the folder", folder, error);
  const fs::path probe = folder / (".wayfield-probe-" + unique_word());
  if (!std::ofstream(probe)) fail("write in", folder, last_error());
  fs::remove(probe, error);
}

std::vector<fs::path> files_in(const fs::path& folder, std::string_view extension, bool with_subfolders) {
  std::vector<fs::path> files;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (with_subfolders && entry.is_directory(ignored) && !entry.is_symlink(ignored)) {
      for (const fs::path& file : files_in(entry.path(), extension, true)) files.push_back(file);
    }
    if (entry.is_regular_file(ignored) && (extension.empty() || entry.path().extension() == extension))
      files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

bool file_exists(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

}  // namespace wayfield
