// On the page the interpreter and the decoders of binary files are a module of their own. This takes the
// place of the functions that reach them, and calls that module.
#include <emscripten/emscripten.h>

#include "base/failure_packet.hpp"
#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/unpack.hpp"
#include "lua/requests.hpp"
#include "worker/on_demand.hpp"

// clang-format off
// Returns the size of the reply, which Module.luaReply then holds, or −1 while the interpreter is not loaded.
EM_JS(int, send_to_lua, (const void* request, size_t size), {
  Module.luaReply = Module["askLua"](HEAPU8.subarray(request, request + size));
  return Module.luaReply ? Module.luaReply.length : -1;
});
EM_JS(void, copy_lua_reply, (void* room), { HEAPU8.set(Module.luaReply, room); });
// clang-format on

namespace wayfield {

namespace {

void ask_module(std::span<const std::byte> request, Packet& reply, const char* missing_part) {
  const int size = send_to_lua(request.data(), request.size());
  if (size >= 0) {
    reply.resize(size);
    return copy_lua_reply(reply.data());
  }
  PacketWriter refusal;
  refusal.put(false);
  write_failure(refusal, FailureKind::input,
                concat({"The part of Wayfield that ", missing_part, " has not been downloaded."}));
  reply = refusal.take();
}

// The reader lasts as long as `reply`.
PacketReader decoded(FileTopic topic, PackedKind kind, std::string_view bytes, Packet& reply) {
  const std::string request = concat({std::string{static_cast<char>(topic), static_cast<char>(kind)}, bytes});
  ask_module(std::as_bytes(std::span(request)), reply, "reads such files");
  PacketReader reader(reply);
  if (!reader.get<bool>()) throw_failure(reader);
  return reader;
}

}  // namespace

std::span<const std::byte> ask_lua(std::span<const std::byte> request) {
  static Packet reply;
  ask_module(request, reply, "runs scripts");
  return reply;
}

Dataset unpacked(PackedKind kind, std::string_view bytes) {
  Packet reply;
  PacketReader reader = decoded(FileTopic::unpack, kind, bytes, reply);
  return get_dataset(reader);
}

Pixels png_pixels(std::string_view bytes) {
  Packet reply;
  PacketReader reader = decoded(FileTopic::png, {}, bytes, reply);
  Pixels pixels;
  for (int* side : {&pixels.width, &pixels.height}) reader.get_into(*side);
  reader.get_all(pixels.channels);
  return pixels;
}

}  // namespace wayfield
