#include "base/failure_packet.hpp"

#include "base/input_error.hpp"

namespace wayfield {

void write_failure(PacketWriter& writer, FailureKind kind, std::string_view cause, int line) {
  writer.put(kind);
  writer.put(line);
  writer.put_all(cause);
}

void write_caught_failure(PacketWriter& writer) {
  try {
    throw;
  } catch (const ScriptFailure& error) {
    write_failure(writer, FailureKind::script, error.cause, error.line);
  } catch (const InputError& error) {
    write_failure(writer, FailureKind::input, error.what());
  } catch (const std::exception& error) {
    write_failure(writer, FailureKind::other, error.what());
  }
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
