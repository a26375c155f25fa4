// Writes the page's state as JSON text. Building nlohmann's values for it would make the download larger.
#pragma once

#include "app/model/page_state.hpp"
#include "base/text.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield::app {

struct JsonWriter {
  std::string text;
};

inline void write(JsonWriter& json, const std::string& value) {
  json.text += Json(value).dump(-1, ' ', false, Json::error_handler_t::replace);
}
inline void write(JsonWriter& json, bool value) { json.text += value ? "true" : "false"; }
inline void write(JsonWriter& json, double value) {
  json.text += std::isfinite(value) ? exact_text(value) : "null";
}
inline void write(JsonWriter& json, int value) { json.text += std::to_string(value); }

template <class Item>
void write(JsonWriter& json, const std::vector<Item>& items) {
  json.text += '[';
  for (const Item& item : items) {
    if (&item != items.data()) json.text += ',';
    write(json, item);
  }
  json.text += ']';
}

template <class Item>
void write(JsonWriter& json, const std::optional<Item>& item) {
  if (item) return write(json, *item);
  json.text += "null";
}

#include "page_writers.inc"

}  // namespace wayfield::app
