// On the page the interpreter is a module of its own. This takes the place of the core's ask_lua, and calls
// it.
#include <emscripten/emscripten.h>

#include "base/failure_packet.hpp"
#include "base/input_error.hpp"
#include "lua/requests.hpp"

// clang-format off
// Returns the size of the reply, which Module.luaReply then holds, or −1 while the interpreter is not loaded.
EM_JS(int, send_to_lua, (const void* request, size_t size), {
  Module.luaReply = Module["askLua"](HEAPU8.subarray(request, request + size));
  return Module.luaReply ? Module.luaReply.length : -1;
});
EM_JS(void, copy_lua_reply, (void* room), { HEAPU8.set(Module.luaReply, room); });
// clang-format on

namespace wayfield {

std::span<const std::byte> ask_lua(std::span<const std::byte> request) {
  static Packet reply;
  const int size = send_to_lua(request.data(), request.size());
  if (size >= 0) {
    reply.resize(size);
    copy_lua_reply(reply.data());
    return reply;
  }
  PacketWriter refusal;
  refusal.put(false);
  write_failure(refusal, InputError("The part of Wayfield that runs scripts has not been downloaded."));
  return reply = refusal.take();
}

}  // namespace wayfield
