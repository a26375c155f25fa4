#include "disk/subject.hpp"

#include <algorithm>

#include "disk/files.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/link.hpp"
#include "serialising/opening.hpp"

namespace wayfield {
namespace {

bool is_among(const std::vector<std::string>& names, const std::string& name) {
  return std::count(names.begin(), names.end(), name) > 0;
}

}  // namespace

Document open_subject(const std::string& subject, int format) {
  if (is_among(catalogue().names(), subject)) return catalogue().open(subject, format);
  if (!file_exists(subject)) {
    if (looks_like_link(subject)) return read_link(subject, catalogue());
    if (subject.find('.') == std::string::npos && !subject.starts_with('/')) return catalogue().open(subject);
  }
  return read_as(subject, [&](const std::string& bytes) {
    return open_file(subject, bytes, Document(catalogue().home()), catalogue());
  });
}

std::string maze_spec_of(const Parameter& parameter, const std::string& text) {
  if (is_among(built_in_maze_names(), text) || parameter.find_word(text) != nullptr) return text;
  const bool looks_like_path =
      text.find_first_of("./") != std::string::npos && (!is_spelled_out(text) || text.ends_with(".txt"));
  if (!file_exists(text) && !looks_like_path) return text;
  return write_maze_spec(read_as(text, read_maze_file).maze);
}

GridMaze load_maze(const std::string& text) { return read_maze_spec(maze_spec_of({}, text)); }

std::optional<std::string> load_arena(const std::string& text) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(text, ignored)) return {};
  return read_as(text, [](const std::string& bytes) {
    return kind_of_file(bytes) == FileKind::arena ? std::optional(read_arena_json(bytes)) : std::nullopt;
  });
}

void set_or_load(Document& document, std::string_view name, const std::string& text) {
  const Parameter& parameter = document.experiment().parameter(name);
  if (parameter.kind == Kind::arena) return document.set(name, load_arena(text).value_or(text));
  if (parameter.kind != Kind::maze) return document.set(name, text);
  std::vector<std::string> specs =
      parameter.is_list && !file_exists(text) ? split(text, ',') : std::vector{text};
  for (std::string& spec : specs) spec = maze_spec_of(parameter, spec);
  document.set(name, join(specs, ","));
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

void attach_named_files(Document& document) {
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string path = document.text(parameter.name);
    if (parameter.kind == Kind::file && parameter.find_word(path) == nullptr &&
        !document.files.contains(path))
      document = with_file(document, parameter.name, path, read_file(path));
  }
}

}  // namespace wayfield
