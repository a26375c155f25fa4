#include "lua/sandbox.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

#include "base/text.hpp"

namespace wayfield::lua {
namespace {

constexpr int64_t kCollectionWork = 5'000'000;  // a refusal makes Lua collect all its garbage, and ask again
constexpr std::string_view kChunkPrefix = "script:";
constexpr const char* kOutOfWork =
    "the script has run past its limit of instructions. Is there a loop that never ends?";
constexpr const char* kOutOfAllowance =
    "the script is too slow: one run has used up the instructions that this exercise allows. Is there a loop "
    "that never ends, or one that need not run at every step?";

// Lua's messages may quote the script's bytes, which need not be text.
std::string printable(std::string_view message) {
  std::string text(message.substr(0, 300));
  for (char& letter : text) letter = letter < ' ' || letter > '~' ? '?' : letter;
  return text;
}

}  // namespace

void spend(lua_State* state, int64_t work) {
  if ((work_left -= work) >= 0) return;
  Sandbox& box = Sandbox::of(state);
  box.stop(box.allowance < box.most_work && box.allowance <= box.work + Sandbox::kWorkPerCall
               ? kOutOfAllowance
               : kOutOfWork);
}

void note_error_line(lua_State* state) {
  if (Sandbox::of(state).is_stopped()) return;
  lua_Debug frame{};
  for (int level = 0; level < 4 && lua_getstack(state, level, &frame) != 0; ++level) {
    lua_getinfo(state, "l", &frame);
    if (frame.currentline <= 0) continue;
    Sandbox::of(state).error_line = frame.currentline;
    return;
  }
}

void reject_nan(lua_State* state) {
  fail(state,
       "the result is not a number (NaN), as from 0/0, infinity - infinity or the root of a negative.");
}

void fail(lua_State* state, const std::string& message) {
  lua_pushlstring(state, message.data(), message.size());
  lua_error(state);
  std::abort();  // lua_error never returns
}

void load_script(lua_State* state, std::string_view text) {
  if (luaL_loadbufferx(state, text.data(), text.size(), "=script", "t") != LUA_OK) lua_error(state);
}

Sandbox::Sandbox(void* given_owner) : owner(given_owner) {
  work_left = kMostWork;
  state_ = lua_newstate(allocate, this);
  if (state_ == nullptr) throw std::bad_alloc();
  *static_cast<Sandbox**>(lua_getextraspace(state_)) = this;
  // The hook is never called, but it makes interpreter.cpp count each instruction.
  lua_sethook(
      state_, [](lua_State*, lua_Debug*) {}, LUA_MASKCOUNT, 1);
}

Sandbox::~Sandbox() { lua_close(state_); }

// For a new block, Lua passes the type of its object in place of the old size.
void* Sandbox::allocate(void* self, void* block, size_t old_size, size_t size) {
  Sandbox& box = *static_cast<Sandbox*>(self);
  const size_t held = block == nullptr ? 0 : old_size;
  if (size == 0) {
    box.memory_ -= held;
    std::free(block);
    return nullptr;
  }
  const bool is_long_string = block == nullptr && old_size == LUA_TSTRING && size > kLongestString;
  if (size > held && (is_long_string || size - held > kMostMemory - box.memory_)) {
    box.refusal_ = is_long_string ? "a string has grown past the limit of 16 kB." : nullptr;
    work_left -= kCollectionWork;
    return nullptr;
  }
  work_left -= 8 + static_cast<int64_t>(size / 16);
  void* moved = std::realloc(block, size);
  if (moved != nullptr) box.memory_ = box.memory_ - held + size;
  return moved;
}

void Sandbox::stop(const char* reason) {
  if (*reason != '\0') note_error_line(state_);
  if (stop_reason_ == nullptr) stop_reason_ = reason;
  // Handlers of __close still run while the error unwinds, and now get no further than one instruction.
  work_left = -1;
  lua_pushnil(state_);
  lua_error(state_);
  std::abort();  // lua_error never returns
}

void Sandbox::run_protected(Call call, void* body) {
  std::pair<Call, void*> task{call, body};
  const int64_t given = is_stopped() ? -1 : std::min({most_work, work + kWorkPerCall, allowance});
  work_left = given;
  const lua_CFunction entry = [](lua_State* state) {
    const auto [own_call, own_body] = *static_cast<std::pair<Call, void*>*>(lua_touserdata(state, 1));
    lua_pop(state, 1);
    own_call(own_body, state);
    return 0;
  };
  last_miss.line = 0;
  lua_pushcfunction(state_, entry);
  lua_pushlightuserdata(state_, &task);
  const int status = lua_pcall(state_, 1, 0, 0);
  work = work_left;
  allowance -= given - work_left;
  if (status == LUA_OK) return;
  const ScriptFailure failure = failure_of(status);
  lua_settop(state_, 0);
  throw ScriptFailure(failure);
}

ScriptFailure Sandbox::failure_of(int status) const {
  int line = error_line;
  std::string cause = "the script raised an error that is no text.";
  if (status == LUA_ERRMEM || (is_stopped() && *stop_reason_ == '\0')) {
    cause = refusal_ != nullptr ? refusal_ : "the script has run past its limit of 64 MB of memory.";
  } else if (is_stopped()) {
    cause = stop_reason_;
  } else if (lua_type(state_, -1) == LUA_TSTRING) {
    cause = printable(lua_tostring(state_, -1));
    const size_t end = cause.find(": ");
    if (cause.starts_with(kChunkPrefix) && end != std::string::npos) {
      const std::optional<double> number =
          parse_number(cause.substr(kChunkPrefix.size(), end - kChunkPrefix.size()));
      line = static_cast<int>(std::clamp(number.value_or(0), 0.0, 1e6));
      cause.erase(0, end + 2);
    }
    cause = explained_nil(cause, line, last_miss);
  }
  const bool has_stop = cause.ends_with('.') || cause.ends_with('?');
  return ScriptFailure(has_stop ? cause : cause + ".", line);
}

}  // namespace wayfield::lua
