// The list of the files that Wayfield wrote in a folder. Its own file also carries the folder's locks.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <tuple>

namespace wayfield {

// A process loses its locks when it closes the file anywhere, so it must open each manifest only once.
class Manifest {
 public:
  struct Entry {
    std::string name;  // within the folder
    std::string group;
    std::string hash;

    bool operator<(const Entry& other) const {
      return std::tie(name, group, hash) < std::tie(other.name, other.group, other.hash);
    }
  };
  using Entries = std::set<Entry>;

  // Other processes wait for their turn until this is destroyed. Turns may be nested.
  class Turn {
   public:
    explicit Turn(const Manifest& manifest);
    Turn(const Turn&) = delete;
    ~Turn();

    // False on a file system without locks.
    bool is_locked() const { return is_locked_; }

   private:
    const Manifest* manifest_;
    bool is_locked_;
  };

  static std::filesystem::path path_in(const std::filesystem::path& folder) {
    return folder / ".wayfield-files";
  }

  // Creates the file if it is missing.
  explicit Manifest(const std::filesystem::path& folder);
  Manifest(const Manifest&) = delete;
  ~Manifest();

  Entries read() const;
  void append(const Entries& entries) const;
  void replace(const Entries& entries) const;
  // Marks the folder as in use until this is destroyed. Returns true if no other process can be using it.
  bool occupy(const Turn& turn) const;

 private:
  void write_at(size_t offset, const std::string& text) const;

  std::filesystem::path path_;
  int file_;
  mutable int turns_ = 0;
};

}  // namespace wayfield
