#include "formats/json_values.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

constexpr int kMaxNesting = 16;

const Json* member(const Json& object, const char* key, bool (Json::*has_type)() const noexcept,
                   std::string_view type) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return nullptr;
  if (!((*found).*has_type)())
    throw InputError(concat({"\"", key, "\" must be ", type, ", not ", in_quotes(json_text(*found)), "."}));
  return &*found;
}

}  // namespace

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json parse_json(std::string_view bytes) {
  constexpr size_t kMaxKeys = 1000;  // of one object, whose look-ups take linear time
  std::vector<std::set<std::string>> keys;
  const auto check = [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > kMaxNesting) throw InputError("The JSON is nested too deeply to be a Wayfield document.");
    if (event == Json::parse_event_t::object_start) keys.emplace_back();
    if (event == Json::parse_event_t::object_end) keys.pop_back();
    if (event != Json::parse_event_t::key) return true;
    if (!keys.back().insert(value.get<std::string>()).second)
      throw InputError(concat({"The document sets ", in_quotes(value.get<std::string>()), " twice."}));
    if (keys.back().size() > kMaxKeys)
      throw InputError("The JSON has too many keys to be a Wayfield document.");
    return true;
  };
  try {
    return Json::parse(decode_text(bytes), check, true, true);
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(concat({"The document is not valid JSON: ", cause.substr(cause.find(' ') + 1, 200)}));
  }
}

std::string text_in(const Json& object, const char* key) {
  const Json* found = member(object, key, &Json::is_string, "text");
  return found != nullptr ? found->get<std::string>() : "";
}

std::optional<double> number_in(const Json& object, const char* key) {
  const Json* found = member(object, key, &Json::is_number, "a number");
  return found != nullptr ? std::optional(found->get<double>()) : std::nullopt;
}

const Json& list_in(const Json& object, const char* key) {
  static const Json none = Json::array();
  const Json* found = member(object, key, &Json::is_array, "a list");
  return found != nullptr ? *found : none;
}

std::vector<std::string> texts_in(const Json& object, const char* key) {
  std::vector<std::string> texts;
  for (const Json& item : list_in(object, key)) {
    if (!item.is_string()) throw InputError(concat({"\"", key, "\" must be a list of texts."}));
    texts.push_back(item.get<std::string>());
  }
  return texts;
}

std::vector<std::pair<std::string, std::string>> settings_in(const Json& object, const char* key) {
  std::vector<std::pair<std::string, std::string>> settings;
  const Json* found = member(object, key, &Json::is_object, "an object of names and values");
  if (found == nullptr) return settings;
  for (const auto& [name, value] : found->items())
    settings.emplace_back(
        name, value.is_number() ? exact_text(value.get<double>()) : text_in(*found, name.c_str()));
  return settings;
}

void check_keys(const Json& object, std::string_view what, const std::vector<std::string>& known) {
  if (!object.is_object()) throw InputError(concat({"Expected a JSON object for the ", what, "."}));
  for (const auto& [key, value] : object.items()) {
    if (std::count(known.begin(), known.end(), key) == 0)
      throw InputError(unknown_name_message(concat({what, " key"}), key, known));
  }
}

Json number_json(double value) {
  return std::abs(value) < 0x1p53 && value == std::floor(value) ? Json(static_cast<int64_t>(value))
                                                                : Json(value);
}

}  // namespace wayfield
