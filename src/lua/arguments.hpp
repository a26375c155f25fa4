// Reads what a script hands over. Each function raises an error in the script for anything else.
#pragma once

#include <optional>
#include <string_view>

#include "lua/lua_api.hpp"

namespace wayfield::lua {

// Such text goes on to pages and files, so it is one line of whole UTF-8 characters.
std::string text_at(lua_State* state, int index, const char* what, size_t longest);
// The same for a table's field, which is empty if it is missing.
std::string text_field(lua_State* state, int table, const char* key, size_t longest);
// A number from `low` to `high`.
double number_at(lua_State* state, int index, std::string_view what, double low, double high);
// Nothing if the field or the table is missing.
std::optional<double> number_field(lua_State* state, int table, const char* key, double low, double high);
// A vector or a list of finite numbers.
std::vector<double> list_at(lua_State* state, int index, std::string_view what);
// The table may be left out, but may have no other keys than these, which are parted by spaces.
void check_details(lua_State* state, int table, std::string_view known);

void set_number(lua_State* state, const char* key, double number);

}  // namespace wayfield::lua
