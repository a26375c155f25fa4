// The functions that the page's workers call.
#include <emscripten/bind.h>

#include "serialising/messages.hpp"

namespace wayfield {
namespace {

WorkerAnswer latest;

// The reply is a view of this module's memory, good until the next call.
emscripten::val answer(const std::string& request) {
  latest = answer_request(std::as_bytes(std::span(request)), catalogue());
  return emscripten::val(emscripten::typed_memory_view(
      latest.reply.size(), reinterpret_cast<const uint8_t*>(latest.reply.data())));
}

bool may_keep_answer() { return latest.may_be_kept; }

}  // namespace

EMSCRIPTEN_BINDINGS(wayfield_worker) {
  emscripten::function("answer", &answer);
  emscripten::function("mayKeepAnswer", &may_keep_answer);
}

}  // namespace wayfield
