#include "studies/tasks/policies.hpp"

#include <algorithm>
#include <numeric>

namespace wayfield::tasks {
namespace {

// Each phase as it is written, without its repeats.
std::vector<const Phase*> written_phases(const Task& task) {
  std::vector<const Phase*> phases;
  for (const Phase& phase : task.phases) {
    if (phase.written == std::ssize(phases)) phases.push_back(&phase);
  }
  return phases;
}

double greatest(const MoveValues& values) { return *std::max_element(values.begin(), values.end()); }

// A bit for each move that is as good as any.
double best_moves_mask(const MoveValues& values) {
  unsigned mask = 0;
  for (unsigned move = 0; move < 4; ++move)
    mask |= values[move] >= greatest(values) - 1e-9 * std::abs(greatest(values)) ? 1U << move : 0;
  return mask;
}

}  // namespace

// Each phase has two measures: whether its value has a limit, and that value.
RunRecord BestPolicy::record(const Task& task, double discount) {
  RunRecord record;
  for (const Phase* phase : written_phases(task)) {
    Moments starts;
    bool has_limit = true;
    for (const int index : phase->floors) {
      const TaskFloor& floor = task.floors[index];
      std::vector<MoveValues> values =
          has_limit ? best_move_values(floor, discount) : std::vector<MoveValues>{};
      has_limit = !values.empty();
      values.resize(floor.letters.size());
      for (const int start : floor.starts) starts.add(greatest(values[start]));
      if (phase->records_policy)
        std::transform(values.begin(), values.end(), std::back_inserter(record.detail), best_moves_mask);
    }
    record.measures.insert(record.measures.end(), {has_limit ? 1.0 : 0.0, starts.mean()});
  }
  return record;
}

BestPolicy::BestPolicy(const Task& task, const Outcome& outcome) : outcome_(outcome) {
  for (const Phase* phase : written_phases(task)) {
    if (phase->records_policy)
      masks_.emplace(phase->written, masks_.size() * task.floors.front().letters.size());
  }
}

std::optional<double> BestPolicy::value(const Phase& phase) const {
  const size_t place = size_t{2} * phase.written;
  return outcome_.runs > 0 && outcome_.measures[place].front() > 0
             ? std::optional(outcome_.measures[place + 1].front())
             : std::nullopt;
}

bool BestPolicy::is_best(const Phase& phase, int square, int move) const {
  return (static_cast<unsigned>(outcome_.detail[masks_.at(phase.written) + square]) >>
              static_cast<unsigned>(move) &
          1U) != 0;
}

GreedyPath greedy_path(const TaskFloor& floor, int start, const Preferences& preferences,
                       bool tries_shut_moves) {
  GreedyPath path{.end = start};
  std::vector<bool> is_visited(floor.letters.size());
  while (!path.has_ended && !is_visited[path.end]) {
    is_visited[path.end] = true;
    std::array<bool, 4> is_offered{};
    for (size_t move = 0; move < 4; ++move)
      is_offered[move] =
          tries_shut_moves || floor.maze.can_move(floor.maze.square_at(path.end), kDirections[move]);
    const MoveValues chances = move_chances(preferences(path.end), is_offered, {.epsilon = 0});
    const auto move = static_cast<int>(std::find(chances.begin(), chances.end(), 1.0) - chances.begin());
    if (move == 4) break;
    path.steps.emplace_back(path.end, move);
    path.end = floor.landing(path.end, move);
    const Tile& tile = floor.tile_at(path.end);
    path.has_ended = tile.ends;
    if (tile.to != 0) path.end = floor.squares_of(tile.to).front();
  }
  return path;
}

Preferences RecordedPolicies::median(std::vector<int> runs) const {
  if (runs.empty()) {
    runs.resize(scores.front().size());
    std::iota(runs.begin(), runs.end(), 0);
  }
  return [*this, runs = std::move(runs)](int square) {
    MoveValues medians{};
    std::vector<double> values(runs.size());
    for (int move = 0; move < 4; ++move) {
      const std::vector<double>& all = sheet.preference(scores, phase, square, move);
      std::transform(runs.begin(), runs.end(), values.begin(), [&](int run) { return all[run]; });
      medians[move] = quantile(values, 0.5);
    }
    return medians;
  };
}

double RecordedPolicies::is_on_best_path(const Preferences& preferences, const BestPolicy& best) const {
  const Phase& own = sheet.task().phases[phase];
  const TaskFloor& floor = sheet.task().first_floor(own);
  const auto is_best = [&](std::pair<int, int> step) { return best.is_best(own, step.first, step.second); };
  for (const int start : floor.starts) {
    const GreedyPath path = greedy_path(floor, start, preferences, tries_shut_moves);
    if (!path.has_ended || !std::all_of(path.steps.begin(), path.steps.end(), is_best)) return 0;
  }
  return 1;
}

RunValues RecordedPolicies::runs_on_best_path(const BestPolicy& best) const {
  RunValues found{.is_share = true};
  for (int run = 0; run < std::ssize(scores.front()); ++run)
    found.values.push_back(is_on_best_path(median({run}), best));
  return found;
}

Estimate RecordedPolicies::median_on_best_path(const BestPolicy& best) const {
  constexpr int kSamples = 39;
  Estimate found = Estimate::exact(is_on_best_path(median(), best));
  Random random(0, 0, Purpose::noise);
  std::vector<int> runs(scores.front().size());
  for (int sample = 0; sample < kSamples && found.low == found.high; ++sample) {
    for (int& run : runs) run = random.below(static_cast<int>(runs.size()));
    if (is_on_best_path(median(runs), best) != found.value) found = {found.value, 0, 1};
  }
  return found;
}

}  // namespace wayfield::tasks
