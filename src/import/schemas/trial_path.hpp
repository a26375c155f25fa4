// Builds one trial from the places that a file gives, and counts what cannot be used.
#pragma once

#include "world/behaviour.hpp"

namespace wayfield {

class TrialPath {
 public:
  // `label` names the trial in messages. The behaviour has its layouts, and must outlive this.
  TrialPath(Behaviour& behaviour, int layout, std::string name, std::string label);

  // The line of the file that the next places come from, if it has lines.
  int line = 0;

  // The subject is on this square, which may be the same as before.
  void visit(Square square);
  // A move into a wall leaves the subject where it is. It is a bump if the file's next place confirms that,
  // and is otherwise impossible.
  void step(Direction direction);
  // A tracked place, in squares. It must be well inside another square to count as a move there.
  void track(Point place);
  void flag(bool is_success) { trial_.is_success = is_success; }

  RecordedTrial finish();

 private:
  const GridMaze& maze() const { return behaviour_->layouts[trial_.layout].maze; }
  // The move from one square to the other, if it is open.
  std::optional<int> move_between(Square from, Square to) const;
  bool is_goal(Square square) const {
    return maze().is_open(square) && maze().has(square, GridMaze::Mark::goal);
  }
  const TaskFloor* floor() const { return behaviour_->layouts[trial_.layout].floor.get(); }
  // In a task, the move may be known and its outcome not, or the other way round. Returns false if none fits.
  bool take_task_step(std::optional<int> move, std::optional<Square> seen);
  void visit_in_task(Square square);
  void settle_chance();
  void reject_move(Square to, int at_line);
  void drop_leap();
  void settle_bump(bool is_confirmed);

  Behaviour* behaviour_;
  std::string label_;
  RecordedTrial trial_;
  std::optional<Square> here_;
  int before_ = -1;
  std::optional<int> pending_;                  // in a task, a move whose outcome the next place may show
  std::optional<std::pair<Square, int>> bump_;  // where the last move led, if into a wall, and its line
  std::optional<Square> leap_;                  // a far square that one tracked place has named
};

}  // namespace wayfield
