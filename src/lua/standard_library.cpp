// The part of Lua's library that a script gets. Nothing here reaches a file, loads code, shows an address or
// the order of a hash table, or takes a time that is not counted.
#include <algorithm>
#include <variant>
#include <vector>

#include "base/text.hpp"
#include "lua/mistakes.hpp"
#include "lua/sandbox.hpp"
#include "lua/whole_math.hpp"

namespace wayfield::lua {
namespace {

// Whole numbers come first, then other numbers, strings and booleans.
using TableKey = std::variant<lua_Integer, double, std::string_view, bool>;

TableKey key_at(lua_State* state, int index) {
  if (lua_isinteger(state, index) != 0) return lua_tointeger(state, index);
  if (lua_type(state, index) == LUA_TNUMBER) return lua_tonumber(state, index);
  if (lua_isboolean(state, index)) return lua_toboolean(state, index) != 0;
  if (lua_type(state, index) != LUA_TSTRING)
    fail(state,
         "pairs and next need keys that are numbers, strings or booleans, since others have no order.");
  size_t length = 0;
  const char* text = lua_tolstring(state, index, &length);
  spend(state, static_cast<int64_t>(length / 4));
  return std::string_view(text, length);
}

void push_key(lua_State* state, const TableKey& key) {
  if (const auto* whole = std::get_if<lua_Integer>(&key)) lua_pushinteger(state, *whole);
  if (const auto* real = std::get_if<double>(&key)) lua_pushnumber(state, *real);
  if (const auto* text = std::get_if<std::string_view>(&key))
    lua_pushlstring(state, text->data(), text->size());
  if (const auto* truth = std::get_if<bool>(&key)) lua_pushboolean(state, *truth ? 1 : 0);
}

// Of the table that is the first argument, which keeps the strings alive.
std::vector<TableKey> unordered_keys(lua_State* state) {
  luaL_checktype(state, 1, LUA_TTABLE);
  std::vector<TableKey> keys;
  for (lua_pushnil(state); lua_next(state, 1) != 0; lua_pop(state, 1)) keys.push_back(key_at(state, -2));
  spend(state, 20 * std::ssize(keys));
  return keys;
}

int ordered_next(lua_State* state) {
  lua_settop(state, 2);
  std::vector<TableKey> keys = unordered_keys(state);
  if (!lua_isnil(state, 2))
    std::erase_if(keys, [last = key_at(state, 2)](const TableKey& key) { return key <= last; });
  if (keys.empty()) return lua_pushnil(state), 1;
  push_key(state, *std::min_element(keys.begin(), keys.end()));
  lua_pushvalue(state, -1);
  lua_rawget(state, 1);
  return 2;
}

// Its upvalues are the table, its sorted keys, and how many have been given. A key removed meanwhile is
// skipped.
int next_pair(lua_State* state) {
  for (lua_Integer given = lua_tointeger(state, lua_upvalueindex(3)) + 1;
       lua_rawgeti(state, lua_upvalueindex(2), given) != LUA_TNIL; ++given) {
    lua_pushinteger(state, given);
    lua_replace(state, lua_upvalueindex(3));
    lua_pushvalue(state, -1);
    if (lua_rawget(state, lua_upvalueindex(1)) != LUA_TNIL) return 2;
    lua_pop(state, 2);
  }
  return 1;
}

int ordered_pairs(lua_State* state) {
  lua_settop(state, 1);
  if (luaL_getmetafield(state, 1, "__pairs") != LUA_TNIL) {
    lua_pushvalue(state, 1);
    lua_call(state, 1, 3);
    return 3;
  }
  std::vector<TableKey> keys = unordered_keys(state);
  std::sort(keys.begin(), keys.end());
  lua_createtable(state, static_cast<int>(keys.size()), 0);
  for (int i = 0; i < std::ssize(keys); ++i) {
    push_key(state, keys[i]);
    lua_rawseti(state, -2, i + 1);
  }
  lua_pushinteger(state, 0);
  lua_pushcclosure(state, next_pair, 3);
  return 1;
}

// It catches a script's own errors, and none of the limits.
int limited_pcall(lua_State* state) {
  luaL_checkany(state, 1);
  const int status = lua_pcall(state, lua_gettop(state) - 1, LUA_MULTRET, 0);
  Sandbox& box = Sandbox::of(state);
  if (status == LUA_ERRMEM || box.is_stopped()) box.stop("");
  if (status != LUA_OK) spend(state, 2000);  // unwinding is slow
  luaL_checkstack(state, 1, nullptr);
  lua_pushboolean(state, status == LUA_OK ? 1 : 0);
  lua_insert(state, 1);
  return lua_gettop(state);
}

// Calls the library's function, which is the upvalue, after counting what its arguments could cost.
int counted_call(lua_State* state) {
  int64_t work = 20;
  for (int i = 1; i <= lua_gettop(state); ++i)
    work += lua_type(state, i) == LUA_TSTRING ? 4 * static_cast<int64_t>(lua_rawlen(state, i)) : 20;
  spend(state, work);
  return lua_tocfunction(state, lua_upvalueindex(1))(state);
}

int counted_repeat(lua_State* state) {
  spend(state, std::clamp<lua_Integer>(luaL_checkinteger(state, 2), 0, 2 * Sandbox::kMostWork));
  return counted_call(state);
}

// Lua's own would return a lone vector or list as it is, to fail on some later line.
int extreme_of_numbers(lua_State* state) {
  if (lua_type(state, 1) == LUA_TUSERDATA || (lua_istable(state, 1) && lua_gettop(state) == 1))
    fail(state, concat({"math.max and math.min take numbers, not ", described(state, 1), ". Write ",
                        lua_istable(state, 1) ? "vector(list):max() or vector(list):min()."
                                              : "v:max() or v:min()."}));
  return lua_tocfunction(state, lua_upvalueindex(1))(state);
}

// The table is on the stack.
void wrap(lua_State* state, const char* name, lua_CFunction wrapper) {
  lua_getfield(state, -1, name);
  lua_pushcclosure(state, wrapper, 1);
  lua_setfield(state, -2, name);
}

void remove_fields(lua_State* state, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    lua_pushnil(state);
    lua_setfield(state, -2, name);
  }
}

}  // namespace

void open_standard_library(lua_State* state) {
  luaL_requiref(state, LUA_GNAME, luaopen_base, 1);
  // xpcall's handler would run even after a limit.
  remove_fields(state, {"collectgarbage", "dofile", "load", "loadfile", "print", "warn", "xpcall"});
  wrap(state, "tonumber", counted_call);
  wrap(state, "tostring", counted_call);
  lua_register(state, "next", ordered_next);
  lua_register(state, "pairs", ordered_pairs);
  lua_register(state, "pcall", limited_pcall);

  luaL_requiref(state, LUA_STRLIBNAME, luaopen_string, 1);
  // A pattern can take an exponential time, and packing shows the machine's sizes.
  remove_fields(state, {"dump", "find", "gmatch", "gsub", "match", "pack", "packsize", "unpack"});
  for (const char* name : {"byte", "char", "format", "lower", "reverse", "sub", "upper"})
    wrap(state, name, counted_call);
  wrap(state, "rep", counted_repeat);
  lua_pushliteral(state, "");
  lua_getmetatable(state, -1);
  remove_fields(state, {"__add", "__sub", "__mul", "__mod", "__pow", "__div", "__idiv", "__unm"});

  luaL_requiref(state, LUA_TABLIBNAME, luaopen_table, 1);
  luaL_requiref(state, LUA_MATHLIBNAME, luaopen_math, 1);
  remove_fields(state, {"random", "randomseed"});
  for (const char* name : {"max", "min"}) wrap(state, name, extreme_of_numbers);
  lua_pushcfunction(state, [](lua_State* own) {
    lua_pushnumber(own, whole_tanh(luaL_checknumber(own, 1)));
    return 1;
  });
  lua_setfield(state, -2, "tanh");
  // Lua names a function in an error by searching this table, in the order of its hashes.
  lua_newtable(state);
  lua_setfield(state, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
  lua_settop(state, 0);
}

}  // namespace wayfield::lua
