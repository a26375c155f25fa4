#include "lua/requests.hpp"

#include <memory>

#include "base/failure_packet.hpp"
#include "base/input_error.hpp"
#include "lua/model.hpp"

namespace wayfield {
namespace {

using lua::Model;

template <class Field>
Field take(PacketReader& request) {
  Field field{};
  Carrier<PacketReader>{request}(field);
  return field;
}

lua::ScriptWorld take_world(PacketReader& request) {
  lua::ScriptWorld world;
  Carrier<PacketReader>{request}(world.maze, world.moves, world.rows, world.table_size);
  world.features.read(request);
  world.graph = StateGraph(world.maze);
  return world;
}

void answer_about_arena(Model& model, LuaTopic topic, PacketReader& request, Carrier<PacketWriter> reply) {
  if (topic == LuaTopic::enter_arena) return model.enter(take<std::string>(request));
  if (topic == LuaTopic::map) {
    const UserMap map = model.map(request.get<int>());
    return reply(map);
  }
  if (topic == LuaTopic::begin_search) model.begin_trial(request.get<ArenaSense>());
  if (topic == LuaTopic::learn_step) model.learn(request.get<ArenaStep>());
  if (topic == LuaTopic::direction) {
    const Point wish = model.direction(request.get<ArenaSense>());
    reply(wish);
  }
  reply(model.events);
}

void answer_about(Model& model, LuaTopic topic, PacketReader& request, Carrier<PacketWriter> reply) {
  if (topic >= LuaTopic::enter_arena) return answer_about_arena(model, topic, request, reply);
  if (topic == LuaTopic::enter) return model.enter(take_world(request));
  if (topic == LuaTopic::report) {
    const UserReport report = model.report(request.get<bool>());
    return reply(report);
  }
  const int number = topic == LuaTopic::pretrain || topic == LuaTopic::learn ? 0 : request.get<int>();
  if (topic == LuaTopic::preferences) {
    const MoveValues preferences = model.preferences(number, request.get<bool>());
    return reply(preferences);
  }
  if (topic == LuaTopic::value) {
    const double value = model.value(number);
    return reply(value);
  }
  model.events.replayed.clear();
  if (topic == LuaTopic::pretrain) model.pretrain();
  if (topic == LuaTopic::begin_trial) model.begin_trial(number);
  if (topic == LuaTopic::look) model.look(number);
  if (topic == LuaTopic::learn) model.learn(request.get<Transition>());
  if (topic == LuaTopic::rest) model.rest(number);
  reply(model.events);
}

void answer_topic(PacketReader request, PacketWriter& reply) {
  const auto topic = request.get<LuaTopic>();
  if (topic == LuaTopic::close) {
    delete static_cast<Model*>(request.get<void*>());
    return;
  }
  if (topic > LuaTopic::close)
    return answer_about(*static_cast<Model*>(request.get<void*>()), topic, request, Carrier(reply));
  auto model = std::make_unique<Model>(take<ScriptSource>(request));
  if (topic == LuaTopic::outline) return Carrier<PacketWriter>{reply}(model->outline);
  const auto setup = take<LearnerSetup>(request);
  if (topic == LuaTopic::cells) return model->cells(setup, take_world(request)).write(reply);
  topic == LuaTopic::open ? model->start(setup, take_world(request))
                          : model->start(setup, take<std::string>(request));
  reply.put(static_cast<void*>(model.release()));
}

}  // namespace

std::span<const std::byte> ask_lua(std::span<const std::byte> request) {
  static thread_local PacketWriter reply;
  reply.clear();
  reply.put(true);
  try {
    answer_topic(PacketReader(request), reply);
  } catch (const InputError&) {
    reply.clear();
    reply.put(false);
    write_caught_failure(reply);
  }
  return reply.bytes();
}

}  // namespace wayfield
