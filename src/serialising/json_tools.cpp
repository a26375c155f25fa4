#include "serialising/json_tools.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {

int format_of(const Json& json) {
  if (!json.is_object()) throw InputError("A document is a JSON object with \"format\" and \"experiment\".");
  if (!json.contains("format")) throw InputError("The document has no \"format\". Add \"format\": 2.");
  return read_format(json["format"].dump(), "document");
}

Json datum_json(const Datum& datum) {
  if (const auto* number = std::get_if<double>(&datum)) return number_json(*number);
  const auto* text = std::get_if<std::string>(&datum);
  return text != nullptr ? Json(*text) : Json();
}

Json settings_json(const Settings& settings) {
  Json json = Json::object();
  for (const auto& [name, text] : settings) {
    const std::optional<double> number = parse_number(text);
    json[name] = number && exact_text(*number) == text ? number_json(*number) : Json(text);
  }
  return json;
}

Json table_json(const Table& table) {
  Json rows = Json::array();
  for (const auto& row : table.rows) {
    Json& object = rows.emplace_back(Json::object());
    for (size_t i = 0; i < row.size(); ++i) object[table.columns[i].name] = datum_json(row[i]);
  }
  return rows;
}

}  // namespace wayfield
