#include "import/schemas/trial_path.hpp"

#include <cmath>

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

void TrialPath::visit(Square square) {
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
  trial_.end = here_;
  if (trial_.moves.empty()) behaviour_->empty_trials.add(label_);
  if (!trial_.is_success && here_) trial_.is_success = trial_.has_arrived || is_goal(*here_);
  return std::move(trial_);
}

}  // namespace wayfield
