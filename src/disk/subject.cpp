#include "disk/subject.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "disk/files.hpp"
#include "experiment/link.hpp"
#include "experiment/opening.hpp"
#include "formats/maze_spec.hpp"
#include "formats/maze_text.hpp"
#include "studies/catalogue.hpp"

namespace wayfield {
namespace {

bool is_among(const std::vector<std::string>& names, const std::string& name) {
  return std::count(names.begin(), names.end(), name) > 0;
}

template <class Read>
auto read_as(const std::string& path, Read read) {
  const std::string bytes = read_file(path);
  try {
    return read(bytes);
  } catch (const InputError& error) {
    throw InputError(concat({path, ": ", error.what()}));
  }
}

// A file is replaced by the maze that it holds.
std::string maze_spec_of(const Parameter& parameter, const std::string& text) {
  if (is_among(built_in_maze_names(), text) || parameter.find_word(text) != nullptr) return text;
  const bool looks_like_path =
      text.find_first_of("./") != std::string::npos && (!is_spelled_out(text) || text.ends_with(".txt"));
  if (!file_exists(text) && !looks_like_path) return text;
  return write_maze_spec(read_as(text, read_maze_text));
}

}  // namespace

Document open_subject(const std::string& subject) {
  if (is_among(catalogue().names(), subject)) return catalogue().open(subject);
  if (!file_exists(subject)) {
    if (looks_like_link(subject)) return read_link(subject, catalogue());
    if (subject.find('.') == std::string::npos && !subject.starts_with('/')) return catalogue().open(subject);
  }
  return read_as(subject, [](const std::string& bytes) {
    return open_file(bytes, catalogue().open(kHomeExperiment), catalogue());
  });
}

void set_or_load(Document& document, std::string_view name, const std::string& text) {
  const Parameter& parameter = document.experiment().parameter(name);
  if (parameter.kind != Kind::maze) return document.set(name, text);
  std::vector<std::string> specs =
      parameter.is_list && !file_exists(text) ? split(text, ',') : std::vector{text};
  for (std::string& spec : specs) spec = maze_spec_of(parameter, spec);
  document.set(name, join(specs, ","));
}

void replace_maze(Document& document, const std::string& text) {
  const Parameter* maze = document.experiment().find("maze");
  if (maze != nullptr && maze->is_list) return set_or_load(document, "maze", text);
  document = with_maze(document, maze_spec_of({}, text));
}

}  // namespace wayfield
