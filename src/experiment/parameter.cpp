#include "experiment/parameter.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_spec.hpp"
#include "formats/task_file.hpp"
#include "import/decoders/text_file.hpp"
#include "scripts/script.hpp"

namespace wayfield {
namespace {

constexpr size_t kMaxListLength = 24;
constexpr size_t kMaxTextLength = 1000;

std::string canonical_item(const Parameter& parameter, std::string_view text) {
  if (const Word* word = parameter.find_word(lower_case(text))) return word->name;
  if (parameter.kind == Kind::choice)
    throw InputError(unknown_name_message(parameter.name, text, names_of(parameter.words)));
  if (parameter.kind == Kind::text || parameter.kind == Kind::file) {
    if (text.size() > kMaxTextLength ||
        text.find_first_of(std::string_view("\n\r\0", 3)) != std::string_view::npos)
      throw InputError(concat({parameter.name, " must be one line of up to 1,000 characters."}));
    return std::string(text);
  }
  if (parameter.kind == Kind::arena) {
    std::string spec = text.starts_with("maze:") ? std::string(text)
                                                 : write_arena_spec(read_arena_spec(lower_case(text)).plan());
    read_arena_spec(spec);  // also because rounding to the millimetre may have spoilt a shape
    return spec;
  }
  if (parameter.kind == Kind::maze) {
    const std::string spec = is_spelled_out(text) ? std::string(text) : lower_case(text);
    const GridMaze maze = read_maze_spec(spec);
    return is_spelled_out(spec) ? write_maze_spec(maze) : spec;
  }
  const std::optional<double> number = parse_number(text);
  if (!number || (parameter.kind == Kind::whole && *number != std::floor(*number))) {
    throw InputError(
        concat({parameter.name, " must be ", parameter.allowed(), ", not ", in_quotes(text), "."}));
  }
  if (*number < parameter.low || *number > parameter.high) {
    throw InputError(concat({parameter.name, " is out of range: it must be ", parameter.allowed(), ", not ",
                             in_quotes(text), "."}));
  }
  return exact_text(*number);
}

// Blank lines at the top stay, since errors count them.
std::string canonical_script(std::string_view given) {
  if (names_script_file(given))
    throw InputError(concat(
        {"The script's file ", in_quotes(trim(given)), " is not at hand. Give it too, or give its text."}));
  if (given.starts_with('\x1b')) throw ScriptFailure("this is compiled Lua, and only its text can be run.");
  if (given.size() > kLongestScript) throw ScriptFailure("it is too long; the limit is 40,000 bytes.");
  std::string text = decode_text(given);
  check_utf8(text);
  return text;
}

}  // namespace

std::string word_label(std::string_view word) { return capitalised(join(split(word, '-'), " ")); }

bool names_script_file(std::string_view text) {
  text = trim(text);
  return text.ends_with(".lua") && text.find_first_of("\n=") == std::string_view::npos;
}

std::string_view kind_name(Kind kind) {
  constexpr std::array<std::string_view, 9> kNames{"integer", "number", "choice", "maze", "arena",
                                                   "text",    "file",   "script", "task"};
  return kNames[static_cast<size_t>(kind)];
}

std::string_view source_name(Source source) {
  constexpr std::array<std::string_view, 7> kNames{
      "the paper",  "the authors' code", "our reconstruction", "our calibration", "our choice",
      "the script", "the task"};
  return kNames[static_cast<size_t>(source)];
}

std::string Parameter::canonical(std::string_view text) const {
  if (trim(text).empty()) throw InputError(concat({name, " has no value: it must be ", allowed(), "."}));
  if (kind == Kind::script && find_word(trim(text)) == nullptr) return canonical_script(text);
  if (kind == Kind::task && find_word(trim(text)) == nullptr) return canonical_task(text);
  if (!is_listed_in(text)) return canonical_item(*this, trim(text));
  const std::vector<std::string> given = split(text, ',');
  if (given.size() > kMaxListLength)
    throw InputError(concat({name, " takes at most ", std::to_string(kMaxListLength), " values."}));
  std::vector<std::string> items;
  for (const std::string& part : given) {
    std::string item = canonical_item(*this, trim(part));
    if (std::count(items.begin(), items.end(), item) > 0)
      throw InputError(concat({name, " lists ", in_quotes(item), " twice."}));
    items.push_back(std::move(item));
  }
  return join(items, ",");
}

std::string Parameter::allowed() const {
  const std::string names = join(names_of(words), ", ");
  const std::string several = is_list || may_list ? "; several may be listed with commas" : "";
  if (kind == Kind::arena) return "an arena";
  if (kind == Kind::text) return "text";
  if (kind == Kind::script) return "the text of a Lua script (on the command line, its file), or " + names;
  if (kind == Kind::task) return "a task (on the command line, its file), a maze, or " + names;
  if (kind == Kind::file) return "a file, or " + names;
  if (kind == Kind::choice) return concat({"one of ", names, several});
  const std::string value = kind == Kind::maze
                                ? "a maze"
                                : concat({kind == Kind::whole ? "a whole number" : "a number", " from ",
                                          exact_text(low), " to ", exact_text(high)});
  return concat({value, words.empty() ? "" : " or ", names, several});
}

const Word* Parameter::find_word(std::string_view text) const {
  const auto found =
      std::find_if(words.begin(), words.end(), [&](const Word& word) { return word.name == text; });
  return found == words.end() ? nullptr : &*found;
}

Parameter seed_parameter() {
  return {.name = "seed",
          .label = "Seed",
          .meaning = "Fixes every random number: the same seed gives the same result on any machine.",
          .kind = Kind::whole,
          .default_text = "1",
          .high = 4294967295.0,
          .cost = Cost::none};
}

}  // namespace wayfield
