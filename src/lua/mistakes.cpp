#include "lua/mistakes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "base/text.hpp"

namespace wayfield::lua {

std::string described(lua_State* state, int index) {
  index = lua_absindex(state, index);
  if (lua_isnoneornil(state, index)) return "nil";
  if (lua_type(state, index) == LUA_TNUMBER)
    return std::isinf(lua_tonumber(state, index)) ? "infinity" : "a number";
  if (lua_type(state, index) == LUA_TUSERDATA) return "a vector of " + std::to_string(luaL_len(state, index));
  if (!lua_istable(state, index)) return concat({"a ", luaL_typename(state, index)});
  const bool has_zero = lua_rawgeti(state, index, 0) != LUA_TNIL;
  lua_pop(state, 1);
  if (has_zero) return "a list that starts at 0, where lists start at 1";
  const auto length = static_cast<lua_Integer>(lua_rawlen(state, index));
  for (lua_Integer i = 1; i <= length; ++i) {
    const int type = lua_rawgeti(state, index, i);
    lua_pop(state, 1);
    if (type != LUA_TNUMBER)
      return concat({"a list whose entry ", std::to_string(i), " is ", type == LUA_TNIL ? "" : "a ",
                     type == LUA_TUSERDATA ? "vector" : lua_typename(state, type)});
  }
  return length == 0 ? "a table with no entry 1" : "a list of " + std::to_string(length);
}

std::string stray_entry(lua_State* state, int index) {
  index = lua_absindex(state, index);
  const auto length = static_cast<double>(lua_rawlen(state, index));
  std::optional<double> least;  // so that the message does not depend on the order of the hashes
  for (lua_pushnil(state); lua_next(state, index) != 0; lua_pop(state, 1)) {
    if (lua_type(state, -2) != LUA_TNUMBER) continue;
    const double key = lua_tonumber(state, -2);
    if (key < 1 || key > length || lua_isinteger(state, -2) == 0) least = std::min(key, least.value_or(key));
  }
  if (!least) return "";
  return concat({" has an entry ", exact_text(*least),
                 ", which would be lost. Lists start at 1 and have no gaps: add to one with table.insert."});
}

std::string call_advice(lua_State* state, bool needs_colon) {
  lua_Debug call{};
  if (lua_getstack(state, 0, &call) == 0 || lua_getinfo(state, "n", &call) == 0 || call.name == nullptr ||
      std::string_view(call.namewhat) != (needs_colon ? "field" : "method"))
    return "";
  return concat({" Write ", needs_colon ? ":" : ".", call.name, "(...) with a ",
                 needs_colon ? "colon" : "dot", ", in place of ", needs_colon ? "." : ":", call.name,
                 "(...)."});
}

std::string explained_nil(const std::string& cause, int line, const Miss& last_miss) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kAdvice{
      {{"randomseed",
        "Each run has its own stream, from the experiment's seed. Remove this line, and set seed"},
       {"pow", "Write x ^ y"},
       {"unpack", "Write table.unpack"},
       {"io os debug", "A script cannot reach files or the clock. Show a number with print or measure"},
       {"require dofile load loadfile", "Put all the code in this one script"},
       {"find match gmatch gsub", "Patterns are left out. Use string.sub and =="},
       {"xpcall", "Use pcall"},
       {"coroutine collectgarbage", "Remove it"}}};
  if (cause.find(" nil") == std::string::npos) return cause;
  for (const auto& [names, advice] : kAdvice) {
    for (const std::string& name : split(names, ' ')) {
      if (cause.ends_with(concat({" '", name, "')"})))
        return concat({"a script has no ", name, ". ", advice});
    }
  }
  const bool is_entry = cause.ends_with("(field '?')") || cause.ends_with("(field 'integer index')");
  if (last_miss.line == line && line > 0 && (is_entry || cause.find("(method '") != std::string::npos))
    return last_miss.cause;
  if (is_entry)
    return "a list has no entry where this line looks for one. Lists, squares and moves count from 1.";
  if (last_miss.line == 0) return cause;
  return concat({cause, cause.ends_with('.') ? "" : ".", " The nil may be from line ",
                 std::to_string(last_miss.line), ", where ", last_miss.cause});
}

}  // namespace wayfield::lua
