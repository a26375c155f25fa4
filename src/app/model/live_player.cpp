#include "app/model/live_player.hpp"

#include <algorithm>
#include <chrono>

#include "base/text.hpp"
#include "editing/task_edits.hpp"

namespace wayfield::app {
namespace {

constexpr std::chrono::milliseconds kStepBudget{45};  // in one frame
constexpr double kRestSeconds = 4;  // between the end of a run and the return to its highlight

int watched_condition(const Lab& lab, const std::string& named, const Job& job) {
  for (const std::string& wanted : {named, lab.first_watched}) {
    for (size_t i = 0; i < lab.conditions.size(); ++i) {
      if (lab.conditions[i].first == wanted) return static_cast<int>(i);
    }
  }
  int watched = static_cast<int>(lab.conditions.size()) - 1;
  if (!lab.first_by_greatest || !job.is_done()) return watched;
  const auto total = [&, measure = *lab.first_by_greatest](int condition) {
    return sum(job.outcomes()[condition].measures[measure]);
  };
  for (int other = watched - 1; other >= 0; --other)
    watched = total(other) > total(watched) ? other : watched;
  return watched;
}

}  // namespace

void LivePlayer::follow(Session& session) {
  Workload& work = session.work;
  const bool is_new_job = std::exchange(job_number_, work.job_number()) != work.job_number();
  if (is_new_job) lab_ = work.job().simulation().lab().value_or(Lab{});
  const int watched = watched_condition(
      lab_, options_.condition.empty() ? session.view().condition : options_.condition, work.job());
  const bool is_new_condition = is_new_job || condition() != watched;
  if (is_new_condition) {
    runs_ = work.job().simulation().conditions()[watched].runs;
    work.favour(watched, lab_.typical.among);
  }
  const Outcome& outcome = work.job().outcomes()[watched];
  const int asked = session.view().run.value_or(0);
  is_picked_ = asked >= 1 && asked <= runs_;
  std::optional<int> number = is_picked_ ? asked - 1 : typical_run(lab_.typical, outcome);
  is_standing_in_ = !number && lab_.typical.first_stands_in;
  if (is_standing_in_) number = 0;
  const bool is_new_run = std::exchange(start_.run, number.value_or(0)) != start_.run;
  if (is_new_condition || (is_new_run && lab_.scene_depends_on_run)) {
    start_ = {.condition = watched, .run = start_.run};
    has_scene_ = !lab_.needs_scene;
    run_.reset();
    if (lab_.needs_scene) work.want_scene(options_.slot, watched, start_.run);
  }
  if (std::optional<Packet> scene = has_scene_ ? std::nullopt : work.take_scene(options_.slot)) {
    start_.scene = std::move(*scene);
    has_scene_ = true;
  }
  // Until the run is known, its world is only drawn.
  const std::optional<double> setting = number ? outcome.setting : std::nullopt;
  const bool skips = session.document().has_value(Role::change_time) && session.view().starts_at_change;
  if (std::exchange(start_.setting, setting) != setting || is_new_run) run_.reset();
  if (std::exchange(skips_to_change_, skips) != skips) run_.reset();
  const int phase = picked_phase(session.document()).value_or(0);
  if (std::exchange(first_phase_, phase) != phase) run_.reset();
}

bool LivePlayer::is_skipping() const {
  if (!run_ || run_->is_finished() || !start_.setting || was_sought_) return false;
  return (skips_to_change_ && !run_->is_after_change()) || run_->latest_phase() < first_phase_ ||
         (options_.shows_highlight && !run_->has_reached_highlight());
}

std::optional<double> LivePlayer::progress() const {
  if (!run_) return {};
  return sought_ ? sought_ : run_->progress();
}

std::string LivePlayer::run_label() const {
  if (is_standing_in_) return concat({"The first ", lab_.animal, ", until a typical one is known"});
  if (is_typical())
    return concat({"A typical ", lab_.animal, ": the median of ", std::to_string(lab_.typical.among)});
  return concat(
      {capitalised(lab_.animal), " ", std::to_string(start_.run + 1), " of ", std::to_string(runs_)});
}

std::string LivePlayer::typical_rule() const {
  if (lab_.typical.among <= 2) return "";
  return concat({"The first ", counted(lab_.typical.among, lab_.animal), " are ranked by ",
                 lab_.typical.meaning, ", and the middle one is shown first."});
}

void LivePlayer::show_another(Session& session) const {
  const int next = is_typical() && start_.run != 0 ? 0 : (start_.run + 1) % runs_;
  const bool returns_to_typical = is_picked_ && next == 0 && lab_.typical.among > 2;
  session.show(&ViewState::run, returns_to_typical ? std::nullopt : std::optional(next + 1));
}

void LivePlayer::keep_this_run(Session& session) const {
  if (is_standing_in_) session.show(&ViewState::run, 1);
}

void LivePlayer::disturb(const Disturbance& disturbance) {
  disturbances_.resize(disturbances_done_);
  disturbances_.push_back({disturbance, steps_, run_->progress().value_or(0)});
  repeat_disturbances();
}

std::vector<double> LivePlayer::disturbed_places() const {
  std::vector<double> places;
  for (const PastDisturbance& past : disturbances_) {
    if (places.empty() || past.progress > places.back() + 0.005) places.push_back(past.progress);
  }
  return places;
}

void LivePlayer::repeat_disturbances() {
  while (disturbances_done_ < disturbances_.size() && disturbances_[disturbances_done_].step == steps_) {
    const auto& [control, place, is_released] = disturbances_[disturbances_done_++].what;
    place ? run_->point(control, *place, is_released) : run_->act(control);
  }
}

void LivePlayer::step() {
  if (!run_->is_preparing()) ++steps_;
  run_->step();
  repeat_disturbances();
}

void LivePlayer::rewind(const Simulation& simulation) {
  run_ = simulation.live_run(start_);
  steps_ = 0;
  disturbances_done_ = 0;
  repeat_disturbances();
}

// Many steps may share one place, as all do once a foraging rat has passed the end of its timeline.
bool LivePlayer::is_behind() const {
  if (!sought_ || run_->is_finished()) return false;
  return run_->progress().value_or(1) < *sought_ || (disturbances_done_ < disturbances_.size() &&
                                                     disturbances_[disturbances_done_].progress <= *sought_);
}

// A run cannot step backwards, but it is the same each time, so it starts again and hurries there.
void LivePlayer::seek(const Simulation& simulation, double place) {
  if (place < run_->progress().value_or(0)) rewind(simulation);
  sought_ = place;
  was_sought_ = true;
}

Motion LivePlayer::update(Session& session, const Playback& playback) {
  follow(session);
  const Simulation& simulation = session.work.job().simulation();
  seconds_ended_ =
      options_.shows_highlight && run_ && run_->is_finished() ? seconds_ended_ + playback.seconds : 0;
  if (has_scene_ && (!run_ || playback.restarts || seconds_ended_ > kRestSeconds)) {
    disturbances_.clear();
    rewind(simulation);
    sought_.reset();
    was_sought_ = false;
  }
  if (!run_ || !start_.setting) return Motion::waiting;
  if (playback.seeks) seek(simulation, *playback.seeks);
  const auto deadline = std::chrono::steady_clock::now() + kStepBudget;
  const auto has_time = [&] { return std::chrono::steady_clock::now() < deadline; };
  const auto must_hurry = [&] { return run_->is_preparing() || is_skipping() || is_behind(); };
  while (must_hurry() && has_time()) step();
  if (run_->is_preparing()) session.work.keep_core_free();
  if (must_hurry()) return Motion::hurrying;
  sought_.reset();
  const double pace = run_->pace();
  for (int due = is_held ? 0 : steps_due(playback, pace); due > 0 && !run_->is_finished(); --due) {
    step();
    // A sudden slowing means that something worth watching has begun.
    if (!has_time() || (playback.speed == Speed::normal && run_->pace() < pace / 4)) break;
  }
  is_gliding_ = playback.seconds > 0 && !run_->is_finished();
  return run_->is_finished() && !options_.shows_highlight ? Motion::ended : Motion::moving;
}

int LivePlayer::steps_due(const Playback& playback, double normal_pace) {
  constexpr double kMostStepsAFrame = 2000;
  const std::array<double, 4> paces{5, normal_pace, std::max(600.0, normal_pace), 30000};
  owed_steps_ += std::min(playback.seconds * paces[static_cast<size_t>(playback.speed)], kMostStepsAFrame);
  const double whole = std::floor(owed_steps_);
  owed_steps_ -= whole;
  return static_cast<int>(whole) + (playback.steps_once ? 1 : 0);
}

}  // namespace wayfield::app
