// Lua's C interface as this project configures it. Include this in place of Lua's own headers.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

// Strings are never converted to numbers implicitly, because the work limit would not count that time.
#define LUA_NOCVTS2N
#include <luaconf.h>
#undef LUAI_MAXSTACK
#define LUAI_MAXSTACK 200000
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>

namespace wayfield::lua {

// The work that the running script may still do, in units of about one instruction.
inline thread_local int64_t work_left = 0;

// Counts work, and raises an error in the script once there is none left.
void spend(lua_State* state, int64_t work);
// Remembers the line that is running, as an error is raised.
void note_error_line(lua_State* state);
[[noreturn]] void reject_nan(lua_State* state);

// What a script's code does with a name. These two functions read Lua's own structures.
struct NameUse {
  enum Kind { reads_global, sets_global, defines_global_function, defines_unshared_local_function } kind;
  std::string name;
  int line;
};
// Of the compiled script on top of the stack.
std::vector<NameUse> name_uses(lua_State* state);
// The line at which the function on top of the stack has just returned, or else the line where it starts.
int return_line(lua_State* state);

inline double checked(lua_State* state, double number) {
  if (number != number) reject_nan(state);
  return number;
}

}  // namespace wayfield::lua
