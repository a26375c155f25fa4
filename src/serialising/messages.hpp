// What the front-end and its workers say to each other.
#pragma once

#include "base/packet.hpp"
#include "experiment/catalogue.hpp"

namespace wayfield {

Packet batch_request(const Document& document, const Batch& batch);
Packet scene_request(const Document& document, int condition, int run);

// The worker's whole job. A failure travels back within the reply.
Packet answer_request(std::span<const std::byte> request, const Catalogue& catalogue);
// Whether a browser may keep the reply for a later visit: it is no failure, and rests on no file of the
// user's.
bool may_keep(std::span<const std::byte> request, std::span<const std::byte> reply);
Packet failure_reply(const std::exception& error);

// If the worker failed, each rethrows its error as a ScriptFailure, an InputError or a std::runtime_error.
std::vector<RunRecord> read_batch_reply(const Packet& reply);
Packet read_scene_reply(const Packet& reply);

}  // namespace wayfield
