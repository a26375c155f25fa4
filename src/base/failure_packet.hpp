// Carries an exception in a packet, from a worker or from the interpreter's module, and keeps its type.
#pragma once

#include <exception>

#include "base/packet.hpp"

namespace wayfield {

void write_failure(PacketWriter& writer, const std::exception& error);

// Throws a ScriptFailure, an InputError or a std::runtime_error, whichever is nearest to what was written.
[[noreturn]] void throw_failure(PacketReader& reader);

}  // namespace wayfield
