#include "scripts/script.hpp"

#include "base/failure_packet.hpp"
#include "base/memo.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "scripts/running_script.hpp"

namespace wayfield {
namespace {

struct PackedOutline {
  Packet packet;

  size_t bytes() const { return packet.size(); }
};

std::string key_of(const ScriptSource& source) {
  std::string key;
  for (const auto& [name, value] : source.settings) key += concat({name, "=", value, " "});
  return concat({key, "\n", source.text});
}

// Each batch makes its simulation afresh, so the top level's answers are kept.
std::shared_ptr<const PackedOutline> packed_outline(const ScriptSource& source) {
  static Memo<PackedOutline> memo(size_t{1} << 20U);
  try {
    return memo.get(key_of(source), [&] {
      PacketWriter writer;
      const auto outline = LuaCall(writer, LuaTopic::outline, source).answer<ScriptOutline>();
      writer.clear();
      Carrier<PacketWriter>{writer}(outline);
      return PackedOutline{writer.take()};
    });
  } catch (const ScriptFailure& failure) {
    throw RefusedScript(failure, source.text);
  }
}

}  // namespace

LuaCall& LuaCall::with_world(const LearnerWorld& world, const Basis* cells) {
  const std::vector<int> rows = cells != nullptr ? world.rows : std::vector<int>{};
  const int table_size = cells != nullptr ? cells->states : 0;
  Carrier<PacketWriter>{writer_}(world.maze, world.moves, rows, table_size);
  cells != nullptr ? cells->features.write(writer_) : FloatMatrix().write(writer_);
  return *this;
}

LuaCall& LuaCall::with_arena(const Arena& arena) {
  const std::string spec = write_arena_spec(arena.plan());
  Carrier<PacketWriter>{writer_}(spec);
  return *this;
}

PacketReader LuaCall::send() const {
  PacketReader reply(ask_lua(writer_.bytes()));
  if (!reply.get<bool>()) throw_failure(reply);
  return reply;
}

ScriptOutline outline_of(const std::string& text) {
  const std::shared_ptr<const PackedOutline> packed = packed_outline({text});
  PacketReader reader(packed->packet);
  ScriptOutline outline;
  Carrier<PacketReader>{reader}(outline);
  return outline;
}

void check_same_outline(const ScriptSource& source) {
  if (packed_outline(source)->packet == packed_outline({source.text})->packet) return;
  throw RefusedScript(ScriptFailure("what it declares and defines must not depend on its parameters."),
                      source.text);
}

ScriptAllowance::ScriptAllowance(int64_t instructions) { threads_allowance = instructions; }
ScriptAllowance::~ScriptAllowance() { threads_allowance = 0; }

std::shared_ptr<const UserCells> scripted_cells(const ScriptSource& source, uint64_t seed,
                                                double field_scale) {
  const auto rates = [=](const GridMaze& maze) {
    const LearnerSetup setup{.field_scale = field_scale, .random = {seed, 0, Purpose::code}};
    PacketWriter writer;
    PacketReader reply =
        LuaCall(writer, LuaTopic::cells, source, setup).with_world({maze, nullptr, maze}, nullptr).send();
    FloatMatrix found;
    found.read(reply);
    return found;
  };
  return std::make_shared<UserCells>(UserCells{concat({std::to_string(seed), " ", key_of(source)}), rates});
}

}  // namespace wayfield
