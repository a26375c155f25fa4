// The moves that subjects made in grid mazes, trial by trial. Squares are counted row by row.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "world/task.hpp"

namespace wayfield {

struct NamedLayout {
  std::string name;
  GridMaze maze;
  // These are set if it is a phase of a task, whose maze marks no goal.
  std::shared_ptr<const TaskFloor> floor;
  Phase phase;
};

// One for each phase. Throws InputError for a task with rules that a recorded path cannot show.
std::vector<NamedLayout> layouts_of(const std::shared_ptr<const Task>& task);

struct RecordedMove {
  int square = 0;
  int move = 0;                       // among kDirections
  int before = -1;                    // the move that led to this square, if it is known
  std::optional<Transition> outcome;  // only in a task
};

struct RecordedTrial {
  int layout = 0;
  std::string name;
  std::optional<int> start;         // empty if there is no path
  std::optional<Square> end;        // likewise
  std::vector<RecordedMove> moves;  // the possible ones, up to the first arrival at a goal
  int length = 0;                   // in moves, with those after that arrival
  std::optional<bool> is_success;   // as the file flags it, or else whether it arrived
  bool has_arrived = false;         // by a possible move
};

struct RecordedSubject {
  std::string name;
  std::vector<RecordedTrial> trials;  // in the order in which they were run
};

// Some rows or trials of a file, of which the first few are named.
struct NamedCases {
  void add(std::string name) {
    if (++count <= 5) first.push_back(std::move(name));
  }

  int count = 0;
  std::vector<std::string> first;
};

struct Behaviour {
  std::vector<NamedLayout> layouts;  // all of one size
  std::vector<RecordedSubject> subjects;
  NamedCases impossible_moves;
  NamedCases empty_trials;
  NamedCases blocked_starts;
  NamedCases late_trials;  // trials whose trial or session number is below the previous trial's
  NamedCases repeated_trials;
  int bumps = 0;                  // moves into a wall, which the file shows to have led nowhere
  bool tries_shut_moves = false;  // in a task, bumps count as steps, and so every move is a choice
  int moves_after_goal = 0;
  int unplaced_rows = 0;  // tracked positions that are missing, stray, or off the floor

  size_t bytes() const;
};

// Floors of 10 × 10 platforms with one goal, from which a few straight runs of platforms are missing.
std::vector<NamedLayout> layouts_with_gaps(int count, uint64_t seed);

// Trials with starts and no moves: on the marked starts in turn, or else on squares drawn from the farther
// half. A task has its own trials and starts.
RecordedSubject planned_trials(std::span<const NamedLayout> layouts, int trials_each, uint64_t seed);

}  // namespace wayfield
