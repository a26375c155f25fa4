#include "world/task.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/input_error.hpp"

namespace wayfield {
namespace {

// Sideways first, and then up or down, each as far as no wall stops it.
int pushed(const MoveTable& moves, int square, Square push) {
  const auto go = [&](int count, Direction forwards, Direction backwards) {
    for (int i = 0; i < std::abs(count); ++i)
      square = moves[square][static_cast<int>(count > 0 ? forwards : backwards)];
  };
  go(push.x, Direction::east, Direction::west);
  go(push.y, Direction::south, Direction::north);
  return square;
}

// The squares on which the animal can come to stand.
std::vector<int> reachable_squares(const TaskFloor& floor) {
  std::vector<bool> is_found(floor.maze.area());
  std::vector<int> found;
  const auto add = [&](int square) {
    if (!is_found[square]) found.push_back(square);
    is_found[square] = true;
  };
  std::for_each(floor.starts.begin(), floor.starts.end(), add);
  for (size_t i = 0; i < found.size(); ++i) {
    for (int move = 0; move < 4; ++move) {
      for (const auto& [chance, step] : floor.outcomes(found[i], move)) add(step.next);
    }
  }
  return found;
}

}  // namespace

MoveTable moves_in(const GridMaze& maze) {
  MoveTable moves(maze.area());
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    for (size_t move = 0; move < kDirections.size(); ++move) {
      const Square next = step_from(square, kDirections[move]);
      moves[index][move] =
          maze.is_open(next) && !maze.has_wall(square, kDirections[move]) ? maze.index_of(next) : index;
    }
  }
  return moves;
}

TaskFloor::TaskFloor(GridMaze given_maze, std::string given_letters, std::map<char, Tile> given_tiles,
                     std::optional<std::pair<int, Tile>> drawn_goal)
    : maze(std::move(given_maze)),
      letters(std::move(given_letters)),
      tiles(std::move(given_tiles)),
      kinds_(1),
      kind_at_(letters.size()) {
  for (const auto& [letter, tile] : tiles) {
    for (const int square : squares_of(letter)) kind_at_[square] = static_cast<uint8_t>(kinds_.size());
    kinds_.push_back(tile);
  }
  if (drawn_goal) {
    goal = drawn_goal->first;
    kind_at_[goal] = static_cast<uint8_t>(kinds_.size());
    kinds_.push_back(drawn_goal->second);
  }
  for (const Tile& kind : kinds_)
    destinations_.push_back(kind.to != 0 ? squares_of(kind.to) : std::vector<int>{});
  const MoveTable moves = landings_ = moves_in(maze);
  for (int square = 0; square < maze.area(); ++square) {
    // An animal that is put on an ending is paid there, whatever it does.
    for (int& landed : landings_[square])
      landed = tile_at(square).ends ? square : pushed(moves, landed, tile_at(square).push);
  }
}

std::vector<int> TaskFloor::squares_of(char letter) const {
  std::vector<int> squares;
  for (size_t at = letters.find(letter); at != std::string::npos; at = letters.find(letter, at + 1)) {
    if (maze.is_open(maze.square_at(static_cast<int>(at)))) squares.push_back(static_cast<int>(at));
  }
  return squares;
}

Transition TaskFloor::take(int square, int move, Random& random) const {
  int made = move;
  if (slip > 0) {
    const double draw = random.uniform();
    made = draw >= slip ? move : (move + (2 * draw < slip ? 1 : 3)) % 4;
  }
  const int landed = landings_[square][made];
  const Tile& tile = tile_at(landed);
  const bool pays = tile.reward && (tile.chance == 1 || random.uniform() < tile.chance);
  Transition step{square, move, landed, landed, pays ? *tile.reward : step_reward, tile.ends};
  if (tile.to == 0) return step;
  const std::vector<int>& places = destinations_[kind_at_[landed]];
  step.next = places[random.below(static_cast<int>(places.size()))];
  return step;
}

std::vector<std::pair<double, Transition>> TaskFloor::outcomes(int square, int move) const {
  std::vector<std::pair<double, Transition>> all;
  for (const auto& [turn, slipped] : {std::pair{0, 1 - slip}, {1, slip / 2}, {3, slip / 2}}) {
    const int landed = landings_[square][(move + turn) % 4];
    const Tile& tile = tile_at(landed);
    const std::vector<int> places = tile.to != 0 ? destinations_[kind_at_[landed]] : std::vector{landed};
    const double paid = tile.reward ? tile.chance : 0;
    for (const auto& [chance, reward] : {std::pair{paid, tile.reward.value_or(0)}, {1 - paid, step_reward}}) {
      for (size_t i = 0; i < places.size() && slipped * chance > 0; ++i)
        all.push_back({slipped * chance / static_cast<double>(places.size()),
                       {square, move, landed, places[i], reward, tile.ends}});
    }
  }
  return all;
}

TaskFloor floor_of_maze(const GridMaze& maze, std::vector<int> starts) {
  std::string letters(maze.area(), '.');
  for (const Square goal : maze.squares_with(GridMaze::Mark::goal)) letters[maze.index_of(goal)] = 'G';
  TaskFloor floor(maze, letters, {{'G', {.reward = 1, .ends = true}}});
  floor.starts = std::move(starts);
  return floor;
}

GridMaze Task::whole_floor() const {
  GridMaze whole = floors.front().maze;
  for (const TaskFloor& floor : floors) {
    for (const Square square : whole.squares_with(GridMaze::Mark::blocked))
      whole.set(square, GridMaze::Mark::blocked, !floor.maze.is_open(square));
  }
  return whole;
}

bool Phase::redoes(char ending, int times) const {
  constexpr int kMostRedone = 100;  // after which the trial counts as it is
  return ending != 0 && redone.find(ending) != std::string::npos && times < kMostRedone;
}

void Task::check_has_squares() const {
  if (is_in_arena())
    throw InputError(
        "This task is in an arena, and here it must be on squares. Open or run its file by itself.");
}

std::string Task::endings() const {
  std::set<char> letters;
  for (const ArenaFloor& floor : arenas) {
    for (const ArenaTile& tile : floor.tiles) {
      if (tile.ends) letters.insert(tile.letter);
    }
  }
  for (const TaskFloor& floor : floors) {
    for (int square = 0; square < floor.maze.area(); ++square) {
      if (floor.tile_at(square).ends) letters.insert(floor.letters[square]);
    }
  }
  return {letters.begin(), letters.end()};
}

bool Task::has_drawn_goals() const {
  for (const ArenaFloor& floor : arenas) {
    if (!floor.tiles.empty() && floor.tiles.front().is_drawn_goal) return true;
  }
  return std::any_of(floors.begin(), floors.end(), [](const TaskFloor& floor) { return floor.goal >= 0; });
}

bool Task::has_tile(bool (*is_meant)(const Tile&)) const {
  for (const TaskFloor& floor : floors) {
    for (int square = 0; square < floor.maze.area(); ++square) {
      if (is_meant(floor.tile_at(square))) return true;
    }
  }
  return false;
}

bool Task::has_slips() const {
  return std::any_of(floors.begin(), floors.end(), [](const TaskFloor& floor) { return floor.slip > 0; });
}

double Task::expected_steps() const {
  double steps = 0;
  for (const Phase& phase : phases)
    steps +=
        phase.steps + phase.rest +
        1.0 * phase.trials *
            (is_in_arena() ? phase.step_limit : std::min(phase.step_limit, first_floor(phase).maze.area()));
  return steps;
}

size_t Task::bytes() const {
  constexpr size_t kBytesOfArena = 20'000;
  if (is_in_arena()) return kBytesOfArena * arenas.size() + sizeof(Phase) * phases.size();
  return 20 * floors.size() * floors.front().letters.size() + sizeof(Phase) * phases.size();
}

int Deck::draw(Random& random) {
  const auto count = static_cast<int>(cards_.size());
  if (order_ == Order::random) return random.below(count);
  const size_t place = drawn_++ % cards_.size();
  if (place > 0 || (order_ == Order::cycled && drawn_ > 1)) return cards_[place];
  std::iota(cards_.begin(), cards_.end(), 0);
  for (int i = count - 1; i > 0 && order_ != Order::alternate; --i)
    std::swap(cards_[i], cards_[random.below(i + 1)]);
  return cards_.front();
}

void TrialDraws::begin(const Phase& phase) {
  phase_ = &phase;
  start_deck_ = nullptr;
  const auto [deck, is_new] = goal_decks_.try_emplace(
      phase.goal_list, Deck(static_cast<int>(phase.floors.size()), phase.goal_order), 0);
  floor_ = phase.floors[deck->second.second];
  if (is_new || phase.draws_goal || phase.goal_every > 0) draw_goal();
}

void TrialDraws::follow_trial(size_t trials) {
  if (phase_->goal_every > 0 && trials % phase_->goal_every == 0) draw_goal();
}

void TrialDraws::draw_goal() {
  auto& [deck, drawn] = goal_decks_.at(phase_->goal_list);
  drawn = deck.draw(goals_);
  floor_ = phase_->floors[drawn];
}

int TrialDraws::draw_start(const std::vector<int>& starts) {
  if (start_deck_ == nullptr)
    start_deck_ =
        &start_decks_
             .try_emplace({starts, phase_->start_order}, static_cast<int>(starts.size()), phase_->start_order)
             .first->second;
  return start_deck_->draw(starts_);
}

// By value iteration.
std::vector<std::array<double, 4>> best_move_values(const TaskFloor& floor, double discount) {
  constexpr double kTolerance = 1e-12;
  constexpr size_t kMostUpdates = 50'000'000;
  constexpr size_t kMostSweeps = 50'000;
  std::vector<std::pair<double, Transition>> steps;
  for (const int square : reachable_squares(floor)) {
    for (int move = 0; move < 4; ++move) {
      for (const auto& outcome : floor.outcomes(square, move)) steps.push_back(outcome);
    }
  }
  std::vector<double> values(floor.maze.area());
  std::vector<std::array<double, 4>> moves(values.size());
  bool are_starts_still = false;
  for (size_t sweep = 0; sweep < std::min(kMostSweeps, kMostUpdates / steps.size()); ++sweep) {
    std::fill(moves.begin(), moves.end(), std::array<double, 4>{});
    for (const auto& [chance, step] : steps)
      moves[step.square][step.move] +=
          chance * (step.reward + (step.ends ? 0 : discount * values[step.next]));
    const auto is_still = [&](int square) {
      const double best = *std::max_element(moves[square].begin(), moves[square].end());
      return std::abs(best - values[square]) <= kTolerance * std::max(1.0, std::abs(best));
    };
    are_starts_still = std::all_of(floor.starts.begin(), floor.starts.end(), is_still);
    bool has_settled = true;
    for (int square = 0; square < floor.maze.area(); ++square) {
      has_settled = has_settled && is_still(square);
      values[square] = *std::max_element(moves[square].begin(), moves[square].end());
    }
    if (has_settled) return moves;
  }
  // A trap that costs for ever does not matter if the best policy keeps out of it.
  const bool can_gain = std::any_of(steps.begin(), steps.end(), [](const auto& each) {
    return each.second.reward > 0 && !each.second.ends;
  });
  return are_starts_still && !can_gain ? moves : std::vector<std::array<double, 4>>{};
}

}  // namespace wayfield
