// The only interface to the Lua interpreter. Requests and replies are bytes, because on the page the
// interpreter is a separate module, downloaded only when a script needs it.
#pragma once

#include <string>
#include <utility>

#include "base/packet.hpp"
#include "learning/arena_run.hpp"
#include "lua/script_kind.hpp"

namespace wayfield {

// Each request starts with its topic. The comments give what follows it, and what the reply holds.
enum class LuaTopic : uint8_t {
  outline,  // a ScriptSource → a ScriptOutline
  cells,    // a ScriptSource, a LearnerSetup, a world → a FloatMatrix of states × cells
  open,  // a ScriptSource, a LearnerSetup, a world → a handle, with which every topic from `close` on starts
  open_arena,    // the same, with an arena's spec for the world
  close,         // → nothing
  enter,         // a world
  pretrain,      // → a ScriptEvents
  begin_trial,   // a square → a ScriptEvents
  look,          // a square → a ScriptEvents
  learn,         // a Transition → a ScriptEvents
  rest,          // a number of steps → a ScriptEvents
  preferences,   // a square, and whether they are only shown → MoveValues
  value,         // a square → a double
  report,        // whether maps and paths are wanted → a UserReport
  enter_arena,   // a spec
  begin_search,  // an ArenaSense → a ScriptEvents
  learn_step,    // an ArenaStep → a ScriptEvents
  direction,     // an ArenaSense → a Point, a ScriptEvents
  map            // its index → a UserMap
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
  bool is_compared = false;  // it is a list, whose every item is a condition of its own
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

// Curves and bars are averaged over runs, and the others show the first.
enum class FigureKind : uint8_t { curves, bars, scatter, sheet, maps };

inline constexpr const char* kScriptMaps = "script-maps";  // the figure of all that `map` has declared

struct ScriptFigure {
  FigureKind kind = FigureKind::curves;
  std::string name;
  std::string title;
  std::string x_label;
  std::string label;  // of y, or of the colours
  std::string caption;
  bool scales_each = false;  // map of a sheet to its own peak

  bool is_averaged() const { return kind <= FigureKind::bars; }
  void carry(auto& field) { field(kind, name, title, x_label, label, caption, scales_each); }
};

struct ScriptTraits {
  ScriptKind kind = ScriptKind::maze;
  bool has_cells = false;
  bool has_learner = false;
  bool has_look = false;
  bool has_pretrain = false;
  bool has_guided = false;
  bool wants_next_move = false;
  // Whether its code mentions these names.
  bool uses_alpha = false;
  bool uses_gamma = false;
  bool uses_lambda = false;
  bool uses_features = false;
  bool uses_goals = false;
  bool shows_replays = false;
  // What it has no use for.
  bool hides_steps = false;
  bool hides_star = false;
  bool hides_true_values = false;
};

// What the top level of a script declares.
struct ScriptOutline {
  std::string title;
  ScriptTraits traits;
  std::vector<ScriptParameter> parameters;
  std::vector<std::string> maps;
  std::vector<std::string> paths;
  std::vector<ScriptMeasure> measures;
  std::vector<ScriptFigure> figures;
  std::vector<std::string> warnings;  // about its text, for the result's notes

  void carry(auto& field) { field(title, traits, parameters, maps, paths, measures, figures, warnings); }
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
