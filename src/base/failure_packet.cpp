#include "base/failure_packet.hpp"

#include "base/input_error.hpp"

namespace wayfield {
namespace {

enum class FailureKind { script, input, other };

}  // namespace

void write_failure(PacketWriter& writer, const std::exception& error) {
  const auto* script = dynamic_cast<const ScriptFailure*>(&error);
  const bool is_input = dynamic_cast<const InputError*>(&error) != nullptr;
  writer.put(script != nullptr ? FailureKind::script : is_input ? FailureKind::input : FailureKind::other);
  writer.put(script != nullptr ? script->line : 0);
  writer.put_all(std::string_view(script != nullptr ? script->cause.c_str() : error.what()));
}

void throw_failure(PacketReader& reader) {
  const auto kind = reader.get<FailureKind>();
  const int line = reader.get<int>();
  std::string text;
  reader.get_all(text);
  if (kind == FailureKind::script) throw ScriptFailure(text, line);
  if (kind == FailureKind::input) throw InputError(text);
  throw std::runtime_error(text);
}

}  // namespace wayfield
