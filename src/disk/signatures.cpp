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
    {".csv", "panel,title,series,x,y,low,high,value", ""},
    {".json", "{\n  \"format\": ", "\n  \"sweep\": \""},
    {".shard", "{\"format\":", "\"shard\":"},
    {".runs", "wayfield stored runs\n", ""},
    {".done", "", "/"}};

// Writing a group takes minutes at most, so a file of another time has been edited, or is the user's.
bool is_written_at(const fs::path& path, fs::file_time_type time) {
  std::error_code missing;
  const fs::file_time_type own = fs::last_write_time(path, missing);
  return !missing && std::chrono::abs(own - time) <= std::chrono::minutes(10);
}

// The time at which most of these files were written. There must be one.
fs::file_time_type usual_time(const std::vector<fs::path>& paths) {
  std::vector<fs::file_time_type> times;
  for (std::error_code ignored; const fs::path& path : paths)
    times.push_back(fs::last_write_time(path, ignored));
  std::sort(times.begin(), times.end());
  return times[(times.size() - 1) / 2];
}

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
  std::vector<fs::path> figures;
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
      const bool is_figure = parts.size() == 1 &&
                             (path.extension() == ".svg" || path.extension() == ".csv") &&
                             has_signature(path);
      if (is_figure) figures.push_back(path);
      if (is_figure || (parts.size() == 2 && path.extension() == ".csv" && has_column(path, parts[1])))
        own[path.filename().string()] |= is_main && fits;
    }
  }
  // A table may be anyone's, unless it was written with one of the experiment's figures. Checks and sweeps
  // may have none, but have these.
  for (const char* name : {"report.html", "sweep.json"}) {
    if (figures.empty() && is_main && has_signature(folder / name)) figures.push_back(folder / name);
  }
  if (figures.empty()) return;
  const fs::file_time_type time = usual_time(figures);
  for (const auto& [name, is_in_group] : own) {
    if (is_written_at(folder / name, time)) found[name] |= is_in_group;
  }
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
    if (is_site || (!name.ends_with(".svg") && !name.ends_with(".csv") && has_signature(folder / name)))
      found[name] = true;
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
  std::vector<fs::path> group;
  for (const auto& [name, is_in_group] : found) {
    if (is_in_group && file_exists(folder / name)) group.push_back(folder / name);
  }
  const fs::file_time_type time = usual_time(group);
  std::erase_if(found, [&](const auto& file) {
    const bool is_older_result = !file.second && fs::last_write_time(folder / file.first, ignored) < time;
    return !is_older_result && !is_written_at(folder / file.first, time);
  });
  return found;
}

}  // namespace wayfield
