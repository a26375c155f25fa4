#include "experiment/opening.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "experiment/json.hpp"
#include "experiment/link.hpp"
#include "formats/maze_spec.hpp"
#include "formats/maze_text.hpp"
#include "formats/text_file.hpp"

namespace wayfield {

Document open_file(std::string_view bytes, const Document& current, const Catalogue& catalogue) {
  check_file_size(bytes.size());
  const std::string decoded = decode_text(bytes);
  const std::string_view text = trim(decoded);
  if (text.empty()) throw InputError("The file is empty.");
  if (text.find_first_of("{[/") == 0) return read_document(decoded, catalogue);
  if (text.find('\n') == std::string_view::npos && looks_like_link(text)) return read_link(text, catalogue);
  return with_maze(current, write_maze_spec(read_maze_text(decoded)));
}

Document with_maze(const Document& document, const std::string& spec) {
  if (document.experiment().find("arena") != nullptr) return document.with({{"arena", "maze:" + spec}});
  Document changed = document.with({{"maze", spec}});
  if (document.experiment().find("changed_maze") != nullptr) changed.set("changed_maze", "same");
  if (document.experiment().find("change_after") != nullptr) changed.set("change_after", "never");
  return changed;
}

Document with_maze_size(const Document& document, int width, int height) {
  Document resized = document;
  for (const char* name : {"maze", "changed_maze"}) {
    if (document.experiment().find(name) == nullptr || document.text(name) == "same") continue;
    resized.set(name, write_maze_spec(document.maze(name).resized(width, height)));
  }
  return resized;
}

Document with_changed_maze(const Document& document, const std::string& spec) {
  Document changed = document.with({{"changed_maze", spec}});
  if (spec != "same" && document.experiment().find("change_after") != nullptr &&
      document.text("change_after") == "never") {
    changed.set("change_after", std::to_string(document.whole("trials") / 2));
  }
  return changed;
}

}  // namespace wayfield
