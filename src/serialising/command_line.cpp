#include "serialising/command_line.hpp"

#include "base/text.hpp"
#include "serialising/link.hpp"

namespace wayfield {

std::string shell_quoted(std::string_view word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.,:/=+";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string_view::npos) return std::string(word);
  return concat({"'", join(split(word, '\''), "'\\''"), "'"});
}

std::string command_line(const Document& document) {
  // A script has many lines, which a link spells on one.
  if (document.has_value(Role::script) ||
      document.parameters().size() > document.experiment().parameters.size()) {
    Document bare = document;
    bare.view = {};
    return "wayfield run " + shell_quoted(write_fragment(bare));
  }
  std::string line = "wayfield run " + document.experiment().name;
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string& text = document.text(parameter.name);
    if (text != document.default_of(parameter))
      line += concat({" --set ", shell_quoted(concat({parameter.name, "=", text}))});
  }
  return line;
}

}  // namespace wayfield
