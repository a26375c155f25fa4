#include "disk/manifest.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "disk/files.hpp"

namespace wayfield {
namespace {

enum LockedByte { kTurnByte, kUseByte };

// Locks of fcntl also hold between the nodes of a cluster, and end with their process.
bool set_lock(int file, LockedByte byte, short type, int command) {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = byte;
  range.l_len = 1;
  while (fcntl(file, command, &range) != 0) {
    if (errno != EINTR) return false;
  }
  return true;
}

std::string lines_of(const Manifest::Entries& entries) {
  std::string text;
  for (const auto& [name, group, hash] : entries) text += concat({hash, "\t", group, "\t", name, "\n"});
  return text;
}

bool stays_inside(const std::filesystem::path& name) {
  return !name.empty() && name.is_relative() && std::count(name.begin(), name.end(), "..") == 0;
}

}  // namespace

Manifest::Turn::Turn(const Manifest& manifest)
    : manifest_(&manifest), is_locked_(set_lock(manifest.file_, kTurnByte, F_WRLCK, F_SETLKW)) {
  ++manifest.turns_;
}

Manifest::Turn::~Turn() {
  if (--manifest_->turns_ == 0) set_lock(manifest_->file_, kTurnByte, F_UNLCK, F_SETLK);
}

Manifest::Manifest(const std::filesystem::path& folder)
    : path_(path_in(folder)), file_(open(path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666)) {
  if (file_ < 0) fail_to("write", path_);
}

Manifest::~Manifest() { close(file_); }

Manifest::Entries Manifest::read() const {
  std::string text;
  std::array<char, 1 << 14> block{};
  while (const ssize_t count = pread(file_, block.data(), block.size(), static_cast<off_t>(text.size()))) {
    if (count < 0) fail_to("read", path_);
    text.append(block.data(), count);
  }
  Entries entries;
  // A line that cannot be read only makes its file count as the user's.
  for (const std::string& line : split(text, '\n')) {
    const std::vector<std::string> fields = split(trim(line), '\t');
    if (fields.size() == 3 && stays_inside(fields[2])) entries.insert({fields[2], fields[1], fields[0]});
  }
  return entries;
}

void Manifest::append(const Entries& entries) const {
  write_at(lseek(file_, 0, SEEK_END), '\n' + lines_of(entries));  // the last line may have been cut off
}

// In place, because a new file would not carry the locks.
void Manifest::replace(const Entries& entries) const {
  const std::string text = lines_of(entries);
  write_at(0, text);
  if (ftruncate(file_, static_cast<off_t>(text.size())) != 0) fail_to("write", path_);
}

bool Manifest::occupy(const Turn& turn) const {
  const bool is_alone = turn.is_locked() && set_lock(file_, kUseByte, F_WRLCK, F_SETLK);
  set_lock(file_, kUseByte, F_RDLCK, F_SETLK);
  return is_alone;
}

void Manifest::write_at(size_t offset, const std::string& text) const {
  for (size_t done = 0; done < text.size();) {
    const ssize_t count =
        pwrite(file_, text.data() + done, text.size() - done, static_cast<off_t>(offset + done));
    if (count <= 0) fail_to("write", path_);
    done += count;
  }
}

}  // namespace wayfield
