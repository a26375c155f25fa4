// The parts of a Model for a script in an arena, with an animal or without one.
#include "base/text.hpp"
#include "lua/arguments.hpp"
#include "lua/model.hpp"
#include "lua/vectors.hpp"
#include "numeric/angles.hpp"

namespace wayfield::lua {

void Model::start(const LearnerSetup& given, const std::string& arena) {
  // It has all its work to do in a few calls.
  if (outline.traits.kind == ScriptKind::alone) sandbox_.work = sandbox_.most_work = Sandbox::kMostWorkAlone;
  enter(arena);
  begin_run(given);
}

void Model::enter(const std::string& arena) {
  worlds.front() = std::make_shared<const BinnedWorld>(BinnedWorld::of_arena(arena, 0));
  sandbox_.run(publish_arena);
}

// One step's `next` is the following step's `here`, so a script may keep things in it.
void Model::push_sense(lua_State* state, const ArenaSense& sense) {
  constexpr const char* kLatest = "here";  // in the registry
  if (std::exchange(latest_sense_, sense) == sense)
    return void(lua_getfield(state, LUA_REGISTRYINDEX, kLatest));
  lua_createtable(state, 0, 8);
  for (const auto& [key, number] : {std::pair{"x", sense.place.x},
                                    {"y", sense.place.y},
                                    {"dx", sense.displacement.x},
                                    {"dy", sense.displacement.y},
                                    {"heading", sense.heading},
                                    {"time", sense.time}})
    set_number(state, key, number);
  lua_pushvalue(state, -1);
  lua_setfield(state, LUA_REGISTRYINDEX, kLatest);
}

void Model::begin_trial(const ArenaSense& here) {
  latest_sense_.reset();
  if (!has(kBeginTrial)) return;
  run_learner([&](lua_State* state) {
    lua_rawgeti(state, LUA_REGISTRYINDEX, hooks_[kBeginTrial]);
    push_sense(state, here);
    lua_call(state, 1, 0);
  });
}

Point Model::direction(const ArenaSense& here) {
  constexpr double kWidestAngle = 1e5;  // beyond which the sine loses its accuracy
  Point wish;
  run_learner([&](lua_State* state) {
    lua_rawgeti(state, LUA_REGISTRYINDEX, hooks_[kDirection]);
    push_sense(state, here);
    lua_call(state, 1, 2);
    std::array parts{lua_tonumber(state, -2), lua_tonumber(state, -1)};
    const bool is_number = lua_type(state, -2) == LUA_TNUMBER;
    const bool is_angle = is_number && lua_isnil(state, -1);
    const bool is_pair = is_number ? lua_type(state, -1) == LUA_TNUMBER : read_numbers(state, -2, parts);
    const double size = std::max(std::abs(parts[0]), std::abs(parts[1]));
    if (!(is_angle || is_pair) || size > (is_angle ? kWidestAngle : kGreatestDrawn))
      reject_answer(
          state, hooks_[kDirection],
          concat({"direction must return an angle in radians, or the two numbers dx, dy, and not ",
                  is_angle || is_pair ? "so large a number" : described(state, is_number ? -1 : -2), "."}));
    wish = is_angle ? direction_at(parts[0]) : size > 0 ? Point{parts[0] / size, parts[1] / size} : Point{};
  });
  return wish;
}

void Model::learn(const ArenaStep& step) {
  const Hook hook = step.is_guided ? kGuided : kLearn;
  if (!has(hook)) return;
  run_learner([&](lua_State* state) {
    lua_rawgeti(state, LUA_REGISTRYINDEX, hooks_[hook]);
    push_sense(state, step.from);
    lua_pushnumber(state, step.reward);
    push_sense(state, step.to);
    lua_pushboolean(state, step.ends ? 1 : 0);
    lua_call(state, 4, 0);
  });
}

UserMap Model::map(size_t index) {
  UserMap found;
  run_aside([&](lua_State* state) {
    lua_rawgeti(state, LUA_REGISTRYINDEX, map_functions[index]);
    found = sampled_map(state, *worlds.front(), outline.maps[index]);
  });
  return found;
}

}  // namespace wayfield::lua
