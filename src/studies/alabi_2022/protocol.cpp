#include "studies/alabi_2022/protocol.hpp"

#include "base/memo.hpp"
#include "numeric/angles.hpp"
#include "numeric/hash.hpp"

namespace wayfield::alabi {
namespace {

constexpr int kBoutSteps = 10;
constexpr double kTurnNoise = 30 * kDegree;
constexpr double kBounce = 60 * kDegree;
constexpr double kAtCentre = 0.1;  // metres
constexpr int kPathInterval = 5;
constexpr int kAttemptsAStep = 20;  // a robot that is wedged in must still come to an end
// Natively all threads share these. On the page each worker has its own.
constexpr size_t kDryRunBudgetBytes = size_t{sizeof(void*) == 4 ? 32 : 96} << 20U;

}  // namespace

Protocol::Protocol(std::shared_ptr<const Setup> setup, size_t variant, uint64_t run)
    : setup_(std::move(setup)),
      definition_(&setup_->variants[variant].robot),
      identity_(concat({std::to_string(variant), "/", std::to_string(run)})),
      robot_(*definition_, setup_->arena, run),
      starts_(definition_->seed, run, Purpose::starts),
      turns_(definition_->seed, run, Purpose::actions),
      reward_weights_(setup_->goals.size(), std::vector<double>(definition_->place.cells)) {
  robot_.put_at(
      setup_->random_start(starts_, setup_->goals.empty() ? std::nullopt : std::optional<size_t>(0)));
  begin(Phase::dry_run);
}

void Protocol::begin(Phase next) {
  phase_ = next;
  steps_ = 0;
  attempts_ = 0;
  bout_steps_ = 0;
  is_pushing_ = false;
  decision_.reset();
  if (next <= Phase::seeking) heading_ = direction_at(starts_.uniform(0, 2 * std::numbers::pi));
}

void Protocol::begin_visit() {
  const size_t goals = setup_->goals.size();
  if (goals == 0 || visits_.size() == goals * setup_->options.visits) return begin(Phase::done);
  const size_t goal = visits_.size() % goals;
  const Point start = setup_->marked_start ? *setup_->marked_start : setup_->random_start(starts_, goal);
  visits_.push_back({goal, {start}, setup_->goal_paths[goal].distance_from(start).value_or(0) - kGoalRadius});
  robot_.put_at(start);
  const bool has_map = setup_->options.uses_preplay && sum(reward_weights_[goal]) > 0;
  depressed_weights_ = has_map ? reward_weights_[goal] : std::vector<double>{};
  begin(Phase::seeking);
}

void Protocol::step(std::optional<Point> steering) {
  const auto has_walked = [&](int steps) { return steps_ >= steps || attempts_ >= kAttemptsAStep * steps; };
  switch (phase_) {
    case Phase::dry_run:
      if (has_walked(setup_->options.dry_run)) return begin(Phase::exploring);
      walk(steering);
      return;
    case Phase::exploring:
      if (has_walked(exploring_steps)) return begin_visit();
      if (walk(steering) && steps_ % kPathInterval == 1) explored_.push_back(robot_.position());
      return;
    case Phase::seeking:
      if (attempts_ < setup_->options.step_limit) return seek(steering);
      visits_.back().steps =
          setup_->options.step_limit;  // or a robot stuck against a wall would score a short run
      return begin_visit();
    case Phase::approaching:
      return approach();
    case Phase::at_goal:
      return begin_visit();
    case Phase::done:
      if (steering) walk(steering);
      return;
  }
}

void Protocol::run_until(Phase wanted) {
  while (phase_ != wanted && phase_ != Phase::done) step();
}

void Protocol::share_dry_run() {
  static Memo<Protocol> dry_runs(kDryRunBudgetBytes);
  // A goal can move the start, and with it the whole walk.
  const std::vector start{robot_.position().x, robot_.position().y, heading_.x, heading_.y};
  const auto done =
      dry_runs.get(concat({setup_->options.dry_run_key, "/", identity_, "/", Hash().add(start).hex()}), [&] {
        Protocol own = *this;
        own.run_until(Phase::exploring);
        return own;
      });
  robot_.take_over_from(done->robot_);
  starts_ = done->starts_;
  turns_ = done->turns_;
  heading_ = done->heading_;
  phase_ = done->phase_;
}

// A bout is ten steps in a straight line. A collision cuts it short, and a random turn follows it.
bool Protocol::walk(std::optional<Point> steering) {
  heading_ = steering.value_or(heading_);
  ++attempts_;
  const bool has_moved = robot_.move(heading_, phase_ != Phase::dry_run);
  if (has_moved) ++steps_;
  if (!steering && (!has_moved || ++bout_steps_ == kBoutSteps)) {
    heading_ = turned(heading_, (has_moved ? 0 : kBounce) + kTurnNoise * turns_.normal_pair()[0]);
    bout_steps_ = 0;
  }
  return has_moved;
}

// The authors' robot drives all ten steps of a bout that it chose, even against a wall, and no turn follows.
bool Protocol::push() {
  ++attempts_;
  bout_steps_ = (bout_steps_ + 1) % kBoutSteps;
  if (robot_.move(heading_, true)) {
    ++steps_;
    return true;
  }
  robot_.stand();
  return false;
}

// The next decision may undo the turn. The robot gets free once the place is worth so little that it
// explores.
void Protocol::turn_from_wall() {
  ++attempts_;
  heading_ = turned(heading_, kBounce);
  robot_.penalise(depressed_weights_, reward_weights_[visits_.back().goal]);
  robot_.stand();
}

void Protocol::seek(std::optional<Point> steering) {
  if (bout_steps_ == 0 && !steering && !depressed_weights_.empty()) {
    decision_ = robot_.decide(depressed_weights_);
    is_pushing_ = setup_->options.has_bumpers && decision_->heading.has_value();
    if (is_pushing_ && robot_.is_blocked(heading_)) return turn_from_wall();
    heading_ = decision_->heading.value_or(heading_);
  }
  if (!(is_pushing_ && !steering ? push() : walk(steering))) return;
  Visit& visit = visits_.back();
  visit.steps = steps_;
  // A goal's disc does not reach through a wall.
  const Point goal = setup_->goals[visit.goal];
  visit.has_arrived =
      length(goal - robot_.position()) <= kGoalRadius && setup_->arena->can_move(robot_.position(), goal, 0);
  if (visit.has_arrived || steps_ % kPathInterval == 0) visit.path.push_back(robot_.position());
  if (visit.has_arrived) begin(Phase::approaching);
}

void Protocol::approach() {
  const size_t goal = visits_.back().goal;
  const Point offset = setup_->goals[goal] - robot_.position();
  if (setup_->options.drives_to_centre && length(offset) > kAtCentre) {
    heading_ = unit_along(offset);
    if (robot_.move(heading_, true)) return;
  }
  wave_ = robot_.replay_from(robot_.activity());
  add_replay(wave_, definition_->replay.decay, reward_weights_[goal]);
  begin(Phase::at_goal);
}

}  // namespace wayfield::alabi
