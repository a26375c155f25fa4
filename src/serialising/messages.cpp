#include "serialising/messages.hpp"

#include <mutex>

#include "base/failure_packet.hpp"
#include "scripts/script.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

enum class Topic { batch, scene, failure, lacks_files, audit };

Packet request(Topic topic, const Document& document, const Batch& batch, Files files,
               int64_t script_allowance = 0) {
  PacketWriter packet;
  packet.put(topic);
  packet.put(script_allowance);
  // Field by field, since padding would make equal requests differ.
  for (const int number : {batch.condition, batch.setting_index, batch.count}) packet.put(number);
  packet.put(batch.setting);
  packet.put(batch.first_run);
  Document bare = document;
  bare.view = {};
  packet.put_all(write_fragment(bare));
  packet.put(files);
  packet.put(document.files.size());
  for (const auto& [name, attachment] : document.files) {
    packet.put_all(name);
    packet.put_all(attachment->fingerprint);
    packet.put(files == Files::sent ? attachment->files.size() : 0);
    for (size_t i = 0; i < attachment->files.size() && files == Files::sent; ++i)
      put_dataset(packet, attachment->files[i]);
  }
  return packet.take();
}

// A worker keeps the files that it was last sent, by their names and fingerprints. Returns false if it lacks
// one.
bool take_files(PacketReader& reader, Document& document) {
  constexpr size_t kBudget = size_t{64} << 20U;
  static std::mutex mutex;
  static std::map<std::string, std::shared_ptr<const Attachment>> kept;
  static size_t kept_bytes = 0;
  const std::lock_guard lock(mutex);
  const bool are_sent = reader.get<Files>() == Files::sent;
  if (are_sent && kept_bytes > kBudget) {
    kept.clear();
    kept_bytes = 0;
  }
  for (auto count = reader.get<size_t>(); count > 0; --count) {
    std::string name;
    Attachment attachment;
    reader.get_all(name);
    reader.get_all(attachment.fingerprint);
    const std::string key = name + attachment.fingerprint;
    for (auto files = reader.get<size_t>(); files > 0; --files)
      kept_bytes += attachment.files.emplace_back(get_dataset(reader)).bytes();
    if (are_sent) kept[key] = std::make_shared<const Attachment>(std::move(attachment));
    if (!kept.contains(key)) return false;
    document.files[name] = kept.at(key);
  }
  return true;
}

Batch batch_in(PacketReader& reader) {
  Batch batch;
  for (int* number : {&batch.condition, &batch.setting_index, &batch.count}) *number = reader.get<int>();
  batch.setting = reader.get<double>();
  batch.first_run = reader.get<uint64_t>();
  return batch;
}

PacketReader open_reply(const Packet& reply) {
  PacketReader reader(reply);
  if (reader.get<Topic>() == Topic::failure) throw_failure(reader);
  return reader;
}

}  // namespace

Packet batch_request(const Document& document, const Batch& batch, Files files, int64_t script_allowance) {
  return request(Topic::batch, document, batch, files, script_allowance);
}

Packet audit_request(const Document& document, const Batch& batch, Files files) {
  return request(Topic::audit, document, batch, files);
}

Packet scene_request(const Document& document, int condition, int run, Files files) {
  return request(Topic::scene, document, {.condition = condition, .first_run = static_cast<uint64_t>(run)},
                 files);
}

WorkerAnswer answer_request(std::span<const std::byte> request, const Catalogue& catalogue) {
  try {
    PacketReader reader(request);
    const auto topic = reader.get<Topic>();
    const ScriptAllowance allowance(reader.get<int64_t>());
    const Batch batch = batch_in(reader);
    std::string fragment;
    reader.get_all(fragment);
    Document document = read_link(fragment, catalogue);
    PacketWriter reply;
    if (!take_files(reader, document)) {
      reply.put(Topic::lacks_files);
      return {reply.take()};
    }
    const std::unique_ptr<Simulation> simulation = document.simulate();
    reply.put(topic);
    if (topic == Topic::scene) {
      reply.put_all(simulation->scene(batch.condition, static_cast<int>(batch.first_run)));
      return {reply.take(), document.files.empty()};
    }
    reply.put(batch.count);
    for (const RunRecord& record : simulation->run(batch)) {
      reply.put_all(record.measures);
      reply.put_all(record.series);
      reply.put_all(record.detail);
    }
    return {reply.take(), document.files.empty() && topic != Topic::audit};
  } catch (const std::exception&) {
    PacketWriter reply;
    reply.put(Topic::failure);
    write_caught_failure(reply);
    return {reply.take()};
  }
}

Packet failure_reply(const std::exception& error) {
  PacketWriter reply;
  reply.put(Topic::failure);
  write_failure(reply, FailureKind::other, error.what());
  return reply.take();
}

bool lacks_files(const Packet& reply) { return PacketReader(reply).get<Topic>() == Topic::lacks_files; }

std::vector<RunRecord> read_batch_reply(const Packet& reply) {
  PacketReader reader = open_reply(reply);
  std::vector<RunRecord> records(reader.get<int>());
  for (RunRecord& record : records) {
    reader.get_all(record.measures);
    reader.get_all(record.series);
    reader.get_all(record.detail);
  }
  return records;
}

Packet read_scene_reply(const Packet& reply) {
  Packet scene;
  open_reply(reply).get_all(scene);
  return scene;
}

}  // namespace wayfield
