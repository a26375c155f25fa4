// What the front-end and its workers say to each other.
#pragma once

#include "base/packet.hpp"
#include "experiment/catalogue.hpp"

namespace wayfield {

// A request names the document's files. If the worker replies that it lacks them, they are sent, once.
enum class Files { named, sent };

Packet batch_request(const Document& document, const Batch& batch, Files files = Files::named,
                     int64_t script_allowance = 0);
// No reply to this is ever kept, so it is always computed.
Packet audit_request(const Document& document, const Batch& batch, Files files = Files::named);
Packet scene_request(const Document& document, int condition, int run, Files files = Files::named);

struct WorkerAnswer {
  Packet reply;
  bool may_be_kept = false;  // for a later visit: it is no failure, and rests on no file of the user's
};

// Does a worker's whole job. A failure travels back within the reply.
WorkerAnswer answer_request(std::span<const std::byte> request, const Catalogue& catalogue);
Packet failure_reply(const std::exception& error);

bool lacks_files(const Packet& reply);
// If the worker failed, each throws its error.
std::vector<RunRecord> read_batch_reply(const Packet& reply);
Packet read_scene_reply(const Packet& reply);

}  // namespace wayfield
