// A user's script, loaded in a sandbox: what it has declared, and the maze or the arena that it is in.
// docs/scripts.md describes what a script sees.
#pragma once

#include <map>
#include <optional>

#include "lua/requests.hpp"
#include "lua/sandbox.hpp"
#include "lua/worlds.hpp"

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

  // In an arena, which is given by its spec.
  void start(const LearnerSetup& given, const std::string& arena);
  void enter(const std::string& arena);
  void begin_trial(const ArenaSense& here);
  Point direction(const ArenaSense& here);
  void learn(const ArenaStep& step);
  UserMap map(size_t index);

  bool sets_global(std::string_view name) const;

  // The functions that a script calls work on these.
  ScriptSource source;
  ScriptOutline outline;
  LearnerSetup setup;
  ScriptWorld world;
  ScriptEvents events;
  std::vector<std::string> printed;
  std::vector<int> map_functions;  // references in Lua's registry, as are the next three
  std::vector<int> path_functions;
  std::vector<int> measure_functions;
  std::vector<int> figure_functions;
  std::vector<std::shared_ptr<const BinnedWorld>> worlds{1};  // the first is the experiment's own
  std::map<std::string, size_t> world_numbers;                // by their bins and their specs
  std::vector<ScriptCells> built_in_cells;
  size_t cell_rates = 0;
  bool has_started = false;
  bool has_drawn_random = false;

 private:
  enum Hook {
    kCells,
    kStart,
    kPretrain,
    kBeginTrial,
    kLook,
    kPreferences,
    kLearn,
    kValue,
    kRest,
    kDirection,
    kGuided,
    kHooks
  };

  bool has(Hook hook) const { return hooks_[hook] != LUA_REFNIL; }
  void find_hooks(lua_State* state);
  void find_kind(lua_State* state);
  void begin_run(const LearnerSetup& given);
  void push_sense(lua_State* state, const ArenaSense& sense);
  UserFigure figure(size_t index);
  void check_settings(lua_State* state);
  // Runs `body`, which calls the learner, and then checks that it has left the experiment's settings alone.
  template <class Body>
  void run_learner(Body body) {
    sandbox_.run([&](lua_State* state) {
      body(state);
      if (may_change_settings_) check_settings(state);
    });
  }
  // The same, with a whole budget of work that is not the learner's.
  template <class Body>
  void run_afresh(Body body) {
    const int64_t work = std::exchange(sandbox_.work, sandbox_.most_work);
    run_learner(body);
    sandbox_.work = work;
  }
  void call_on_square(Hook hook, int square);
  // Runs `body` without using up the learner's random numbers or work limit, so that watching changes
  // nothing.
  template <class Body>
  void run_aside(Body body) {
    const Random stream = setup.random;
    run_afresh(body);
    setup.random = stream;
  }

  std::vector<NameUse> names_;
  std::vector<std::pair<const char*, std::optional<double>>> settings_;  // the globals, as they should be
  bool may_change_settings_ = false;
  std::optional<ArenaSense> latest_sense_;
  std::array<int, kHooks> hooks_{};  // references, or LUA_REFNIL
  Sandbox sandbox_{this};
};

inline constexpr double kGreatestDrawn = 1e100;  // so that sums of squares stay finite

// Raises an error at the line where the function with that reference has just returned.
[[noreturn]] void reject_answer(lua_State* state, int function, const std::string& message);

// Defines `title`, `parameter`, `map`, `path`, `measure` and `hide`, for the top level.
void open_declarations(lua_State* state);
// Raises an error unless the top level is running.
ScriptOutline& outline_to_extend(lua_State* state);
// Defines `curves`, `scatter`, `bars` and `sheet`, likewise.
void open_figures(lua_State* state);
// Takes what a figure's function has returned from the stack.
UserFigure take_figure(lua_State* state, FigureKind kind);
// The run's own stream. `user` names the function that needs it, for the error at the top level.
Random& script_random(lua_State* state, std::string_view user);
// Defines what a script uses once it is running, such as `random` and `code`.
void open_tools(lua_State* state);
// Sets the global `maze` from the model's world, and forgets the features of the last one.
void publish_world(lua_State* state);

}  // namespace wayfield::lua
