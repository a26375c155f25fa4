#include "disk/loading.hpp"

#include <algorithm>
#include <iostream>

#include "disk/files.hpp"
#include "editing/edits.hpp"
#include "formats/binary_files.hpp"
#include "formats/layout_set.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/link.hpp"
#include "serialising/opening.hpp"
#include "unpacking/unpack.hpp"

namespace wayfield {
namespace {

bool is_among(const std::vector<std::string>& names, const std::string& name) {
  return std::count(names.begin(), names.end(), name) > 0;
}

// Neuroscope and phy keep each spike's cluster in a second file, beside that of the times.
void find_clusters(Document& document) {
  const Parameter* clusters = document.experiment().find(Role::clusters);
  if (clusters == nullptr || document.text(Role::clusters) != clusters->default_text) return;
  const std::filesystem::path spikes = document.text(Role::spikes);
  for (const auto& [times, labels] : {std::pair<std::string_view, const char*>{".res", ".clu"},
                                      {"spike_times.npy", "spike_clusters.npy"}}) {
    std::string name = spikes.filename().string();
    const size_t found = name.rfind(times);
    if (found == std::string::npos) continue;
    const std::filesystem::path beside = spikes.parent_path() / name.replace(found, times.size(), labels);
    if (file_exists(beside)) document.set(Role::clusters, beside.string());
  }
}

// A folder of maze files, one file, or a built-in maze.
std::string load_layouts(const std::string& path) {
  std::error_code ignored;
  if (!file_exists(path) && is_among(built_in_maze_names(), path))
    return write_maze_file(read_maze_spec(path), MazeFormat::posts);
  if (!std::filesystem::is_directory(path, ignored)) return read_as(path, unpacked);
  std::string sheets;
  for (const std::filesystem::path& file : files_in(path, "")) {
    if (file.filename().string().starts_with('.')) continue;
    sheets += read_as(
        file, [&](const std::string& bytes) { return layout_sheets(file.string(), unpacked(bytes)); });
  }
  if (sheets.empty()) throw InputError(path + " holds no maze.");
  return sheets;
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
  const MazeFile file =
      read_as(text, [](const std::string& bytes) { return read_maze_file(unpacked(bytes)); });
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
    return open_file(argument, unpacked(bytes), Document(catalogue().home()), catalogue());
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
    return !is_packed(bytes) && kind_of_file(bytes) == FileKind::arena ? std::optional(read_arena_json(bytes))
                                                                       : std::nullopt;
  });
}

Document with_loaded(Document document, const Settings& settings) {
  const auto is_own = [&](const std::string& name) {
    const Parameter* parameter = document.experiment().find(name);
    return parameter != nullptr && (parameter->role == Role::script || parameter->role == Role::features);
  };
  bool has_own = false;
  for (const auto& [name, text] : settings) {
    if (is_own(name)) set_or_load(document, name, text);
    has_own = has_own || is_own(name);
  }
  if (has_own) document = with_user_model_listed(document, true);
  for (const auto& [name, text] : model_first(settings, document.experiment())) {
    if (!is_own(name)) set_or_load(document, name, text);
  }
  if (!has_own) return document;
  const auto lists = [&](Role list, Role own) {
    return is_among(split(document.text(list), ','), document.experiment().parameter(own).name);
  };
  const bool is_left_out = (document.has_value(Role::script) && !lists(Role::learners, Role::script) &&
                            !lists(Role::codes, Role::script)) ||
                           (document.has_value(Role::features) && !lists(Role::codes, Role::features));
  return is_left_out ? with_user_model_listed(document, false) : document;
}

void replace_maze(Document& document, const std::string& text) {
  const Parameter* maze = document.experiment().find(Role::maze);
  if (maze != nullptr && maze->is_list) return set_or_load(document, maze->name, text);
  if (const std::optional<std::string> arena = load_arena(text)) {
    if (maze != nullptr)
      throw InputError(
          concat({text, " is an arena, and ", document.experiment().name, " needs a grid maze."}));
    return document.set(Role::arena, *arena);
  }
  document = with_maze(document, maze_spec_of({}, text));
}

FileFinder files_beside(const std::string& path) {
  return [folder = std::filesystem::path(path).parent_path()](const std::string& name) {
    const std::filesystem::path within = std::filesystem::path(name).lexically_normal();
    std::error_code ignored;
    const bool is_there = !within.empty() && within.is_relative() && *within.begin() != ".." &&
                          std::filesystem::is_regular_file(folder / within, ignored);
    return is_there ? attachment_from(read_as(folder / within, unpacked)) : nullptr;
  };
}

Companion load_companion(const std::string& path) {
  return read_as(
      path, [&](const std::string& bytes) { return read_companion(bytes, catalogue(), files_beside(path)); });
}

void attach_named_files(Document& document) {
  find_clusters(document);
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string path = document.text(parameter.name);
    if (parameter.kind == Kind::file && parameter.find_word(path) == nullptr &&
        !document.files.contains(path))
      document = with_file(document, parameter.name, path,
                           parameter.role == Role::layouts ? load_layouts(path) : read_as(path, unpacked));
  }
}

}  // namespace wayfield
