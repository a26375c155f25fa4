// A user's Lua script as cells and as a learner. Whatever fails in it throws ScriptFailure.
#pragma once

#include "base/input_error.hpp"
#include "lua/requests.hpp"

namespace wayfield {

inline constexpr size_t kLongestScript = 40'000;  // bytes, so that it always fits in a link

// A script whose top level failed. It carries the text, so that the page can offer it for mending.
class RefusedScript : public ScriptFailure {
 public:
  RefusedScript(const ScriptFailure& failure, std::string given)
      : ScriptFailure(failure), text(std::move(given)) {}

  std::string text;
};

// What the script declares, with its parameters at their defaults.
ScriptOutline outline_of(const std::string& text);
// Throws InputError if these settings make it declare anything else.
void check_same_outline(const ScriptSource& source);

// While this lives, each scripted learner that this thread makes may do that much work in its whole run. With
// 0, there is no such limit.
class ScriptAllowance {
 public:
  explicit ScriptAllowance(int64_t instructions);
  ~ScriptAllowance();
  ScriptAllowance(const ScriptAllowance&) = delete;
  ScriptAllowance& operator=(const ScriptAllowance&) = delete;
};

std::shared_ptr<const UserCells> scripted_cells(const ScriptSource& source, uint64_t seed,
                                                double field_scale);
std::shared_ptr<const UserLearner> scripted_learner(const ScriptSource& source, double field_scale);
// A script with no learner is started in the same way, and is then asked only for its maps and its report.
std::unique_ptr<ArenaAnimal> script_in_arena(const ScriptSource& source, const LearnerSetup& setup,
                                             const Arena& arena);

}  // namespace wayfield
