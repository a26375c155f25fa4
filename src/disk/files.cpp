#include "disk/files.hpp"

#include <array>
#include <cerrno>
#include <fstream>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/text_file.hpp"

namespace wayfield {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(std::string_view action, const fs::path& path, std::error_code cause) {
  throw InputError(concat({"Cannot ", action, " '", path.string(), "': ", cause.message(), "."}));
}

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

void write_file(const fs::path& path, const std::string& bytes) {
  const fs::path partial = path.string() + ".partial";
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

std::string read_file(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) fail("read", path, last_error());
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (file.read(block.data(), block.size()) || file.gcount() > 0) {
    bytes.append(block.data(), file.gcount());
    check_file_size(bytes.size());
  }
  if (file.bad()) fail("read", path, last_error());
  return bytes;
}

void prepare_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) fail("create the folder", folder, error);
  const fs::path probe = folder / ".wayfield-probe";
  if (!std::ofstream(probe)) fail("write in", folder, last_error());
  fs::remove(probe, error);
}

bool file_exists(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

}  // namespace wayfield
