#include "disk/loading.hpp"

#include <algorithm>
#include <iostream>
#include <set>

#include "disk/files.hpp"
#include "editing/edits.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "formats/task_file.hpp"
#include "import/decoders/decode.hpp"
#include "import/open.hpp"
#include "import/schemas/mazes.hpp"
#include "import/schemas/sorters.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

bool is_among(const std::vector<std::string>& names, const std::string& name) {
  return std::count(names.begin(), names.end(), name) > 0;
}

// A file, the files of a folder, or several of either with commas between them.
std::vector<std::string> paths_in(const std::string& value) {
  std::vector<std::string> parts = split(value, ',');
  for (std::string& part : parts) part = trim(part);
  if (file_exists(value) || std::none_of(parts.begin(), parts.end(), file_exists)) parts = {value};
  std::vector<std::string> paths;
  for (const std::string& part : parts) {
    std::error_code ignored;
    const size_t before = paths.size();
    if (!std::filesystem::is_directory(part, ignored)) paths.push_back(part);
    for (const std::filesystem::path& file : files_in(part, "")) {
      if (!file.filename().string().starts_with('.')) paths.push_back(file.string());
    }
    if (paths.size() == before) throw InputError(part + " holds no files.");
  }
  return paths;
}

// A sorter keeps each spike's cluster, and much else, in files beside that of the times. Those that are never
// read are only named.
std::vector<Dataset> load_files(const Parameter& parameter, const std::string& value) {
  if (parameter.schema == Schema::layouts && !file_exists(value) && is_among(built_in_maze_names(), value))
    return {decode(value, write_maze_file(read_maze_spec(value), MazeFormat::posts))};
  std::vector<std::string> paths = parameter.takes_several_files() ? paths_in(value) : std::vector{value};
  std::set<std::string> unread;
  for (const std::string& path : std::vector(paths)) {
    if (parameter.schema != Schema::spikes || sorter_part(path) != SorterPart::times) continue;
    const std::filesystem::path folder = std::filesystem::path(path).parent_path();
    const bool is_curated =
        file_exists(folder / "spike_clusters.npy") || file_exists(folder / "spikes.clusters.npy");
    for (const std::filesystem::path& file : files_in(folder / ".", "")) {
      const std::string beside = path.substr(0, path.rfind('/') + 1) + file.filename().string();
      if (!is_sorted_with(path, beside)) continue;
      if (!is_among(paths, beside)) paths.push_back(beside);
      const SorterPart part = sorter_part(beside);
      if (part == SorterPart::none || part == SorterPart::other ||
          (part == SorterPart::templates && is_curated))
        unread.insert(beside);
    }
  }
  std::vector<Dataset> files;
  for (const std::string& path : paths)
    files.push_back(unread.contains(path) ? Dataset{path} : load_dataset(path, path));
  return files;
}

void set_or_load(Document& document, std::string_view name, const std::string& text) {
  document.set(name, loaded_value(document.parameter(name), text));
}

// If `text` names a file, returns the spec of the maze in that file.
std::string maze_spec_of(const Parameter& parameter, const std::string& text) {
  if (is_among(built_in_maze_names(), text) || parameter.find_word(text) != nullptr) return text;
  const bool looks_like_path =
      text.find_first_of("./") != std::string::npos && (!is_spelled_out(text) || text.ends_with(".txt"));
  if (!file_exists(text) && !looks_like_path) return text;
  const MazeFile file = read_as(text, read_maze);
  if (!file.note.empty()) std::cerr << "wayfield: " << text << ": " << file.note << '\n';
  return write_maze_spec(file.maze);
}

}  // namespace

Document open_document(const std::string& argument, int format) {
  if (is_among(catalogue().names(), argument)) return catalogue().open(argument, format);
  if (!file_exists(argument)) {
    if (looks_like_link(argument)) return read_link(argument, catalogue());
    if (argument.find('.') == std::string::npos && !argument.starts_with('/'))
      return catalogue().open(argument);
  }
  return read_as(argument, [&](const std::string& bytes) {
    return open_file(argument, bytes, Document(catalogue().home()), catalogue());
  });
}

std::string maze_specs_of(const Parameter& parameter, const std::string& list) {
  std::vector<std::string> specs = split(list, ',');
  for (std::string& spec : specs) spec = maze_spec_of(parameter, spec);
  return join(specs, ",");
}

std::string loaded_value(const Parameter& parameter, const std::string& text) {
  if (parameter.kind == Kind::script && parameter.find_word(text) == nullptr &&
      (file_exists(text) || names_script_file(text) || text.find_first_of(" \n(=") == std::string::npos))
    return read_file(text);
  if (parameter.kind == Kind::task && parameter.find_word(text) == nullptr &&
      text.find('{') == std::string::npos) {
    if (text.find("floor:") != std::string::npos || text.find("pool:") != std::string::npos) return text;
    if (const std::optional<std::string> arena = load_arena(text)) return *arena;
    if (!lower_case(text).ends_with(".json")) return maze_spec_of(parameter, text);
    return read_as(text, [](const std::string& bytes) { return canonical_task(bytes); });
  }
  if (parameter.kind == Kind::arena) return load_arena(text).value_or(text);
  if (parameter.kind != Kind::maze) return text;
  return parameter.is_list && !file_exists(text) ? maze_specs_of(parameter, text)
                                                 : maze_spec_of(parameter, text);
}

GridMaze load_maze(const std::string& text) { return read_maze_spec(maze_spec_of({}, text)); }

std::optional<std::string> load_arena(const std::string& text) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(text, ignored)) return {};
  return read_as(text, [](const std::string& bytes) {
    return kind_of_text(bytes) == FileKind::arena ? std::optional(read_arena_json(bytes)) : std::nullopt;
  });
}

Document with_loaded(Document document, const Settings& settings) {
  const auto is_own = [&](const std::string& name) {
    const Parameter* parameter = document.experiment().find(name);
    return parameter != nullptr && (parameter->role == Role::script || parameter->schema == Schema::features);
  };
  bool has_own = false;
  for (const auto& [name, text] : settings) {
    if (is_own(name)) set_or_load(document, name, text);
    has_own = has_own || is_own(name);
  }
  if (has_own) document = with_user_model_listed(document, true);
  // A task comes before the parameters that it declares.
  Settings ordered = model_first(settings, document.experiment());
  std::stable_partition(ordered.begin(), ordered.end(), [&](const auto& setting) {
    return document.experiment().has(Role::task) &&
           setting.first == document.experiment().parameter(Role::task).name;
  });
  for (const auto& [name, text] : ordered) {
    if (!is_own(name)) set_or_load(document, name, text);
  }
  if (!has_own) return document;
  const auto lists = [&](Role list, ParameterKey own) {
    return document.experiment().has(list) &&
           is_among(split(document.text(list), ','), document.experiment().parameter(own).name);
  };
  const bool is_left_out = (document.has_value(Role::script) && !lists(Role::learners, Role::script) &&
                            !lists(Role::codes, Role::script)) ||
                           (document.has_value(Schema::features) && !lists(Role::codes, Schema::features));
  return is_left_out ? with_user_model_listed(document, false) : document;
}

void replace_maze(Document& document, const std::string& text) {
  const Parameter* maze = document.experiment().find(Role::maze);
  if (maze != nullptr && maze->is_list) return set_or_load(document, maze->name, text);
  if (const std::optional<std::string> arena = load_arena(text)) {
    if (maze != nullptr)
      throw InputError(
          concat({text, " is an arena, and ", document.experiment().name, " needs a grid maze."}));
    return void(document = with_arena(document, *arena));
  }
  if (document.experiment().script_kind != ScriptKind::maze && is_among(built_in_arena_names(), text))
    return void(document = with_arena(document, text));
  document = with_maze(document, maze_spec_of({}, text));
}

FileFinder files_beside(const std::string& path) {
  return [folder = std::filesystem::path(path).parent_path()](const std::string& name) {
    const std::filesystem::path within = std::filesystem::path(name).lexically_normal();
    std::error_code ignored;
    const bool is_there = !within.empty() && within.is_relative() && *within.begin() != ".." &&
                          std::filesystem::is_regular_file(folder / within, ignored);
    return is_there ? std::optional(read_file(folder / within)) : std::nullopt;
  };
}

Companion load_companion(const std::string& path) {
  return read_as(
      path, [&](const std::string& bytes) { return read_companion(bytes, catalogue(), files_beside(path)); });
}

Dataset load_dataset(const std::filesystem::path& path, const std::string& name) {
  return read_as(path, [&](const std::string& bytes) { return decode(name, bytes); });
}

void attach_named_files(Document& document) {
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string path = document.text(parameter.name);
    if (parameter.kind == Kind::file && parameter.find_word(path) == nullptr &&
        !document.files.contains(path))
      document = with_files(document, parameter.name, path, load_files(parameter, path));
  }
}

}  // namespace wayfield
