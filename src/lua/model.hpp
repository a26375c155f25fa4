// A user's script, loaded in a sandbox: what it has declared, and the maze that it is in. docs/scripts.md
// describes what a script sees.
#pragma once

#include <map>
#include <optional>

#include "lua/requests.hpp"
#include "lua/sandbox.hpp"

namespace wayfield::lua {

// The maze of a script, whose squares are counted from 0 here and from 1 in Lua.
struct ScriptWorld {
  GridMaze maze{1, 1};
  std::vector<std::array<int, 4>> moves;
  std::vector<int> rows;  // of each square in `features`
  FloatMatrix features;   // empty for the table, whose rows are one-hot
  int table_size = 0;

  StateGraph graph{maze};
  std::map<int, std::vector<int>> distances;  // by state, from each state that has been asked about
};

class Model {
 public:
  // Runs the script's top level. Like every method here, this throws ScriptFailure if the script fails.
  explicit Model(ScriptSource given);

  static Model& of(lua_State* state) { return *static_cast<Model*>(Sandbox::of(state).owner); }

  FloatMatrix cells(const LearnerSetup& given, ScriptWorld floor);

  void start(const LearnerSetup& given, ScriptWorld first);
  void enter(ScriptWorld given);
  void pretrain();
  void begin_trial(int square);
  void look(int square);
  void learn(const Transition& step);
  void rest(int steps);
  MoveValues preferences(int square, bool is_only_shown);
  double value(int square);
  UserReport report(bool with_pictures);

  // The functions that a script calls work on these.
  ScriptSource source;
  ScriptOutline outline;
  LearnerSetup setup;
  ScriptWorld world;
  ScriptEvents events;
  std::vector<std::string> printed;
  std::vector<int> map_functions;  // references in Lua's registry, as are the next two
  std::vector<int> path_functions;
  std::vector<int> measure_functions;
  bool has_started = false;

 private:
  enum Hook { kCells, kStart, kPretrain, kBeginTrial, kLook, kPreferences, kLearn, kValue, kRest, kHooks };

  void find_hooks(lua_State* state);
  void check_settings(lua_State* state);
  // Runs `body`, which calls the learner, and then checks that it has left the experiment's settings alone.
  template <class Body>
  void run_learner(Body body);
  void call_on_square(Hook hook, int square);
  // Runs `body` without using up the learner's random numbers or work limit, so that watching changes
  // nothing.
  template <class Body>
  void run_aside(Body body);

  std::vector<NameUse> names_;
  std::vector<std::pair<const char*, std::optional<double>>> settings_;  // the globals, as they should be
  bool may_change_settings_ = false;
  std::array<int, kHooks> hooks_{};  // references, or LUA_REFNIL
  Sandbox sandbox_{this};
};

// Defines `title`, `parameter`, `map`, `path` and `measure`, for the top level.
void open_declarations(lua_State* state);
// Defines what a script uses once it is running, such as `random` and `code`.
void open_tools(lua_State* state);
// Sets the global `maze` from the model's world, and forgets the features of the last one.
void publish_world(lua_State* state);

}  // namespace wayfield::lua
