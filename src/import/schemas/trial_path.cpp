#include "import/schemas/trial_path.hpp"

#include <algorithm>
#include <cmath>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {

TrialPath::TrialPath(Behaviour& behaviour, int layout, std::string name, std::string label)
    : behaviour_(&behaviour), label_(std::move(label)), trial_{layout, std::move(name)} {}

// A trial may start on a blocked square, as when the animal is put down at an edge.
std::optional<int> TrialPath::move_between(Square from, Square to) const {
  if (!maze().contains(from) || !maze().is_open(to) || (!maze().is_open(from) && trial_.length > 0))
    return {};
  for (int move = 0; move < 4; ++move) {
    if (step_from(from, kDirections[move]) == to && !maze().has_wall(from, kDirections[move])) return move;
  }
  return {};
}

void TrialPath::reject_move(Square to, int at_line) {
  const auto named = [](Square square) {
    return concat({std::to_string(square.x), ",", std::to_string(square.y)});
  };
  before_ = -1;
  if (trial_.has_arrived) {
    ++behaviour_->moves_after_goal;
    return;
  }
  behaviour_->impossible_moves.add(concat({label_, ", from ", named(here_.value_or(to)), " to ", named(to),
                                           at_line > 0 ? " on line " + std::to_string(at_line) : ""}));
}

void TrialPath::settle_bump(bool is_confirmed) {
  const std::optional<std::pair<Square, int>> bump = std::exchange(bump_, {});
  if (!bump) return;
  if (!is_confirmed || trial_.has_arrived) return reject_move(bump->first, bump->second);
  before_ = -1;
  ++behaviour_->bumps;
}

bool TrialPath::take_task_step(std::optional<int> move, std::optional<Square> seen) {
  const Square from = here_.value_or(Square{});
  if (trial_.has_arrived || !maze().is_open(from) || (seen && !maze().contains(*seen))) return false;
  std::optional<Transition> found;
  for (int tried = move.value_or(0); tried <= move.value_or(3); ++tried) {
    for (const auto& [chance, step] : floor()->outcomes(maze().index_of(from), tried)) {
      if (seen && step.landed != maze().index_of(*seen) && step.next != maze().index_of(*seen)) continue;
      if (found &&
          std::tie(found->move, found->landed, found->next) != std::tie(step.move, step.landed, step.next))
        throw InputError(
            concat({"In ", label_, ", the step from ", std::to_string(from.x), ",", std::to_string(from.y),
                    " may have gone in more than one way. In this task, give each step a row with its square "
                    "and its move."}));
      found = found.value_or(step);  // the first of them is the one that pays
    }
  }
  if (!found) return false;
  trial_.moves.push_back({found->square, found->move, std::exchange(before_, found->move), found});
  behaviour_->tries_shut_moves =
      behaviour_->tries_shut_moves || !maze().can_move(from, kDirections[found->move]);
  trial_.has_arrived = found->ends;
  here_ = maze().square_at(found->next);
  ++trial_.length;
  return true;
}

void TrialPath::visit_in_task(Square square) {
  const std::optional<int> move = std::exchange(pending_, {});
  if ((!move && here_ == square) || take_task_step(move, square)) return;
  reject_move(square, line);
  ++trial_.length;
  here_ = square;
}

// Whether the last step paid, where that is left to chance.
void TrialPath::settle_chance() {
  std::optional<Transition>& last = trial_.moves.back().outcome;
  if (!last || floor()->tile_at(last->landed).chance == 1) return;
  if (!trial_.is_success)
    throw InputError(
        concat({"In ", label_,
                ", the reward is left to chance. A column called success must say whether it was given."}));
  last->reward =
      *trial_.is_success ? floor()->tile_at(last->landed).reward.value_or(0) : floor()->step_reward;
}

void TrialPath::visit(Square square) {
  if (floor() != nullptr && here_) return visit_in_task(square);
  settle_bump(here_ == square && maze().is_open(square));
  if (here_ == square) return;
  if (!here_) {
    here_ = square;
    if (maze().contains(square)) trial_.start = maze().index_of(square);
    if (!maze().is_open(square)) behaviour_->blocked_starts.add(label_);
    return;
  }
  const std::optional<int> move = move_between(*here_, square);
  if (!move) {
    reject_move(square, line);
  } else if (trial_.has_arrived) {
    ++behaviour_->moves_after_goal;
  } else {
    trial_.moves.push_back({maze().index_of(*here_), *move, std::exchange(before_, *move)});
  }
  ++trial_.length;
  here_ = square;
  trial_.has_arrived = trial_.has_arrived || (move && is_goal(square));
}

void TrialPath::step(Direction direction) {
  if (floor() != nullptr) {
    const std::optional<int> earlier = std::exchange(pending_, static_cast<int>(direction));
    if (earlier && !take_task_step(earlier, {}))
      reject_move(step_from(here_.value_or(Square{}), kDirections[*earlier]), line);
    return;
  }
  settle_bump(false);
  const Square from = here_.value_or(Square{});
  if (move_between(from, step_from(from, direction))) return visit(step_from(from, direction));
  bump_ = {step_from(from, direction), line};
}

void TrialPath::track(Point place) {
  constexpr double kMargin = 0.15;  // squares
  const Point offset = place - centre_of(here_.value_or(Square{}));
  if (here_ && std::max(std::abs(offset.x), std::abs(offset.y)) < 0.5 + kMargin) return drop_leap();
  const bool is_inside =
      place.x >= 0 && place.y >= 0 && place.x < maze().width() && place.y < maze().height();
  const Square square =
      is_inside ? Square{static_cast<int>(place.x), static_cast<int>(place.y)} : Square{-1, -1};
  if (!maze().is_open(square)) {
    ++behaviour_->unplaced_rows;
    return;
  }
  if (here_ && std::max(std::abs(square.x - here_->x), std::abs(square.y - here_->y)) > 1) {
    // A leap is believed only if the next place does not lead back.
    if (const std::optional<Square> leap = std::exchange(leap_, {})) {
      visit(*leap);
      return track(place);
    }
    leap_ = square;
    return;
  }
  drop_leap();
  // Past a corner, it goes by way of the square that it entered further, if both moves are open.
  if (const Square from = here_.value_or(square);
      std::abs(square.x - from.x) == 1 && std::abs(square.y - from.y) == 1) {
    std::array corners{Square{square.x, from.y}, Square{from.x, square.y}};
    if (std::abs(offset.y) > std::abs(offset.x)) std::swap(corners[0], corners[1]);
    for (const Square corner : corners) {
      if (here_ == from && move_between(from, corner) && move_between(corner, square)) visit(corner);
    }
  }
  visit(square);
}

void TrialPath::drop_leap() { behaviour_->unplaced_rows += std::exchange(leap_, {}) ? 1 : 0; }

RecordedTrial TrialPath::finish() {
  settle_bump(false);
  if (leap_) visit(*leap_);
  if (pending_) step(Direction::north);  // which settles the move before it, and is never made
  if (!trial_.moves.empty()) settle_chance();
  trial_.end = here_;
  if (trial_.moves.empty()) behaviour_->empty_trials.add(label_);
  if (!trial_.is_success && here_) trial_.is_success = trial_.has_arrived || is_goal(*here_);
  return std::move(trial_);
}

}  // namespace wayfield
