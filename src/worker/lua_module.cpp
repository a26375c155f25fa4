// The module that the page and its workers load when a script is first needed. web/compute/lua.js calls it.
#include <emscripten/emscripten.h>

#include "lua/requests.hpp"

namespace {

wayfield::Packet lua_request;
std::span<const std::byte> lua_reply;

}  // namespace

extern "C" {

// Returns the room for a request of that size.
EMSCRIPTEN_KEEPALIVE void* request_room(size_t size) {
  lua_request.resize(size);
  return lua_request.data();
}

EMSCRIPTEN_KEEPALIVE const void* answer_lua_request() {
  return (lua_reply = wayfield::ask_lua(lua_request)).data();
}
EMSCRIPTEN_KEEPALIVE size_t reply_size() { return lua_reply.size(); }
}
