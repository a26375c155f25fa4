#include "world/task_in_arena.hpp"

#include <algorithm>
#include <utility>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr int kStepsInSquare = 4;

ArenaFloor floor_in_arena(const TaskFloor& floor) {
  ArenaFloor made{std::make_shared<const Arena>(bare_arena(arena_from(floor.maze)))};
  const double side = (made.arena->most().x - made.arena->least().x) / floor.maze.width();
  const auto centres = [&](const std::vector<int>& squares) {
    std::vector<Point> places;
    for (const int square : squares)
      places.push_back(made.arena->least() + side * centre_of(floor.maze.square_at(square)));
    return places;
  };
  for (int square = 0; square < floor.maze.area(); ++square) {
    const Tile& tile = floor.tile_at(square);
    if (!floor.maze.is_open(floor.maze.square_at(square)) || (!tile.reward && !tile.ends && tile.to == 0))
      continue;
    // The drawn goal comes first.
    made.tiles.insert(
        square == floor.goal ? made.tiles.begin() : made.tiles.end(),
        {floor.letters[square], centres({square}).front(), side / 2, tile.reward, tile.chance, tile.ends,
         centres(tile.to != 0 ? floor.squares_of(tile.to) : std::vector<int>{}), true, square == floor.goal});
  }
  made.starts = centres(floor.starts);
  made.start_names = floor.starts;
  made.speed = side;
  made.time_step = 1.0 / kStepsInSquare;
  made.step_reward = floor.step_reward / kStepsInSquare;
  return made;
}

}  // namespace

Task task_in_arena(Task task) {
  const auto has_phase = [&](bool (*is_meant)(const Phase&)) {
    return std::any_of(task.phases.begin(), task.phases.end(), is_meant);
  };
  const char* key = task.has_slips()                                                        ? "slip"
                    : task.has_tile([](const Tile& tile) { return tile.push != Square{}; }) ? "push"
                    : has_phase([](const Phase& phase) { return phase.steps > 0; })         ? "steps"
                    : has_phase([](const Phase& phase) { return phase.records_policy; })    ? "policy"
                                                                                            : nullptr;
  if (key != nullptr)
    throw InputError(
        concat({"This task has the key \"", key, "\", which needs squares, so it cannot run in an arena."}));
  for (const TaskFloor& floor : std::exchange(task.floors, {})) task.arenas.push_back(floor_in_arena(floor));
  for (Phase& phase : task.phases) phase.step_limit *= phase.step_limit > 1 ? kStepsInSquare : 1;
  task.remarks.push_back(
      concat({"This task is written in squares. Here each is ", rounded_text(task.arenas.front().speed),
              " m wide, and the animal crosses one in a second, in four steps."}));
  return task;
}

}  // namespace wayfield
