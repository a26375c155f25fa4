// Sends one request to the interpreter, and reads its reply.
#pragma once

#include "lua/requests.hpp"

namespace wayfield {

class LuaCall {
 public:
  // The writer is only scratch space, which a caller may keep to save allocations.
  template <class... Fields>
  LuaCall(PacketWriter& writer, LuaTopic topic, const Fields&... fields) : writer_(writer) {
    writer_.clear();
    Carrier<PacketWriter>{writer_}(topic, fields...);
  }

  // Adds the maze and, if it is not null, the cells that a learner sees.
  LuaCall& with_world(const LearnerWorld& world, const Basis* cells);
  LuaCall& with_arena(const Arena& arena);

  // Throws ScriptFailure if the script failed.
  PacketReader send() const;

  template <class Answer>
  Answer answer() const {
    PacketReader reply = send();
    Answer found{};
    Carrier<PacketReader>{reply}(found);
    return found;
  }

 private:
  PacketWriter& writer_;
};

}  // namespace wayfield
