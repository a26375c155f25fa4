#include "formats/task_keys.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {

std::string key_text(std::string_view key) { return concat({"\"", key, "\""}); }

bool is_tile_letter(char letter) { return letter > ' ' && letter <= '~'; }

bool flag_in(const Json& object, const char* key, bool otherwise) {
  if (!object.contains(key)) return otherwise;
  if (!object[key].is_boolean()) throw InputError(key_text(key) + " must be true or false.");
  return object[key].get<bool>();
}

std::string letters_in(const Json& object, const char* key) {
  const bool is_list = object.contains(key) && object[key].is_array();
  std::string letters = is_list ? join(texts_in(object, key), "") : text_in(object, key);
  if (!std::all_of(letters.begin(), letters.end(), is_tile_letter))
    throw InputError(
        concat({key_text(key), " takes letters of the maze, and not ", in_quotes(letters), "."}));
  return letters;
}

size_t word_in(const Json& object, const char* key, const std::vector<std::string>& known) {
  const std::string name = object.contains(key) ? text_in(object, key) : known.front();
  const auto found = std::find(known.begin(), known.end(), name);
  if (found == known.end()) throw InputError(unknown_name_message(key, name, known));
  return found - known.begin();
}

double TaskNumbers::number(const Json& value, std::string_view key, double low, double high,
                           bool is_whole) const {
  const auto named = value.is_string() ? parameters.find(value.get<std::string>()) : parameters.end();
  const double found = named != parameters.end() ? named->second
                       : value.is_number()       ? value.get<double>()
                                                 : std::nan("");
  if (found >= low && found <= high && (!is_whole || found == std::floor(found))) return found;
  const auto bound = [](double end) { return end == std::floor(end) ? fixed_text(end, 0) : exact_text(end); };
  throw InputError(concat({key_text(key), " must be a ", is_whole ? "whole " : "", "number from ", bound(low),
                           " to ", bound(high), ", not ",
                           named != parameters.end() ? exact_text(found) : in_quotes(value.dump()), "."}));
}

std::optional<double> TaskNumbers::real(const Json& object, const char* key, double low, double high) const {
  return object.contains(key) ? std::optional(number(object[key], key, low, high)) : std::nullopt;
}

int TaskNumbers::whole(const Json& object, const char* key, int low, int high, int otherwise) const {
  return object.contains(key) ? static_cast<int>(number(object[key], key, low, high, true)) : otherwise;
}

}  // namespace wayfield
