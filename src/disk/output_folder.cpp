#include "disk/output_folder.hpp"

#include <algorithm>
#include <iostream>

#include "disk/files.hpp"
#include "disk/signatures.hpp"

namespace wayfield {
namespace {

namespace fs = std::filesystem;
using Entries = Manifest::Entries;

// The group of files that may be replaced, but are never removed.
constexpr std::string_view kKeptFiles = "kept";
constexpr std::string_view kDraftPrefix = ".wayfield-draft-";
constexpr std::string_view kAdvice = " Move it, or choose another folder for --out.";

bool lists(const Entries& entries, std::string_view name) {
  return std::any_of(entries.begin(), entries.end(), [&](const auto& entry) { return entry.name == name; });
}

bool is_plain_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(fs::symlink_status(path, ignored));
}

bool is_as_written(const fs::path& folder, const Entries& entries, const std::string& name) {
  if (!lists(entries, name) || !is_plain_file(folder / name)) return false;
  const std::string hash = hash_of_file(folder / name);
  return std::any_of(entries.begin(), entries.end(),
                     [&](const auto& entry) { return entry.name == name && entry.hash == hash; });
}

Entries with_earlier_files(Entries entries, const fs::path& folder, std::string_view group,
                           std::span<const std::string> names) {
  if (lists(entries, group)) return entries;
  for (const auto& [name, is_in_group] : earlier_files(folder, group, names)) {
    if (!lists(entries, name) && is_plain_file(folder / name))
      entries.insert({name, std::string(is_in_group ? group : kKeptFiles), hash_of_file(folder / name)});
  }
  return entries;
}

std::string not_ours(const fs::path& path) {
  return concat({"'", path.string(), "' is in the way, and Wayfield has no record of writing it."});
}

// Says why the first name that may not be written is taken. Empty if there is none.
std::string obstacle(const fs::path& folder, const Entries& entries, std::span<const std::string> names) {
  for (const std::string& name : names) {
    const fs::path path = folder / name;
    std::error_code ignored;
    for (fs::path above = fs::path(name).parent_path(); above.has_filename(); above = above.parent_path()) {
      if (is_taken(folder / above) && !fs::is_directory(folder / above, ignored))
        return not_ours(folder / above);
    }
    if (!is_taken(path)) continue;
    if (is_input(path))
      return concat({"'", path.string(), "' is an input of this command, and a result has the same name."});
    if (!lists(entries, name)) return not_ours(path);
    if (!is_as_written(folder, entries, name))
      return concat({"'", path.string(), "' is in the way, and has been changed since Wayfield wrote it."});
  }
  return "";
}

// New files wait here until all are whole, so that a failure leaves the earlier result as it was.
class Draft {
 public:
  explicit Draft(const fs::path& folder) : path_(folder / concat({kDraftPrefix, unique_word()})) {}
  Draft(const Draft&) = delete;
  ~Draft() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }

  // A process that was killed leaves its draft behind.
  static void remove_all_in(const fs::path& folder) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
      if (entry.path().filename().string().starts_with(kDraftPrefix)) fs::remove_all(entry.path(), ignored);
    }
  }

 private:
  fs::path path_;
};

// Removes the group's files that were not written again, and returns what is still to be listed.
Entries without_stale_files(const fs::path& folder, const Entries& earlier, std::string_view group,
                            const Entries& written) {
  // Whoever analyses one of a result's files is likely to want the others next.
  const bool is_source = std::any_of(earlier.begin(), earlier.end(), [&](const auto& entry) {
    return entry.group == group && is_input(folder / entry.name);
  });
  Entries left = written;
  std::vector<std::string> removed;
  for (Manifest::Entry entry : earlier) {
    if (lists(written, entry.name) || !is_taken(folder / entry.name)) continue;
    std::error_code ignored;
    if (entry.group == group && !is_source && is_as_written(folder, earlier, entry.name) &&
        fs::remove(folder / entry.name, ignored)) {
      removed.push_back(entry.name);
      continue;
    }
    if (entry.group == group) entry.group = kKeptFiles;
    left.insert(entry);
  }
  if (!removed.empty())
    std::cerr << "wayfield: Removed what was left of the earlier result in " << folder.string() << ": "
              << join(removed, ", ") << ".\n";
  return left;
}

}  // namespace

std::vector<std::string> file_names(std::span<const Export> files) {
  std::vector<std::string> names;
  for (const Export& file : files) names.push_back(file.file_name);
  return names;
}

OutputFolder::OutputFolder(fs::path path) : path_(std::move(path)) {
  if (is_wanted()) prepare_folder(path_);
}

const Manifest& OutputFolder::manifest() { return manifest_ ? *manifest_ : manifest_.emplace(path_); }

void OutputFolder::check(std::string_view group, std::span<const std::string> names) {
  if (!is_wanted()) return;
  // A refusal leaves no manifest in the user's folder. A writer makes one before any other file.
  const auto is_listed = [&] { return is_taken(Manifest::path_in(path_)); };
  std::string problem =
      is_listed() ? "" : obstacle(path_, with_earlier_files({}, path_, group, names), names);
  if (is_listed()) {
    const Manifest::Turn turn(manifest());
    problem = obstacle(path_, with_earlier_files(manifest().read(), path_, group, names), names);
  }
  if (!problem.empty()) throw InputError(concat({problem, kAdvice}));
}

void OutputFolder::write(std::string_view group, std::span<const Export> files) {
  if (!is_wanted()) return;
  const Manifest::Turn turn(manifest());
  if (turn.is_locked()) Draft::remove_all_in(path_);
  const Draft draft(path_);
  Entries written;
  for (const Export& file : files) {
    const fs::path path = draft.path() / file.file_name;
    create_folder(path.parent_path());
    stream_file(path, file.write, path_ / file.file_name);
    written.insert({file.file_name, std::string(group), hash_of_file(path)});
  }
  const std::vector<std::string> names = file_names(files);
  const Entries listed = manifest().read();
  Entries earlier = with_earlier_files(listed, path_, group, names);
  if (const std::string problem = obstacle(path_, earlier, names); !problem.empty()) {
    const fs::path aside = free_path(path_ / "wayfield-result");
    Manifest(draft.path()).replace(written);
    move_file(draft.path(), aside);
    throw InputError(concat({problem, " So the results are in '", aside.string(), "' instead."}));
  }
  // An earlier release's marks have no other file whose age could show that a teacher has edited them.
  if (group == kMarkFiles && !lists(listed, group) && lists(earlier, group) &&
      !is_as_written(path_, written, std::string(group))) {
    const fs::path kept = free_path(path_ / "marks-earlier.csv");
    move_file(path_ / group, kept);
    std::cerr << "wayfield: The earlier marks differ, and may have been edited, so they are kept as "
              << kept.string() << ".\n";
  }
  // Both the old and the new are listed first, so that either is known after a kill.
  manifest().append(earlier);
  manifest().append(written);
  for (const Manifest::Entry& entry : written) {
    create_folder((path_ / entry.name).parent_path());
    move_file(draft.path() / entry.name, path_ / entry.name);
  }
  manifest().replace(without_stale_files(path_, earlier, group, written));
}

void OutputFolder::check_shard(const std::string& name) const {
  if (is_taken(path_ / name) && !(is_plain_file(path_ / name) && has_signature(path_ / name)))
    throw InputError(concat({not_ours(path_ / name), kAdvice}));
}

void OutputFolder::write_shard(const std::string& name, const std::string& bytes) const {
  check_shard(name);
  write_file(path_ / name, bytes);
}

void OutputFolder::occupy(const std::function<void(bool is_alone)>& take) {
  const Manifest::Turn turn(manifest());
  take(manifest().occupy(turn));
}

}  // namespace wayfield
