// What the readers and writers of JSON share. Including this is slow, so few headers do.
#pragma once

#include <nlohmann/json.hpp>

#include "experiment/catalogue.hpp"

namespace wayfield {

using Json = nlohmann::ordered_json;

// Indented, with a closing newline. Bytes that are not UTF-8 are replaced.
std::string json_text(const Json& json);
// Allows comments in the JSON. Throws InputError for bad JSON, a repeated key or deep nesting.
Json parse_json(std::string_view bytes);
// Throws InputError unless this is an object of a format that this build reads.
int format_of(const Json& json);

// Each throws InputError, naming the key, for a value of another type. A missing one is empty.
std::string text_in(const Json& object, const char* key);
std::optional<double> number_in(const Json& object, const char* key);
const Json& list_in(const Json& object, const char* key);
std::vector<std::string> texts_in(const Json& object, const char* key);
// Reads the object under `key`, whose values must be text or numbers.
Settings settings_in(const Json& object, const char* key);
// Throws InputError unless this is an object with no other keys.
void check_keys(const Json& object, std::string_view what, const std::vector<std::string>& known);

Json number_json(double value);
Json datum_json(const Datum& datum);
Json settings_json(const Settings& settings);
Json table_json(const Table& table);
Json document_json(const Document& document);
Document document_from(const Json& file, const Catalogue& catalogue, const FileFinder& find_file = {});

}  // namespace wayfield
