#include "disk/files.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <mutex>
#include <random>
#include <set>

#include "import/decoders/text_file.hpp"
#include "numeric/hash.hpp"

namespace wayfield {
namespace {

namespace fs = std::filesystem;

// One file may have many paths, through links or on a disk that ignores case.
using FileIdentity = std::optional<std::pair<dev_t, ino_t>>;

FileIdentity identity_of(const fs::path& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 ? FileIdentity({status.st_dev, status.st_ino}) : std::nullopt;
}

std::mutex inputs_mutex;
std::set<FileIdentity> files_read;

void read_blocks(const fs::path& path, const TextSink& take) {
  std::ifstream file(path, std::ios::binary);
  if (!file) fail_to("read", path);
  std::array<char, 1 << 16> block{};
  while (file.read(block.data(), block.size()) || file.gcount() > 0)
    take({block.data(), static_cast<size_t>(file.gcount())});
  if (file.bad()) fail_to("read", path);
}

}  // namespace

void fail_to(std::string_view action, const fs::path& path, std::error_code cause) {
  throw InputError(concat({"Cannot ", action, " '", path.string(), "': ", cause.message(), "."}));
}

std::string read_file(const fs::path& path, FileSize size) {
  std::error_code unknown;  // as for a pipe
  const auto length = fs::file_size(path, unknown);
  if (size == FileSize::limited && !unknown) check_file_size(length);
  std::string bytes;
  bytes.reserve(unknown ? 0 : length);
  read_blocks(path, [&](std::string_view block) {
    bytes += block;
    if (size == FileSize::limited) check_file_size(bytes.size());
  });
  const std::lock_guard lock(inputs_mutex);
  if (const FileIdentity identity = identity_of(path)) files_read.insert(identity);
  return bytes;
}

bool is_input(const fs::path& path) {
  const std::lock_guard lock(inputs_mutex);
  return files_read.contains(identity_of(path));
}

void forget_input(const fs::path& path) {
  const std::lock_guard lock(inputs_mutex);
  files_read.erase(identity_of(path));
}

std::string hash_of_file(const fs::path& path) {
  Hash hash;
  read_blocks(path, [&](std::string_view block) { hash.add_bytes(block); });
  return hash.hex();
}

void create_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) fail_to("create the folder", folder, error);
}

void prepare_folder(const fs::path& folder) {
  create_folder(folder);
  const fs::path probe = folder / (".wayfield-probe-" + unique_word());
  if (!std::ofstream(probe)) fail_to("write in", folder);
  std::error_code ignored;
  fs::remove(probe, ignored);
}

void stream_file(const fs::path& path, const TextSource& source, const fs::path& name_in_errors) {
  std::ofstream file(path, std::ios::binary);
  if (!file) fail_to("write", name_in_errors);
  source([&](std::string_view piece) {
    if (!(file << piece)) fail_to("write", name_in_errors);
  });
  file.close();
  if (!file) fail_to("write", name_in_errors);
}

void move_file(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::rename(from, to, error);
  if (error) fail_to("write", to, error);
}

void write_file(const fs::path& path, const std::string& bytes) {
  const fs::path partial = concat({path.string(), ".", unique_word(), ".partial"});
  try {
    stream_file(
        partial, [&](const TextSink& sink) { sink(bytes); }, path);
    move_file(partial, path);
  } catch (const InputError&) {
    std::error_code ignored;
    fs::remove(partial, ignored);
    throw;
  }
}

void remove_partial_files(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::path& file : files_in(folder, ".partial")) {
    if (parse_number(split(file.stem().string(), '.').back())) fs::remove(file, ignored);
  }
}

std::string unique_word() { return std::to_string(std::random_device()()); }

bool is_taken(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

fs::path free_path(const fs::path& wanted) {
  fs::path path = wanted;
  for (int copy = 2; is_taken(path); ++copy)
    path.replace_filename(
        concat({wanted.stem().string(), "-", std::to_string(copy), wanted.extension().string()}));
  return path;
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
