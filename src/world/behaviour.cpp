#include "world/behaviour.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "numeric/random.hpp"
#include "world/goal_paths.hpp"

namespace wayfield {

size_t Behaviour::bytes() const {
  size_t total = 0;
  for (const RecordedSubject& subject : subjects) {
    for (const RecordedTrial& trial : subject.trials)
      total += sizeof trial + trial.moves.size() * sizeof(RecordedMove);
  }
  return total;
}

std::vector<NamedLayout> layouts_of(const std::shared_ptr<const Task>& task) {
  if (task->has_drawn_goals())
    throw InputError(
        R"(A fit cannot know which of the "goals" was drawn. Give each goal a phase of its own.)");
  if (task->has_tile([](const Tile& tile) { return tile.chance < 1 && !tile.ends; }))
    throw InputError(R"(A fit takes a reward by "chance" only where it ends the trial.)");
  std::vector<NamedLayout> layouts;
  for (const Phase& phase : task->phases) {
    if (phase.rest > 0 || phase.forgets) throw InputError(R"(A fit takes no task with "rest" or "forget".)");
    layouts.push_back({phase.name, task->first_floor(phase).maze, {task, &task->first_floor(phase)}, phase});
  }
  return layouts;
}

std::vector<NamedLayout> layouts_with_gaps(int count, uint64_t seed) {
  constexpr int kSide = 10;
  constexpr int kRuns = 4;
  constexpr Square kGoal{6, 3};
  std::vector<NamedLayout> layouts;
  for (int number = 1; number <= count; ++number) {
    Random random(seed, number, Purpose::layout);
    GridMaze maze(kSide, kSide);
    for (int runs = 0; runs < kRuns;) {
      GridMaze tried = maze;
      Square square = maze.square_at(random.below(maze.area()));
      const Direction along = kDirections[random.below(4)];
      for (int left = random.between(4, 7); left > 0 && maze.contains(square);
           --left, square = step_from(square, along))
        tried.set(square, GridMaze::Mark::blocked);
      const std::vector<int> parts = StateGraph(tried).connected_parts();
      if (!tried.is_open(kGoal) || *std::max_element(parts.begin(), parts.end()) > 0) continue;
      maze = tried;
      ++runs;
    }
    maze.set(kGoal, GridMaze::Mark::goal);
    layouts.push_back({std::to_string(number), maze});
  }
  return layouts;
}

RecordedSubject planned_trials(std::span<const NamedLayout> layouts, int trials_each, uint64_t seed) {
  RecordedSubject plan;
  Random random(seed, 0, Purpose::starts);
  for (int layout = 0; layout < std::ssize(layouts); ++layout) {
    if (const auto& [name, shape, floor, phase] = layouts[layout]; floor) {
      if (phase.steps > 0)
        throw InputError("Simulated subjects need a task whose phases are all counted in trials.");
      Deck starts(static_cast<int>(floor->starts.size()), phase.start_order);
      for (int trial = 1; trial <= phase.trials; ++trial)
        plan.trials.push_back({layout, std::to_string(trial), floor->starts[starts.draw(random)]});
      continue;
    }
    const GridMaze& maze = layouts[layout].maze;
    const StateGraph graph(maze);
    const std::vector<int> distances = checked_goal_distances(maze, graph);
    const int farthest = *std::max_element(distances.begin(), distances.end());
    const std::vector<Square> marked = maze.squares_with(GridMaze::Mark::start);
    for (int trial = 0; trial < trials_each; ++trial) {
      int state = random.below(graph.size());
      while (2 * distances[state] < farthest) state = random.below(graph.size());
      plan.trials.push_back(
          {layout, std::to_string(trial + 1),
           maze.index_of(marked.empty() ? graph.square(state) : marked[trial % marked.size()])});
    }
  }
  return plan;
}

}  // namespace wayfield
