#include "app/model/typed_scripts.hpp"

#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

constexpr const char* kScriptsKey = "wayfield-scripts";
constexpr const char* kEarlierScriptKey = "wayfield-unfinished-script";

Json kept_object(const Host& host, const char* key) {
  const Json json = Json::parse(host.recall(key), nullptr, false);
  return json.is_object() ? json : Json::object();
}

}  // namespace

TypedScript typed_at(const Host& host, const std::string& place) {
  return typed_script_from(kept_object(host, kScriptsKey).value(place, Json::object()));
}

void keep_typed(Host& host, const std::string& place, const TypedScript& script) {
  Json all = kept_object(host, kScriptsKey);
  all.erase(place);  // so that the newest is last
  all[place] = typed_script_json(script);
  host.keep(kScriptsKey, json_text(all));
}

std::string last_typed(const Host& host) {
  const Json all = kept_object(host, kScriptsKey);
  return all.empty() ? text_in(kept_object(host, kEarlierScriptKey), "text")
                     : typed_script_from(all.back()).text;
}

void forget_typed(Host& host) {
  for (const char* key : {kScriptsKey, kEarlierScriptKey}) host.keep(key, "");
}

std::string take_earlier_script(Host& host, Document document) {
  const Json earlier = kept_object(host, kEarlierScriptKey);
  document.view = {.companion = document.view.companion, .step = document.view.step};
  if (earlier.empty() || text_in(earlier, "link") != write_fragment(document)) return "";
  host.keep(kEarlierScriptKey, "");
  return text_in(earlier, "text");
}

}  // namespace wayfield::app
