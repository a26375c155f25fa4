// One Lua interpreter, which can reach nothing outside itself, and whose work and memory are limited by
// count.
#pragma once

#include <limits>
#include <string>
#include <string_view>

#include "base/input_error.hpp"
#include "lua/mistakes.hpp"

namespace wayfield::lua {

class Sandbox {
 public:
  // A script's budget of work never exceeds most_work. Each call into the script adds kWorkPerCall to it.
  static constexpr int64_t kMostWork = 200'000'000;
  static constexpr int64_t kMostWorkAlone = 800'000'000;  // for a script with no learner
  static constexpr int64_t kWorkPerCall = 1'000'000;
  static constexpr size_t kMostMemory = size_t{64} << 20U;
  static constexpr size_t kLongestString = size_t{16} << 10U;

  explicit Sandbox(void* given_owner);
  ~Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

  static Sandbox& of(lua_State* state) { return **static_cast<Sandbox**>(lua_getextraspace(state)); }

  // Calls `body(state)`, which is the only place where Lua may be used. Throws ScriptFailure, with the line,
  // if the script fails.
  template <class Body>
  void run(Body body) {
    run_protected([](void* own, lua_State* state) { (*static_cast<Body*>(own))(state); }, &body);
  }

  // Raises an error that the script cannot catch. An empty reason stands for a refusal of memory.
  [[noreturn]] void stop(const char* reason);
  bool is_stopped() const { return stop_reason_ != nullptr; }

  void* const owner;
  int64_t most_work = kMostWork;
  int64_t work = kMostWork;
  int64_t allowance = std::numeric_limits<int64_t>::max();  // the work left for all calls together
  int error_line = 0;                                       // 0 while it is unknown
  Miss last_miss;                                           // in this call

 private:
  using Call = void (*)(void* body, lua_State* state);

  static void* allocate(void* self, void* block, size_t old_size, size_t size);
  void run_protected(Call call, void* body);
  ScriptFailure failure_of(int status) const;

  lua_State* state_ = nullptr;
  size_t memory_ = 0;
  const char* stop_reason_ = nullptr;
  const char* refusal_ = nullptr;  // why memory was last refused
};

// Opens the safe parts of Lua's standard library.
void open_standard_library(lua_State* state);

// Compiles the text, and leaves it on the stack as a function. Bytecode is refused.
void load_script(lua_State* state, std::string_view text);

// Raises an error with a message, at the line that is running.
[[noreturn]] void fail(lua_State* state, const std::string& message);

// Raises the InputError of a part of Wayfield as the script's own. Nothing else may be thrown through Lua.
template <class Action>
auto reporting_errors(lua_State* state, Action action) {
  std::string cause;
  try {
    return action();
  } catch (const InputError& error) {
    cause = error.what();
  }
  fail(state, cause);
}

}  // namespace wayfield::lua
