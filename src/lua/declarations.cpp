// What the top level of a script may declare: its title, parameters, maps, paths and measures.
#include <algorithm>

#include "base/text.hpp"
#include "lua/arguments.hpp"
#include "lua/model.hpp"

namespace wayfield::lua {
namespace {

constexpr size_t kMostDeclared = 24;  // parameters, or measures
constexpr size_t kMostPictures = 4;
constexpr size_t kMostChoices = 12;

void check_room(lua_State* state, size_t declared) {
  if (declared >= kMostDeclared) fail(state, "a script may declare up to 24 of these.");
}

std::string name_at(lua_State* state, int index, const char* what, char joiner) {
  std::string name = text_at(state, index, what, 40);
  if (name.find_first_not_of(concat({"abcdefghijklmnopqrstuvwxyz0123456789", {&joiner, 1}})) != name.npos)
    fail(state,
         concat(
             {what, " may hold only a to z, digits and ", {&joiner, 1}, ", unlike ", in_quotes(name), "."}));
  return name;
}

std::string label_from(std::string name) {
  std::replace(name.begin(), name.end(), '_', ' ');
  return capitalised(name);
}

void read_choices(lua_State* state, ScriptParameter& parameter) {
  for (int i = 1; lua_istable(state, -1) && lua_rawgeti(state, -1, i) != LUA_TNIL; ++i) {
    const std::string word = name_at(state, -1, "a choice", '-');
    if (std::count(parameter.choices.begin(), parameter.choices.end(), word) > 0 || i > int{kMostChoices})
      fail(state, "choices lists up to 12 different words.");
    parameter.choices.push_back(word);
    lua_pop(state, 1);
  }
  if (parameter.choices.empty()) fail(state, R"(choices is a list of words, such as {"near", "far"}.)");
  lua_pop(state, 1);
}

// The details are the third argument.
void read_details(lua_State* state, ScriptParameter& parameter) {
  const std::array<std::string, 7> known{"low", "high", "whole", "label", "meaning", "choices", "compare"};
  for (lua_pushnil(state); lua_next(state, 3) != 0; lua_pop(state, 1)) {
    const std::string key = lua_type(state, -2) == LUA_TSTRING ? lua_tostring(state, -2) : "";
    if (std::count(known.begin(), known.end(), key) == 0)
      fail(state, unknown_name_message("detail", key, known));
    if ((key == "low" || key == "high") && lua_type(state, -1) != LUA_TNUMBER)
      fail(state, key + " is a number.");
    if (key == "low") parameter.low = lua_tonumber(state, -1);
    if (key == "high") parameter.high = lua_tonumber(state, -1);
    if (key == "whole") parameter.is_whole = lua_toboolean(state, -1) != 0;
    if (key == "compare") parameter.is_compared = lua_toboolean(state, -1) != 0;
    if (key == "label") parameter.label = text_at(state, -1, "a label", 60);
    if (key == "meaning") parameter.meaning = text_at(state, -1, "a meaning", 400);
    if (key == "choices") read_choices(state, parameter);
  }
}

std::string checked_default(lua_State* state, int index, const ScriptParameter& parameter) {
  if (!parameter.choices.empty()) {
    std::string word = name_at(state, index, "the default of a choice", '-');
    if (std::count(parameter.choices.begin(), parameter.choices.end(), word) == 0)
      fail(state, unknown_name_message("choice", word, parameter.choices));
    return word;
  }
  if (lua_type(state, index) != LUA_TNUMBER)
    fail(state, concat({"the default must be a number, not ", described(state, index),
                        R"(. For a word, give {choices = {"near", "far"}}.)"}));
  const double number = lua_tonumber(state, index);
  if (!(parameter.low < parameter.high && parameter.low >= -1e15 && parameter.high <= 1e15))
    fail(state, "a number needs its range, as in {low = 0, high = 10}.");
  if (number < parameter.low || number > parameter.high)
    fail(state, "the default must lie from low to high.");
  if (parameter.is_whole && number != std::floor(number)) fail(state, "the default must be a whole number.");
  return exact_text(number);
}

// The second argument is one value, or a list of them to compare.
void read_default(lua_State* state, ScriptParameter& parameter) {
  if (!lua_istable(state, 2)) return void(parameter.default_text = checked_default(state, 2, parameter));
  std::vector<std::string> items;
  while (lua_rawgeti(state, 2, std::ssize(items) + 1) != LUA_TNIL || items.empty()) {
    const std::string item = checked_default(state, -1, parameter);
    if (std::count(items.begin(), items.end(), item) > 0 || items.size() == kMostChoices)
      fail(state, "the default lists up to 12 different values.");
    items.push_back(item);
    lua_pop(state, 1);
  }
  parameter.is_compared = true;
  parameter.default_text = join(items, ",");
}

int declare_parameter(lua_State* state) {
  std::vector<ScriptParameter>& all = outline_to_extend(state).parameters;
  check_room(state, all.size());
  ScriptParameter parameter{name_at(state, 1, "a parameter's name", '_')};
  parameter.label = label_from(parameter.name);
  if (lua_istable(state, 3)) read_details(state, parameter);
  read_default(state, parameter);
  for (const ScriptParameter& other : all) {
    if (other.name == parameter.name) fail(state, concat({in_quotes(other.name), " is declared twice."}));
    if (other.is_compared && parameter.is_compared) fail(state, "only one parameter can be compared.");
  }
  all.push_back(parameter);
  std::string text = split(parameter.default_text, ',').front();
  for (const auto& [name, given] : Model::of(state).source.settings)
    text = name == parameter.name ? given : text;
  const double number = parse_number(text).value_or(0);
  if (!parameter.choices.empty()) return lua_pushstring(state, text.c_str()), 1;
  if (parameter.is_whole) return lua_pushinteger(state, static_cast<lua_Integer>(number)), 1;
  return lua_pushnumber(state, number), 1;
}

// The function is the last argument.
void keep_function(lua_State* state, std::vector<int>& references) {
  if (!lua_isfunction(state, -1)) fail(state, "the last argument must be a function.");
  references.push_back(luaL_ref(state, LUA_REGISTRYINDEX));
}

void declare_picture(lua_State* state, std::vector<std::string>& labels, std::vector<int>& references) {
  outline_to_extend(state);
  if (labels.size() == kMostPictures) fail(state, "a script may declare up to four of these.");
  const std::string label = text_at(state, 1, "its label", 24);
  for (const std::string& other : labels) {
    if (lower_case(other) == lower_case(label))
      fail(state, concat({in_quotes(label), " is declared twice."}));
  }
  keep_function(state, references);
  labels.push_back(label);
}

int declare_measure(lua_State* state) {
  Model& model = Model::of(state);
  auto& all = outline_to_extend(state).measures;
  check_room(state, all.size());
  const std::string name = name_at(state, 1, "a measure's name", '_');
  if (name.ends_with("_low") || name.ends_with("_high") || name == "maze" || name == "basis" ||
      name == "learner")
    fail(state,
         concat({"the results have a column like ", in_quotes(name), " already. Choose another name."}));
  for (const ScriptMeasure& other : all) {
    if (other.name == name) fail(state, concat({in_quotes(name), " is declared twice."}));
  }
  const std::string label = lua_gettop(state) > 2 ? text_at(state, 2, "its label", 60) : label_from(name);
  const std::string unit = lua_gettop(state) > 3 ? text_at(state, 3, "its unit", 40) : "";
  keep_function(state, model.measure_functions);
  all.push_back({name, label, unit});
  return 0;
}

int declare_hidden(lua_State* state) {
  ScriptTraits& traits = outline_to_extend(state).traits;
  const std::vector<std::string> names{"steps", "star", "true_values"};
  const std::array flags{&traits.hides_steps, &traits.hides_star, &traits.hides_true_values};
  for (int i = 1; i <= std::max(1, lua_gettop(state)); ++i) {
    const std::string name = text_at(state, i, "what is hidden", 40);
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) fail(state, unknown_name_message("thing to hide", name, names));
    *flags[found - names.begin()] = true;
  }
  return 0;
}

}  // namespace

ScriptOutline& outline_to_extend(lua_State* state) {
  if (Model::of(state).has_started)
    fail(state, "declare this at the top of the script, outside any function.");
  return Model::of(state).outline;
}

void open_declarations(lua_State* state) {
  lua_register(state, "hide", declare_hidden);
  lua_register(state, "title", [](lua_State* own) {
    outline_to_extend(own).title = text_at(own, 1, "the title", 40);
    return 0;
  });
  lua_register(state, "parameter", declare_parameter);
  lua_register(state, "measure", declare_measure);
  lua_register(state, "map", [](lua_State* own) {
    declare_picture(own, Model::of(own).outline.maps, Model::of(own).map_functions);
    return 0;
  });
  lua_register(state, "path", [](lua_State* own) {
    declare_picture(own, Model::of(own).outline.paths, Model::of(own).path_functions);
    return 0;
  });
}

}  // namespace wayfield::lua
