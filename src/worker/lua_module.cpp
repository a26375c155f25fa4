// The module that the page and its workers load when a script or a binary file first needs it.
// web/compute/lua.js calls it.
#include <emscripten/emscripten.h>

#include "base/failure_packet.hpp"
#include "import/decoders/unpack.hpp"
#include "lua/requests.hpp"
#include "worker/on_demand.hpp"

namespace {

wayfield::Packet lua_request;
std::span<const std::byte> lua_reply;
wayfield::Packet file_reply;

wayfield::Packet answer_about_file(const wayfield::Packet& request) {
  using namespace wayfield;
  const std::string_view bytes(reinterpret_cast<const char*>(request.data()) + 2, request.size() - 2);
  PacketWriter reply;
  reply.put(true);
  try {
    if (static_cast<FileTopic>(request[0]) == FileTopic::unpack) {
      put_dataset(reply, unpacked(static_cast<PackedKind>(request[1]), bytes));
    } else {
      const Pixels pixels = png_pixels(bytes);
      for (const int side : {pixels.width, pixels.height}) reply.put(side);
      reply.put_all(pixels.channels);
    }
  } catch (const std::exception&) {
    reply.clear();
    reply.put(false);
    write_caught_failure(reply);
  }
  return reply.take();
}

}  // namespace

extern "C" {

// Returns the room for a request of that size.
EMSCRIPTEN_KEEPALIVE void* request_room(size_t size) {
  file_reply = wayfield::Packet();
  lua_request.resize(size);
  return lua_request.data();
}

EMSCRIPTEN_KEEPALIVE const void* answer_lua_request() {
  if (static_cast<wayfield::FileTopic>(lua_request[0]) < wayfield::FileTopic::unpack)
    return (lua_reply = wayfield::ask_lua(lua_request)).data();
  return (lua_reply = file_reply = answer_about_file(std::exchange(lua_request, {}))).data();
}
EMSCRIPTEN_KEEPALIVE size_t reply_size() { return lua_reply.size(); }
}
