// One run of a script, which lives in the interpreter until this ends.
#pragma once

#include "base/input_error.hpp"
#include "scripts/lua_call.hpp"

namespace wayfield {

// The most work of each run that this thread starts, or 0 for no such limit.
inline thread_local int64_t threads_allowance = 0;

class RunningScript {
 public:
  // A live view is drawn in the middle of a frame, which an exception must not break off. So the failure of a
  // script that is watched is kept, and nothing more is asked of it.
  explicit RunningScript(bool keeps_failure) : keeps_failure_(keeps_failure) {}
  RunningScript(const RunningScript&) = delete;
  RunningScript& operator=(const RunningScript&) = delete;
  ~RunningScript() {
    const LuaCall closing(writer_, LuaTopic::close, handle_);
    if (handle_ != nullptr) ask_lua(writer_.bytes());
  }

  // `finish` may add to the request.
  template <class Finish>
  void open(LuaTopic topic, const ScriptSource& source, LearnerSetup setup, Finish finish) {
    setup.allowance = threads_allowance;
    guarded([&] { handle_ = finish(LuaCall(writer_, topic, source, setup)).template answer<void*>(); });
  }

  template <class Finish>
  void tell(LuaTopic topic, Finish finish) const {
    guarded([&] { finish(LuaCall(writer_, topic, handle_)).send(); });
  }

  template <class Answer, class... Fields>
  Answer ask(LuaTopic topic, const Fields&... fields) const {
    Answer answer{};
    guarded([&] { answer = LuaCall(writer_, topic, handle_, fields...).template answer<Answer>(); });
    return answer;
  }

  const std::string& failure() const { return failure_; }

 private:
  template <class Call>
  void guarded(Call call) const {
    if (!failure_.empty()) return;
    try {
      call();
    } catch (const InputError& error) {
      if (!keeps_failure_) throw;
      failure_ = error.what();
    }
  }

  bool keeps_failure_;
  void* handle_ = nullptr;  // an address in the interpreter's memory, which may be another module's
  mutable PacketWriter writer_;
  mutable std::string failure_;
};

}  // namespace wayfield
