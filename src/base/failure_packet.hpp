// Carries an exception in a packet, from a worker or from the interpreter's module, and keeps its type.
#pragma once

#include <string_view>

#include "base/packet.hpp"

namespace wayfield {

enum class FailureKind { script, input, other };

void write_failure(PacketWriter& writer, FailureKind kind, std::string_view cause, int line = 0);
// Call this within a catch block.
void write_caught_failure(PacketWriter& writer);

// Throws a ScriptFailure, an InputError or a std::runtime_error, whichever is nearest to what was written.
[[noreturn]] void throw_failure(PacketReader& reader);

}  // namespace wayfield
