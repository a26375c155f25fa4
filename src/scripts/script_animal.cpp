// An animal in an arena whose every method is a call to a script.
#include "scripts/running_script.hpp"
#include "scripts/script.hpp"

namespace wayfield {
namespace {

class ScriptAnimal final : public ArenaAnimal {
 public:
  ScriptAnimal(const ScriptSource& source, const LearnerSetup& setup, const Arena& arena)
      : script_(setup.is_watched) {
    script_.open(LuaTopic::open_arena, source, setup, [&](LuaCall call) { return call.with_arena(arena); });
  }

  void enter(const Arena& arena) override {
    script_.tell(LuaTopic::enter_arena, [&](LuaCall call) { return call.with_arena(arena); });
  }
  void begin_trial(const ArenaSense& here) override {
    take(script_.ask<ScriptEvents>(LuaTopic::begin_search, here));
  }
  Point direction(const ArenaSense& here) override {
    const auto [wish, events] = script_.ask<std::pair<Point, ScriptEvents>>(LuaTopic::direction, here);
    take(events);
    return wish;
  }
  void learn(const ArenaStep& step) override { take(script_.ask<ScriptEvents>(LuaTopic::learn_step, step)); }
  void rest(int steps) override { take(script_.ask<ScriptEvents>(LuaTopic::rest, steps)); }
  bool has_diverged() const override { return has_diverged_ || !failure().empty(); }

  UserReport user_report(bool with_pictures) const override {
    return script_.ask<UserReport>(LuaTopic::report, with_pictures);
  }
  UserMap map(int index) const override { return script_.ask<UserMap>(LuaTopic::map, index); }
  std::string failure() const override { return script_.failure(); }

 private:
  void take(const ScriptEvents& events) { has_diverged_ = events.has_diverged; }

  RunningScript script_;
  bool has_diverged_ = false;
};

}  // namespace

std::unique_ptr<ArenaAnimal> script_in_arena(const ScriptSource& source, const LearnerSetup& setup,
                                             const Arena& arena) {
  return std::make_unique<ScriptAnimal>(source, setup, arena);
}

}  // namespace wayfield
