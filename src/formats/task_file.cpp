#include "formats/task_file.hpp"

#include <algorithm>
#include <set>

#include "base/assets.hpp"
#include "base/input_error.hpp"
#include "base/memo.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "formats/arena_task.hpp"
#include "formats/maze_spec.hpp"
#include "world/state_graph.hpp"

namespace wayfield {
namespace {

constexpr std::array kBuiltInTasks{"cliff",    "windy",     "lake",      "two-rewards",
                                   "blocking", "plus-maze", "water-maze"};
constexpr int kTaskFormat = 2;
constexpr int kMostTaskSquares = 128 * 128;
constexpr size_t kMostPhases = 500;
constexpr size_t kMostFloorSquares = 2'000'000;  // over all floors
constexpr size_t kLongestTask = 60'000;          // bytes, so that it always fits in a link
constexpr size_t kMostArenaFloors = 1000;

// The keys that a phase takes from its group, and that from the task, after those in `own`.
std::vector<std::string> handed_down_and(bool is_in_arena, std::string_view own) {
  return split(
      concat({own,
              is_in_arena
                  ? " arena places tiles step_reward speed time_step momentum time_limit guidance probe"
                  : " maze walls tiles step_reward slip step_limit",
              " start start_order goals goal goal_order goal_every learn epsilon redo trials"}),
      ' ');
}

std::string place_text(const GridMaze& maze, int square) {
  return concat({std::to_string(square % maze.width()), ",", std::to_string(square / maze.width())});
}

Order order_in(const Json& object, const char* key) {
  return static_cast<Order>(word_in(object, key, {kOrderNames.begin(), kOrderNames.end()}));
}

std::vector<int> listed_squares(const TaskFloor& floor, const std::string& letters, const char* key) {
  std::vector<int> squares;
  for (const char letter : letters) {
    const std::vector<int> own = floor.squares_of(letter);
    if (own.empty())
      throw InputError(concat(
          {"The maze has no open square ", in_quotes({&letter, 1}), ", which ", key_text(key), " needs."}));
    squares.insert(squares.end(), own.begin(), own.end());
  }
  return squares;
}

std::vector<TaskParameter> parameters_in(const Json& task) {
  constexpr size_t kMostParameters = 24;
  std::vector<TaskParameter> all;
  const Json declared = task.value("parameters", Json::object());
  if (!declared.is_object() || declared.size() > kMostParameters)
    throw InputError(R"("parameters" must be an object of up to 24 names.)");
  for (const auto& [name, entry] : declared.items()) {
    with_error_prefix(
        concat({"In the parameter ", in_quotes(name), ": "}), [&, &name = name, &entry = entry] {
          if (name.empty() ||
              name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos)
            throw InputError("Its name may have only small letters, digits and underscores.");
          check_keys(entry, "parameter", {"default", "low", "high", "label", "whole"});
          const double missing = std::nan("");
          const TaskParameter made{name,
                                   entry.contains("label") ? text_in(entry, "label") : name,
                                   number_in(entry, "default").value_or(missing),
                                   number_in(entry, "low").value_or(missing),
                                   number_in(entry, "high").value_or(missing),
                                   flag_in(entry, "whole")};
          if (!(made.low <= made.value && made.value <= made.high && made.low < made.high))
            throw InputError(R"(It needs "low", "high", and a "default" between them.)");
          all.push_back(made);
        });
  }
  return all;
}

class TaskReader : TaskNumbers {
 public:
  TaskReader(const Json& json, const TaskValues& values) : is_in_arena_(json.contains("arena")) {
    check_keys(json, "task",
               handed_down_and(is_in_arena_, is_in_arena_ ? "task format phases parameters zones quadrants"
                                                          : "task format phases parameters curve"));
    if (number_in(json, "format").value_or(kTaskFormat) != kTaskFormat)
      throw InputError(
          R"(This version of Wayfield reads tasks whose "format" is 2. A later one may need an update.)");
    if (!json.contains("task")) throw InputError(R"(A task needs a title, under the key "task".)");
    for (const TaskParameter& parameter : parameters_in(json)) parameters[parameter.name] = parameter.value;
    for (const auto& [name, value] : values) parameters[name] = value;
    task.title = as_one_line(text_in(json, "task"));
    task.curve = text_in(json, "curve");
    const std::vector<std::string> curves{"return", "steps", "choices"};
    if (!task.curve.empty() && std::count(curves.begin(), curves.end(), task.curve) == 0)
      throw InputError(unknown_name_message("curve", task.curve, curves));
    if (list_in(json, "phases").empty())
      throw InputError(R"(A task needs a list of "phases", each with a "name" and "trials".)");
    add_phases(json, Json::object(), "", 0);
    check_whole();
  }

  Task task;

 private:
  Tile tile_from(const Json& json) const {
    constexpr int kStrongestPush = 128;
    check_keys(json, "tile", {"reward", "chance", "ends", "to", "push", "blocked"});
    const std::string to = letters_in(json, "to");
    Tile tile{real(json, "reward", -kGreatestReward, kGreatestReward),
              real(json, "chance", 0, 1).value_or(1),
              flag_in(json, "ends"),
              to.empty() ? '\0' : to.front(),
              {},
              flag_in(json, "blocked")};
    if (to.size() > 1) throw InputError(R"("to" takes one letter.)");
    if (tile.ends && !to.empty()) throw InputError(R"(It may have "ends" or "to", but not both.)");
    if (json.contains("chance") && !tile.reward) throw InputError(R"("chance" needs a "reward".)");
    const Json& push = list_in(json, "push");
    if (json.contains("push") && push.size() != 2)
      throw InputError(R"("push" is [dx, dy], with y downwards.)");
    const auto part = [&](size_t i) {
      return static_cast<int>(number(push[i], "push", -kStrongestPush, kStrongestPush, true));
    };
    if (!push.empty()) tile.push = {part(0), part(1)};
    return tile;
  }

  std::map<char, Tile> tiles_in(const Json& entries) {
    std::map<char, Tile> tiles;
    const Json given = entries.value("tiles", Json::object());
    if (!given.is_object()) throw InputError(R"("tiles" must be an object, with a letter for each key.)");
    for (const auto& [key, json] : given.items()) {
      if (key.size() != 1 || key == "#" || !is_tile_letter(key.front()))
        throw InputError(
            concat({"The tile ", in_quotes(key), " needs one letter for its name, other than #."}));
      tiles[key.front()] = with_error_prefix(concat({"In the tile ", in_quotes(key), ": "}),
                                             [&, &json = json] { return tile_from(json); });
      named_letters_.insert(key.front());
    }
    return tiles;
  }

  void add_floor(TaskFloor floor, const Json& entries) {
    floor.step_reward = real(entries, "step_reward", -kGreatestReward, kGreatestReward).value_or(0);
    floor.slip = real(entries, "slip", 0, 1).value_or(0);
    const char* start_key = entries.contains("place") ? "place" : "start";
    const std::string starts = letters_in(entries, start_key);
    floor.starts = listed_squares(floor, starts.empty() ? "S" : starts, start_key);
    for (int square = 0; square < floor.maze.area(); ++square) {
      const char to = floor.tile_at(square).to;
      for (const int place : to != 0 ? listed_squares(floor, {to}, "to") : std::vector<int>{}) {
        if (floor.tile_at(place).to != 0)
          throw InputError(concat({"The square ", place_text(floor.maze, square), " sends the animal to ",
                                   place_text(floor.maze, place), ", which would send it on again."}));
      }
    }
    const GridMaze& first = task.floors.empty() ? floor.maze : task.floors.front().maze;
    if (first.width() != floor.maze.width() || first.height() != floor.maze.height())
      throw InputError(
          R"(Its "maze" must have the size of the first phase's. Block the squares that it does not use with #.)");
    if ((task.floors.size() + 1) * first.area() > kMostFloorSquares)
      throw InputError("The task has too many phases or goals for a maze of this size.");
    used_letters_.insert(floor.letters.begin(), floor.letters.end());
    task.floors.push_back(std::move(floor));
  }

  std::vector<int> add_floors(const Json& entries) {
    auto [maze, letters] = read_task_floor(entries);
    const std::map<char, Tile> tiles = tiles_in(entries);
    for (int square = 0; square < maze.area(); ++square) {
      if (tiles.contains(letters[square]) && tiles.at(letters[square]).is_blocked)
        maze.set(maze.square_at(square), GridMaze::Mark::blocked);
    }
    const TaskFloor plain(maze, letters, tiles);
    const std::vector<int> goals = listed_squares(plain, letters_in(entries, "goals"), "goals");
    const Tile goal = with_error_prefix(R"(In "goal": )", [&] {
      return tile_from(entries.value("goal", Json{{"reward", 1}, {"ends", true}}));
    });
    std::vector<int> floors;
    for (size_t i = 0; i < std::max<size_t>(goals.size(), 1); ++i) {
      floors.push_back(static_cast<int>(task.floors.size()));
      add_floor(goals.empty() ? plain : TaskFloor(maze, letters, tiles, std::pair(goals[i], goal)), entries);
    }
    return floors;
  }

  // Returns the limit of steps.
  int add_arenas(const Json& entries, std::vector<int>& floors) {
    ArenaPhase read = read_arena_phase(entries, *this);
    for (ArenaFloor& floor : read.floors) {
      floors.push_back(static_cast<int>(task.arenas.size()));
      task.arenas.push_back(std::move(floor));
    }
    if (task.arenas.size() > kMostArenaFloors) throw InputError("The task has too many phases or goals.");
    return read.step_limit;
  }

  void add_phase(const Json& json, const Json& entries, const std::string& name, int goal_list) {
    constexpr int kMostTrials = 100'000;
    constexpr int kMostSteps = 10'000'000;
    const auto [known, is_new] =
        written_.try_emplace(&json, Phase{.written = static_cast<int>(written_.size())});
    Phase& phase = known->second;
    if (is_new) {
      if (is_in_arena_) phase.step_limit = add_arenas(entries, phase.floors);
      if (!is_in_arena_) phase.floors = add_floors(entries);
      phase.steps = whole(entries, "steps", 1, kMostSteps);
      phase.trials =
          phase.steps > 0 ? whole(json, "trials", 1, kMostTrials) : whole(entries, "trials", 1, kMostTrials);
      if ((phase.trials == 0) == (phase.steps == 0))
        throw InputError(is_in_arena_ ? R"(It needs "trials".)" : R"(It needs either "trials" or "steps".)");
      phase.step_limit =
          entries.contains("place") ? 1 : whole(entries, "step_limit", 1, kMostSteps, phase.step_limit);
      phase.learns = flag_in(entries, "learn", true);
      phase.forgets = flag_in(entries, "forget");
      phase.rest = whole(entries, "rest", 0, kMostSteps);
      phase.epsilon = real(entries, "epsilon", 0, 1);
      phase.records_policy = flag_in(entries, "policy");
      phase.redone = letters_in(entries, "redo");
      if (!is_in_arena_) listed_squares(task.first_floor(phase), phase.redone, "redo");
      phase.start_order = order_in(entries, "start_order");
      phase.goal_order = order_in(entries, "goal_order");
      phase.goal_every = whole(entries, "goal_every", 0, kMostTrials);
      phase.goal_list = goal_list;
      if (const auto [size, is_first] = list_sizes_.try_emplace(goal_list, phase.floors.size());
          size->second != phase.floors.size())
        throw InputError(R"(Its maze has another number of squares for "goals" than an earlier phase's.)");
      if (phase.records_policy && phase.floors.size() > 1)
        throw InputError(R"("policy" needs one fixed goal, and not "goals".)");
    }
    if (task.phases.size() == kMostPhases)
      throw InputError("The task has too many phases: the limit is 500, with the repeats.");
    Phase& added = task.phases.emplace_back(phase);
    added.name = name;
    added.families = families_;
    added.draws_goal = fresh_lists_.erase(goal_list) > 0;
  }

  // `json` is the task, a group or a phase. A goal is drawn each time that whichever of them has the list
  // begins.
  void add_phases(const Json& json, Json entries, const std::string& suffix, int goal_list) {
    for (const auto& [key, value] : json.items()) {
      if (key != "phases") entries[key] = value;
    }
    if (json.contains("goals")) {
      goal_list = goal_lists_.try_emplace(&json, static_cast<int>(goal_lists_.size()) + 1).first->second;
      fresh_lists_.insert(goal_list);
    }
    if (!json.contains("phases")) return add_phase(json, entries, text_in(json, "name") + suffix, goal_list);
    if (list_in(json, "phases").empty()) throw InputError(R"(Its list of "phases" is empty.)");
    for (const Json& inner : json["phases"]) {
      const std::string name = inner.is_object() ? text_in(inner, "name") : "";
      with_error_prefix(
          name.empty() ? "In a phase: " : concat({"In the phase ", in_quotes(name), ": "}), [&] {
            const bool is_group = inner.contains("phases");
            check_keys(
                inner, is_group ? "group" : "phase",
                handed_down_and(is_in_arena_, is_group       ? "name repeat phases"
                                              : is_in_arena_ ? "name repeat place rest forget"
                                                             : "name steps repeat place rest forget policy"));
            if (!is_group && (trim(name) != name || name.empty() || name.size() > 60 ||
                              as_one_line(name) != name || name.find_first_of(",[]=") != std::string::npos))
              throw InputError(R"(It needs a short "name", without commas, brackets or =.)");
            const int repeats = whole(inner, "repeat", 1, kMostPhases, 1);
            for (int i = 1; i <= repeats; ++i) {
              const std::string numbers = repeats > 1 ? concat({suffix, " ", std::to_string(i)}) : suffix;
              families_.insert(families_.end(), {name, name + numbers});
              add_phases(inner, entries, numbers, goal_list);
              families_.resize(families_.size() - 2);
            }
          });
    }
  }

  void check_whole() {
    std::set<std::string> names;
    for (const Phase& phase : task.phases) {
      if (!names.insert(phase.name).second)
        throw InputError(concat({"Two phases are called ", in_quotes(phase.name), "."}));
    }
    for (const char letter : named_letters_) {
      if (!used_letters_.contains(letter))
        task.remarks.push_back(
            concat({"The tile ", in_quotes({&letter, 1}), " is on no square of the maze."}));
    }
  }

  bool is_in_arena_;
  std::map<const Json*, Phase> written_;
  std::map<const Json*, int> goal_lists_;
  std::map<int, size_t> list_sizes_;
  std::set<int> fresh_lists_;
  std::vector<std::string> families_;
  std::set<char> named_letters_;
  std::set<char> used_letters_;
};

// Its goals pay 1. Without a marked start, trials start on any other square that has a path to one.
Json task_of_maze(const GridMaze& maze) {
  const StateGraph graph(maze);
  const std::vector<int> distances =
      graph.distances_from(graph.states_at(maze.squares_with(GridMaze::Mark::goal)));
  const bool has_goal = !maze.squares_with(GridMaze::Mark::goal).empty();
  std::vector<std::string> rows(maze.height(), std::string(maze.width(), '#'));
  for (int state = 0; state < graph.size(); ++state) {
    const Square square = graph.square(state);
    rows[square.y][square.x] = maze.has(square, GridMaze::Mark::goal)         ? 'G'
                               : maze.has(square, GridMaze::Mark::start)      ? 'S'
                               : has_goal && distances[state] == kUnreachable ? '-'
                                                                              : '.';
  }
  Json task{{"task", "Reach the goal"},
            {"maze", rows},
            {"walls", walls_json(maze)},
            {"tiles", {{"G", {{"reward", 1}, {"ends", true}}}}}};
  if (task["walls"].empty()) task.erase("walls");
  if (maze.squares_with(GridMaze::Mark::start).empty()) task["start"] = ".";
  task["phases"] = {{{"name", "training"}, {"trials", 100}}};
  return task;
}

bool is_spelled_as_json(std::string_view spec) {
  return spec.find_first_of("{[\"") != std::string_view::npos;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> built_in_tasks(bool in_arenas) {
  std::vector<std::pair<std::string, std::string>> tasks;
  for (const char* name : kBuiltInTasks) {
    if (read_task(name)->is_in_arena() == in_arenas) tasks.emplace_back(name, read_task(name)->title);
  }
  return tasks;
}

Json task_json(std::string_view spec) {
  if (std::count(kBuiltInTasks.begin(), kBuiltInTasks.end(), spec) > 0)
    return parse_json(asset(concat({"tasks/", spec, ".json"})));
  if (is_spelled_as_json(spec)) return parse_json(spec);
  const std::vector<std::string>& arenas = built_in_arena_names();
  if (std::count(arenas.begin(), arenas.end(), spec) > 0 || spec.find("floor:") != spec.npos ||
      spec.find("pool:") != spec.npos)
    return task_of_arena(std::string(spec));
  try {
    return task_of_maze(read_maze_spec(spec, kMostTaskSquares));
  } catch (const InputError& error) {
    const std::vector<std::string> names(kBuiltInTasks.begin(), kBuiltInTasks.end());
    throw InputError(
        concat({in_quotes(spec), " is no task or maze that is at hand.", did_you_mean(spec, names),
                " The built-in tasks are: ", join(names, ", "), ". As a maze: ", error.what()}));
  }
}

std::string canonical_task(std::string_view spec) {
  std::string text = is_spelled_as_json(spec) ? task_json(spec).dump() : std::string(trim(spec));
  if (text.size() > kLongestTask) throw InputError("The task is too long: the limit is 60,000 characters.");
  read_task(text);
  return text;
}

std::vector<TaskParameter> task_parameters(std::string_view spec) { return parameters_in(task_json(spec)); }

std::shared_ptr<const Task> read_task(std::string_view spec, const TaskValues& values) {
  static Memo<Task> memo(size_t{48} << 20U);
  std::string key(spec);
  for (const auto& [name, value] : values) key += concat({"\n", name, "=", exact_text(value)});
  return memo.get(key, [&] {
    Task task = TaskReader(task_json(spec), values).task;
    task.spelling = key;
    return task;
  });
}

std::string write_task(std::string_view spec) {
  const Json task = task_json(spec);
  std::vector<std::string> entries;
  for (const auto& [key, value] : task.items()) {
    std::vector<std::string> lines;
    for (size_t i = 0; (key == "maze" || key == "phases") && i < value.size(); ++i)
      lines.push_back(value[i].dump());
    entries.push_back(
        concat({Json(key).dump(), ": ",
                lines.empty() ? value.dump() : concat({"[\n    ", join(lines, ",\n    "), "\n  ]"})}));
  }
  return concat({"{\n  ", join(entries, ",\n  "), "\n}\n"});
}

Json walls_json(const GridMaze& maze) {
  Json walls = Json::array();
  for (const auto& [mark, side] :
       {std::pair{GridMaze::Mark::east_wall, "east"}, {GridMaze::Mark::south_wall, "south"}}) {
    for (const Square square : maze.squares_with(mark))
      walls.push_back(concat({place_text(maze, maze.index_of(square)), " ", side}));
  }
  return walls;
}

std::pair<GridMaze, std::string> read_task_floor(const Json& entries) {
  const std::vector<std::string> rows = texts_in(entries, "maze");
  const std::string letters = join(rows, "");
  if (letters.empty()) throw InputError(R"(It needs a "maze": a list of rows of letters.)");
  if (letters.size() > kMostTaskSquares)
    throw InputError(R"(The "maze" is too large: the limit is 16,384 squares.)");
  for (size_t y = 0; y < rows.size(); ++y) {
    const auto odd = std::find_if(rows[y].begin(), rows[y].end(),
                                  [](char letter) { return letter != ' ' && !is_tile_letter(letter); });
    if (odd != rows[y].end())
      throw InputError(concat({"The square ", std::to_string(odd - rows[y].begin()), ",", std::to_string(y),
                               R"( of "maze" is no ASCII letter or sign.)"}));
    if (rows[y].size() != rows.front().size())
      throw InputError(concat({"Row ", std::to_string(y + 1), R"( of "maze" has )",
                               counted(static_cast<int>(rows[y].size()), "square"), ", and the first has ",
                               std::to_string(rows.front().size()), "."}));
  }
  GridMaze maze(static_cast<int>(rows.front().size()), static_cast<int>(rows.size()));
  for (int square = 0; square < maze.area(); ++square)
    maze.set(maze.square_at(square), GridMaze::Mark::blocked, letters[square] == '#');
  for (const std::string& wall : texts_in(entries, "walls")) {
    constexpr std::array kSides{"north", "east", "south", "west"};
    const std::vector<std::string> parts = split(join(split(wall, ','), " "), ' ');
    const auto* side = std::find(kSides.begin(), kSides.end(), parts.back());
    const auto place = [&](size_t i) {
      const double value = parts.size() == 3 ? parse_number(parts[i]).value_or(-1) : -1;
      return value >= 0 && value < kMostTaskSquares && value == std::floor(value) ? static_cast<int>(value)
                                                                                  : -1;
    };
    if (side == kSides.end() || !maze.contains({place(0), place(1)}))
      throw InputError(
          concat({R"(Each of the "walls" is a square of the maze and its side, such as "3,1 east", unlike )",
                  in_quotes(wall), "."}));
    maze.set_wall({place(0), place(1)}, kDirections[side - kSides.begin()]);
  }
  return {maze, letters};
}

}  // namespace wayfield
