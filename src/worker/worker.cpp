// The one function that the page's workers call.
#include <emscripten/bind.h>

#include "serialising/messages.hpp"

namespace wayfield {
namespace {

// The reply is a view of this module's memory, good until the next call.
emscripten::val answer(const std::string& request) {
  static Packet reply;
  reply = answer_request(std::as_bytes(std::span(request)), catalogue());
  return emscripten::val(
      emscripten::typed_memory_view(reply.size(), reinterpret_cast<const uint8_t*>(reply.data())));
}

}  // namespace

EMSCRIPTEN_BINDINGS(wayfield_worker) { emscripten::function("answer", &answer); }

}  // namespace wayfield
