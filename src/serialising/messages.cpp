#include "serialising/messages.hpp"

#include "base/failure_packet.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

enum class Topic { batch, scene, failure };

Packet request(Topic topic, const Document& document, const Batch& batch) {
  PacketWriter packet;
  packet.put(topic);
  // Field by field, since padding would make equal requests differ.
  for (const int number : {batch.condition, batch.setting_index, batch.count}) packet.put(number);
  packet.put(batch.setting);
  packet.put(batch.first_run);
  Document bare = document;
  bare.view = {};
  packet.put_all(write_fragment(bare));
  packet.put(document.files.size());
  for (const auto& [name, file] : document.files) {
    for (const std::string* text : {&name, &file->bytes, &file->fingerprint}) packet.put_all(*text);
  }
  return packet.take();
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

Packet batch_request(const Document& document, const Batch& batch) {
  return request(Topic::batch, document, batch);
}

Packet scene_request(const Document& document, int condition, int run) {
  return request(Topic::scene, document, {.condition = condition, .first_run = static_cast<uint64_t>(run)});
}

WorkerAnswer answer_request(std::span<const std::byte> request, const Catalogue& catalogue) {
  try {
    PacketReader reader(request);
    const auto topic = reader.get<Topic>();
    const Batch batch = batch_in(reader);
    std::string fragment;
    reader.get_all(fragment);
    Document document = read_link(fragment, catalogue);
    for (auto files = reader.get<size_t>(); files > 0; --files) {
      std::string name;
      Attachment file;
      for (std::string* text : {&name, &file.bytes, &file.fingerprint}) reader.get_all(*text);
      document.files[name] = std::make_shared<const Attachment>(std::move(file));
    }
    const std::unique_ptr<Simulation> simulation = document.simulate();
    PacketWriter reply;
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
    return {reply.take(), document.files.empty()};
  } catch (const std::exception& error) {
    return {failure_reply(error)};
  }
}

Packet failure_reply(const std::exception& error) {
  PacketWriter reply;
  reply.put(Topic::failure);
  write_failure(reply, error);
  return reply.take();
}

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
