// Reads and writes JSON, with errors that name the key. Including this is slow, so few headers do.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>

namespace wayfield {

using Json = nlohmann::ordered_json;

// Indented, with a closing newline. Bytes that are not UTF-8 are replaced.
std::string json_text(const Json& json);
// Allows comments in the JSON. Throws InputError for bad JSON, a repeated key or deep nesting.
Json parse_json(std::string_view bytes);

// Each throws InputError, naming the key, for a value of another type. A missing one is empty.
std::string text_in(const Json& object, const char* key);
std::optional<double> number_in(const Json& object, const char* key);
const Json& list_in(const Json& object, const char* key);
std::vector<std::string> texts_in(const Json& object, const char* key);
// Reads the object under `key`, whose values must be text or numbers.
std::vector<std::pair<std::string, std::string>> settings_in(const Json& object, const char* key);
// Throws InputError unless this is an object with no other keys.
void check_keys(const Json& object, std::string_view what, const std::vector<std::string>& known);

Json number_json(double value);

}  // namespace wayfield
