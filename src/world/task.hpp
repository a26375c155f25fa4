// A task is a world, its rewards and its phases. It knows no learner. docs/tasks.md gives the rules.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "numeric/random.hpp"
#include "world/arena_floor.hpp"

namespace wayfield {

// What the squares of one letter do.
struct Tile {
  std::optional<double> reward;  // the step's reward is paid where there is none
  double chance = 1;             // of that reward
  bool ends = false;
  char to = 0;  // the letter of the squares to which it sends the animal
  Square push;
  bool is_blocked = false;

  bool operator==(const Tile&) const = default;
};

// One step, as a learner hears of it. Squares are counted row by row, and moves among kDirections.
struct Transition {
  int square = 0;
  int move = 0;
  int landed = 0;  // the square that paid
  int next = 0;    // the same, unless that square sent the animal on
  double reward = 0;
  bool ends = false;
  int next_move = -1;  // known only to a learner that asks for it, and never after an ending
};

// Where each move leads from each square; the square itself where the way is shut.
using MoveTable = std::vector<std::array<int, 4>>;
MoveTable moves_in(const GridMaze& maze);

// The rules that hold in one trial.
struct TaskFloor {
  // `letters` has one for each square. A drawn goal takes the place of the tile on its square.
  TaskFloor(GridMaze given_maze, std::string given_letters, std::map<char, Tile> given_tiles,
            std::optional<std::pair<int, Tile>> drawn_goal = {});

  const Tile& tile_at(int square) const { return kinds_[kind_at_[square]]; }
  std::vector<int> squares_of(char letter) const;

  // Where a move ends that does not slip, before any tile sends the animal on.
  int landing(int square, int move) const { return landings_[square][move]; }
  Transition take(int square, int move, Random& random) const;
  // Every way in which the move can turn out, with its probability.
  std::vector<std::pair<double, Transition>> outcomes(int square, int move) const;

  GridMaze maze;
  std::string letters;
  std::map<char, Tile> tiles;
  int goal = -1;  // the drawn goal's square
  double step_reward = 0;
  double slip = 0;
  std::vector<int> starts;

 private:
  std::vector<Tile> kinds_;
  std::vector<uint8_t> kind_at_;
  std::vector<std::vector<int>> destinations_;  // of each kind
  MoveTable landings_;
};

// The floor of a plain maze, whose goals pay 1 and end the trial.
TaskFloor floor_of_maze(const GridMaze& maze, std::vector<int> starts);

enum class Order { random, alternate, shuffled, cycled };
inline constexpr std::array<const char*, 4> kOrderNames{"random", "alternate", "shuffled", "cycled"};

struct Phase {
  std::string name;
  std::vector<std::string> families;  // its own name and its groups', with and without the numbers of repeats
  int written = 0;          // its place among the phases as they are written, before any is repeated
  std::vector<int> floors;  // in the task's list: one, or one for each goal that may be drawn
  int trials = 0;           // one of these two is 0
  int steps = 0;
  int step_limit = 1000;
  bool learns = true;
  bool forgets = false;  // it begins with a new learner
  int rest = 0;          // steps that may be replayed before it
  std::optional<double> epsilon;
  bool records_policy = false;
  std::string redone;  // the letters at which a trial is run again, and not counted
  Order start_order = Order::random;
  Order goal_order = Order::random;
  int goal_list = 0;        // phases with the same number draw from one list in turn
  bool draws_goal = false;  // as it begins
  int goal_every = 0;       // and after so many trials, unless this is 0

  // Whether a trial with that ending, which has been run again so many times, is run once more.
  bool redoes(char ending, int times) const;
};

struct Task {
  std::string title;
  std::string spelling;  // equal spellings mean equal tasks
  std::vector<TaskFloor> floors;
  std::vector<ArenaFloor> arenas;  // in their place, for a task in an arena
  std::vector<Phase> phases;
  std::string curve;  // the figure that comes first; empty to let the tiles decide
  std::vector<std::string> remarks;

  bool is_in_arena() const { return floors.empty(); }
  // Throws InputError for a task in an arena.
  void check_has_squares() const;
  const TaskFloor& first_floor(const Phase& phase) const { return floors[phase.floors.front()]; }
  // Open wherever any phase is, with the thin walls of the first.
  GridMaze whole_floor() const;
  // The letters at which a trial can end, in order.
  std::string endings() const;
  bool has_drawn_goals() const;
  bool has_tile(bool (*is_meant)(const Tile&)) const;
  bool has_slips() const;
  // Of one run, very roughly.
  double expected_steps() const;
  size_t bytes() const;
};

// Draws from a list of that length.
class Deck {
 public:
  Deck(int count, Order order) : cards_(count), order_(order) {}

  int draw(Random& random);

 private:
  std::vector<int> cards_;
  Order order_;
  size_t drawn_ = 0;
};

// Draws the goals and the starts of one run.
class TrialDraws {
 public:
  TrialDraws(uint64_t seed, uint64_t run)
      : starts_(seed, run, Purpose::starts), goals_(seed, run, Purpose::layout) {}

  // The phase must last until the next one begins.
  void begin(const Phase& phase);
  // Draws another goal, if one is due after so many of the phase's trials.
  void follow_trial(size_t trials);
  // The present floor's place in the task's list.
  int floor() const { return floor_; }
  // Returns a place in the list. Phases with the same list draw from one deck.
  int draw_start(const std::vector<int>& starts);

 private:
  void draw_goal();

  Random starts_;
  Random goals_;
  const Phase* phase_ = nullptr;
  int floor_ = 0;
  std::map<std::pair<std::vector<int>, Order>, Deck> start_decks_;
  Deck* start_deck_ = nullptr;                      // this phase's, once it has been looked up
  std::map<int, std::pair<Deck, int>> goal_decks_;  // by list, each with the goal that it last gave
};

// What each move from each square is worth under the best policy. Empty if that has no limit, as when a
// reward can be collected for ever and is not discounted.
std::vector<std::array<double, 4>> best_move_values(const TaskFloor& floor, double discount);

}  // namespace wayfield
