// The folder of --out. Nothing in it is replaced or removed unless Wayfield wrote it, it has not changed
// since, and this command did not read it.
#pragma once

#include "disk/manifest.hpp"
#include "experiment/simulation.hpp"

namespace wayfield {

// Files that are written together, and replace the last such group. A group is named after its main file.
inline constexpr std::string_view kResultFiles = "result.json";
inline constexpr std::string_view kCheckFiles = "claims.json";
inline constexpr std::string_view kRunFiles = "stored.runs";
inline constexpr std::string_view kMarkFiles = "marks.csv";
inline constexpr std::string_view kSiteFiles = "index.html";
inline constexpr std::string_view kPlanFiles = "sweep.json";
inline constexpr std::string_view kSlurmFiles = "array.sh";

std::vector<std::string> file_names(std::span<const Export> files);

class OutputFolder {
 public:
  // Creates the folder. If the path is empty, nothing is ever checked or written.
  explicit OutputFolder(std::filesystem::path path);

  const std::filesystem::path& path() const { return path_; }
  bool is_wanted() const { return !path_.empty(); }

  // Throws InputError if a file is in the way of one of these names. Call this before the work.
  void check(std::string_view group, std::span<const std::string> names);
  // Writes the files, and removes the rest of their group. If a file is in their way, they all go to a new
  // subfolder, and an InputError says so.
  void write(std::string_view group, std::span<const Export> files);

  // Thousands of tasks may each write a shard's file, so these are known by their contents and not listed.
  void check_shard(const std::string& name) const;
  void write_shard(const std::string& name, const std::string& bytes) const;

  // Marks the folder as in use, and calls `take` while other processes wait.
  void occupy(const std::function<void(bool is_alone)>& take);

 private:
  const Manifest& manifest();

  std::filesystem::path path_;
  std::optional<Manifest> manifest_;
};

}  // namespace wayfield
