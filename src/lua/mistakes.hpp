// Words for a script's mistakes: what was found, and what to write.
#pragma once

#include <string>
#include <string_view>

#include "lua/lua_api.hpp"

namespace wayfield::lua {

// Such as "a vector of 3", "a list that starts at 0" or "nil".
std::string described(lua_State* state, int index);

// Lua leaves such entries out of a list's length, so they would be lost without a word. Returns the rest of a
// sentence about the table, or nothing if it has none.
std::string stray_entry(lua_State* state, int index);

// A sentence for a function that was called with a dot where it needs a colon, or the reverse. Otherwise
// nothing.
std::string call_advice(lua_State* state, bool needs_colon);

// A read of something that a vector or a matrix lacks. It gives nil, as scripts may expect.
struct Miss {
  int line = 0;
  std::string cause;
};

// Adds to a message about a nil, or replaces it, where the nil's source can be told.
std::string explained_nil(const std::string& cause, int line, const Miss& last_miss);

}  // namespace wayfield::lua
