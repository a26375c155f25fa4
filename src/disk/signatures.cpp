#include "disk/signatures.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>

#include "base/assets.hpp"
#include "disk/files.hpp"

namespace wayfield {
namespace {

namespace fs = std::filesystem;

struct Signature {
  std::string_view name_end;
  std::string_view start;
  std::string_view within;
};

constexpr Signature kSignatures[] = {
    {"result.json", "{\n  \"format\": ", "\n  \"digest\": \""},
    {"claims.json", "{\n  \"format\": ", "\n  \"claims\": ["},
    {"sweep.json", "{\n  \"format\": ", "\n  \"sweep\": {"},
    {"marks.csv", "file,student,companion,exercise,", ",digest,link\n"},
    {"report.html", "<!doctype html>", "<title>Wayfield replication report"},
    {"index.html", "<!doctype html>", "<script id=\"own-companion\""},
    {".sh", "#!/bin/sh\n#SBATCH --job-name=wayfield-", ""},
    {".svg", "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" stroke-linejoin=\"round\"", ""},
    {".json", "{\n  \"format\": ", "\n  \"sweep\": \""},
    {".shard", "{\"format\":", "\"shard\":"},
    {".done", "", "/"}};

// Read apart from read_file, since these are no inputs.
std::string start_of(const fs::path& path, size_t length) {
  std::error_code unknown;
  const size_t size = fs::file_size(path, unknown);
  std::string bytes(unknown ? 0 : std::min(size, length), '\0');
  if (!bytes.empty()) std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes));
  return bytes;
}

std::string whole_of(const fs::path& path) { return start_of(path, std::string::npos); }

bool has_column(const fs::path& path, std::string_view column) {
  const std::vector<std::string> header = split(split(start_of(path, 4096), '\n').front(), ',');
  return std::count(header.begin(), header.end(), column) > 0;
}

// As assets/earlier-files.txt names it.
std::string experiment_of(const std::string& main_text) {
  if (main_text.find("\n  \"sweep\": {") != std::string::npos) return "sweep";
  constexpr std::string_view kKey = "\n    \"experiment\": \"";
  const size_t key = main_text.find(kKey);
  return key == std::string::npos ? "" : split(main_text.substr(key + kKey.size(), 100), '"').front();
}

// Adds the files of one line of the list.
void add_listed(std::map<std::string, bool>& found, const fs::path& folder, std::string_view items,
                bool is_main, const std::string& main_text) {
  std::map<std::string, bool> own;
  bool has_figure = false;
  for (const fs::path& path : files_in(folder, "")) {
    const std::string stem = path.stem().string();
    for (const std::string& item : split(items, ' ')) {
      const std::vector<std::string> parts = split(item, ':');
      const std::string start = parts[0].substr(0, parts[0].find_first_of("#*"));
      if (start == parts[0] ? stem != start : !stem.starts_with(start)) continue;
      const std::string rest = stem.substr(start.size());
      const bool fits = parts[0].ends_with('#') ? parse_number(rest).has_value()
                        : parts[0].ends_with('*')
                            ? main_text.find(concat({"\"", rest, "\""})) != std::string::npos
                            : true;
      const auto add = [&](const std::string& name) { own[name] = own[name] || (is_main && fits); };
      if (parts.size() == 2 && path.extension() == ".csv" && has_column(path, parts[1])) add(stem + ".csv");
      if (parts.size() == 2 || path.extension() != ".svg" || !has_signature(path)) continue;
      has_figure = true;
      add(stem + ".svg");
      if (has_column(folder / (stem + ".csv"), "series")) add(stem + ".csv");
    }
  }
  // Another experiment's tables may be anyone's, unless one of its figures is here too.
  if (!has_figure && !is_main) return;
  for (const auto& [name, is_in_group] : own) found[name] = found[name] || is_in_group;
}

// The bundler names the site's scripts and fonts after their contents, as in chunk-AB12CD34.js.
bool is_bundled(const fs::path& path) {
  const std::string tag = split(path.stem().string(), '-').back();
  return (path.extension() == ".js" || path.extension() == ".woff2") && tag != path.stem() &&
         tag.size() == 8 && tag.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567") == std::string::npos;
}

}  // namespace

bool has_signature(const fs::path& path) {
  return std::any_of(std::begin(kSignatures), std::end(kSignatures), [&](const Signature& each) {
    return path.string().ends_with(each.name_end) && start_of(path, each.start.size()) == each.start &&
           (each.within.empty() || whole_of(path).find(each.within) != std::string::npos);
  });
}

std::map<std::string, bool> earlier_files(const fs::path& folder, std::string_view main_file,
                                          std::span<const std::string> wanted) {
  const bool is_site = main_file == "index.html";
  std::error_code ignored;
  // A plan or a page alone may be the user's copy.
  if (!has_signature(folder / main_file) ||
      (main_file == "sweep.json" && !fs::is_empty(folder / "points", ignored)) ||
      (is_site && !file_exists(folder / "wayfield.wasm")))
    return {};
  std::map<std::string, bool> found{{std::string(main_file), true}};
  for (const std::string& name : wanted) {
    if (is_site || (!name.ends_with(".svg") && has_signature(folder / name))) found[name] = true;
  }
  if (is_site) {
    for (const fs::path& path : files_in(folder, "")) {
      if (is_bundled(path)) found[path.filename().string()] = true;
    }
  } else if (main_file == "result.json" || main_file == "claims.json") {
    const std::string main_text = whole_of(folder / main_file);
    const std::string experiment = main_file == "claims.json" ? "claims" : experiment_of(main_text);
    for (const std::string& line : split(asset("assets/earlier-files.txt"), '\n')) {
      if (line.empty() || line.starts_with('#') || line.starts_with("claims ") != (experiment == "claims"))
        continue;
      const std::vector<std::string> sides = split(line, '=');
      const std::vector<std::string> names = split(trim(sides.front()), ' ');
      add_listed(found, folder, trim(sides.back()), std::count(names.begin(), names.end(), experiment) > 0,
                 main_text);
    }
  }
  // Writing a group takes minutes at most, so a later file has been edited or is the user's.
  const auto latest = fs::last_write_time(folder / main_file, ignored) + std::chrono::minutes(10);
  std::erase_if(found,
                [&](const auto& file) { return fs::last_write_time(folder / file.first, ignored) > latest; });
  return found;
}

}  // namespace wayfield
