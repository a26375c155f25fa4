// The only interface to the Lua interpreter. Requests and replies are bytes, because on the page the
// interpreter is a separate module, downloaded only when a script needs it.
#pragma once

#include <string>
#include <utility>

#include "base/packet.hpp"
#include "learning/maze_learner.hpp"

namespace wayfield {

// Each request starts with its topic. The comments give what follows it, and what the reply holds.
enum class LuaTopic : uint8_t {
  outline,      // a ScriptSource → a ScriptOutline
  cells,        // a ScriptSource, a LearnerSetup, a world → a FloatMatrix of states × cells
  open,         // a ScriptSource, a LearnerSetup, a world → a handle, with which every topic below starts
  close,        // → nothing
  enter,        // a world
  pretrain,     // → a ScriptEvents
  begin_trial,  // a square → a ScriptEvents
  look,         // a square → a ScriptEvents
  learn,        // a Transition → a ScriptEvents
  rest,         // a number of steps → a ScriptEvents
  preferences,  // a square, and whether they are only shown → MoveValues
  value,        // a square → a double
  report        // whether maps and paths are wanted → an UserReport
};

// A reply starts with a bool. If that is false, a failure follows. The bytes last until this thread asks
// again.
std::span<const std::byte> ask_lua(std::span<const std::byte> request);

struct ScriptSource {
  std::string text;
  std::vector<std::pair<std::string, std::string>> settings;  // of the script's parameters

  void carry(auto& field) { field(text, settings); }
};

struct ScriptParameter {
  std::string name;
  std::string label;
  std::string meaning;
  std::string default_text;
  double low = 0;
  double high = 0;
  bool is_whole = false;
  bool is_compared = false;  // each chosen word is a condition of its own
  std::vector<std::string> choices;

  void carry(auto& field) {
    field(name, label, meaning, default_text, low, high, is_whole, is_compared, choices);
  }
};

struct ScriptMeasure {
  std::string name;
  std::string label;
  std::string unit;  // measures of one unit share a panel

  void carry(auto& field) { field(name, label, unit); }
};

struct ScriptTraits {
  bool has_cells = false;
  bool has_learner = false;
  bool has_look = false;
  bool has_pretrain = false;
  bool wants_next_move = false;
  // Whether its code mentions these names.
  bool uses_alpha = false;
  bool uses_gamma = false;
  bool uses_lambda = false;
  bool uses_features = false;
  bool uses_goals = false;
  bool shows_replays = false;
};

// What the top level of a script declares.
struct ScriptOutline {
  std::string title;
  ScriptTraits traits;
  std::vector<ScriptParameter> parameters;
  std::vector<std::string> maps;
  std::vector<std::string> paths;
  std::vector<ScriptMeasure> measures;
  std::vector<std::string> warnings;  // about its text, for the result's notes

  void carry(auto& field) { field(title, traits, parameters, maps, paths, measures, warnings); }
};

struct LearnerSetup {
  LearningRates rates;
  int planning_steps = 0;
  double field_scale = 1;
  bool is_watched = false;
  Random random{0, 0, Purpose::noise};
  int64_t allowance = 0;  // the most work of the whole run, or 0 for no such limit
};

// What happened during one call.
struct ScriptEvents {
  bool has_diverged = false;
  std::vector<int> replayed;  // 4 · square + move, for a learner that is watched

  void carry(auto& field) { field(has_diverged, replayed); }
};

}  // namespace wayfield
