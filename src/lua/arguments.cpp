#include "lua/arguments.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "lua/model.hpp"
#include "lua/vectors.hpp"

namespace wayfield::lua {

std::string text_at(lua_State* state, int index, const char* what, size_t longest) {
  size_t length = 0;
  const char* bytes = lua_type(state, index) == LUA_TSTRING ? lua_tolstring(state, index, &length) : "";
  std::string text(bytes, length);
  if (trim(text).empty() || length > longest || text != as_one_line(text))
    fail(state, concat({what, " must be one line of text, of up to ", std::to_string(longest), " letters."}));
  return text;
}

std::string text_field(lua_State* state, int table, const char* key, size_t longest) {
  const bool is_there = lua_getfield(state, table, key) != LUA_TNIL;
  std::string text = is_there ? text_at(state, -1, key, longest) : "";
  lua_pop(state, 1);
  return text;
}

double number_at(lua_State* state, int index, std::string_view what, double low, double high) {
  const bool is_number = lua_type(state, index) == LUA_TNUMBER;
  const double number = lua_tonumber(state, index);
  if (is_number && number >= low && number <= high) return number;
  fail(state, concat({what, " must be a number from ", exact_text(low), " to ", exact_text(high), ", not ",
                      is_number && std::isfinite(number) ? exact_text(number) : described(state, index), ".",
                      call_advice(state, false)}));
}

std::optional<double> number_field(lua_State* state, int table, const char* key, double low, double high) {
  if (!lua_istable(state, table)) return {};
  const bool is_there = lua_getfield(state, table, key) != LUA_TNIL;
  const std::optional<double> number =
      is_there ? std::optional(number_at(state, -1, key, low, high)) : std::nullopt;
  lua_pop(state, 1);
  return number;
}

std::vector<double> list_at(lua_State* state, int index, std::string_view what) {
  index = lua_absindex(state, index);
  const bool is_list = lua_istable(state, index);
  if (const std::string stray = is_list ? stray_entry(state, index) : ""; !stray.empty())
    fail(state, concat({what, stray}));
  std::vector<double> numbers(is_list                             ? lua_rawlen(state, index)
                              : lua_isuserdata(state, index) != 0 ? numbers_at(state, index).size()
                                                                  : 0);
  if (!read_numbers(state, index, numbers))
    fail(state, concat({what, " must be a vector or a list of numbers, not ", described(state, index), "."}));
  const auto odd = std::find_if(numbers.begin(), numbers.end(),
                                [](double each) { return std::abs(each) > kGreatestDrawn; });
  if (odd != numbers.end())
    fail(state, concat({"entry ", std::to_string(odd - numbers.begin() + 1), " of ", what,
                        " is infinite, or nearly so."}));
  return numbers;
}

void check_details(lua_State* state, int table, std::string_view known) {
  if (lua_isnoneornil(state, table)) return;
  const std::vector<std::string> names = split(known, ' ');
  if (!lua_istable(state, table))
    fail(state, concat({"details go in a table, such as {", names.front(), " = ...}, unlike ",
                        described(state, table), "."}));
  table = lua_absindex(state, table);
  std::optional<std::string> least;  // so that the message does not depend on the order of the hashes
  for (lua_pushnil(state); lua_next(state, table) != 0; lua_pop(state, 1)) {
    const std::string key = lua_type(state, -2) == LUA_TSTRING ? lua_tostring(state, -2) : "";
    if (std::count(names.begin(), names.end(), key) == 0) least = std::min(key, least.value_or(key));
  }
  if (least) fail(state, unknown_name_message("detail", *least, names));
}

void set_number(lua_State* state, const char* key, double number) {
  lua_pushnumber(state, number);
  lua_setfield(state, -2, key);
}

}  // namespace wayfield::lua
