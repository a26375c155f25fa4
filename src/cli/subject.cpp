#include "cli/subject.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "cli/files.hpp"
#include "experiment/link.hpp"
#include "experiment/opening.hpp"
#include "formats/maze_spec.hpp"
#include "formats/maze_text.hpp"
#include "studies/catalogue.hpp"

namespace wayfield::cli {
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

Document open_subject(const std::string& subject) {
  if (is_among(catalogue().names(), subject)) return catalogue().open(subject);
  if (!exists(subject)) {
    if (looks_like_link(subject)) return read_link(subject, catalogue());
    if (subject.find('.') == std::string::npos && !subject.starts_with('/')) return catalogue().open(subject);
  }
  return read_as(subject, [](const std::string& bytes) {
    return open_file(bytes, catalogue().open(kHomeExperiment), catalogue());
  });
}

// A file is replaced by the maze that it holds.
std::string maze_spec_of(const Parameter& parameter, const std::string& text) {
  if (is_among(built_in_maze_names(), text) || parameter.find_word(text) != nullptr) return text;
  const bool looks_like_path =
      text.find_first_of("./") != std::string::npos && (!is_spelled_out(text) || text.ends_with(".txt"));
  if (!exists(text) && !looks_like_path) return text;
  return write_maze_spec(read_as(text, read_maze_text));
}

void set(Document& document, std::string_view name, const std::string& text) {
  const Parameter& parameter = document.experiment().parameter(name);
  if (parameter.kind != Kind::maze) return document.set(name, text);
  std::vector<std::string> specs = parameter.is_list && !exists(text) ? split(text, ',') : std::vector{text};
  for (std::string& spec : specs) spec = maze_spec_of(parameter, spec);
  document.set(name, join(specs, ","));
}

}  // namespace

Document document_of(const Options& options) {
  Document document = open_subject(options.subject);
  if (options.maze) set(document, "maze", *options.maze);
  for (const std::string& setting : options.settings) {
    const size_t equals = setting.find('=');
    if (equals == std::string::npos)
      throw InputError(concat({"--set takes KEY=VALUE, not ", in_quotes(setting), "."}));
    set(document, trim(setting.substr(0, equals)), setting.substr(equals + 1));
  }
  if (options.runs) document.set("runs", *options.runs);
  if (options.seed) document.set("seed", *options.seed);
  return document;
}

}  // namespace wayfield::cli
