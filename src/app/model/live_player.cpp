#include "app/model/live_player.hpp"

#include <algorithm>
#include <chrono>

namespace wayfield::app {
namespace {

constexpr std::chrono::milliseconds kStepBudget{45};  // in one frame

int watched_condition(const Lab& lab, const std::string& named) {
  for (const std::string& wanted : {named, lab.first_watched}) {
    for (size_t i = 0; i < lab.conditions.size(); ++i) {
      if (lab.conditions[i].first == wanted) return static_cast<int>(i);
    }
  }
  return static_cast<int>(lab.conditions.size()) - 1;
}

}  // namespace

void LivePlayer::follow(Session& session) {
  Workload& work = session.work;
  const bool is_new_job = std::exchange(job_number_, work.job_number()) != work.job_number();
  if (is_new_job) lab_ = work.job().simulation().lab().value_or(Lab{});
  if (const int watched = watched_condition(lab_, session.view("watch"));
      is_new_job || condition() != watched) {
    start_ = {watched};
    has_scene_ = false;
    run_.reset();
    work.want_scene(watched);
  }
  if (std::optional<Packet> scene = work.take_scene()) {
    start_.scene = std::move(*scene);
    has_scene_ = true;
  }
  const std::optional<double> setting = work.job().outcomes()[condition()].setting;
  const bool skips = session.document().has_value(Role::change_time) && session.view("from") == "change";
  if (std::exchange(start_.setting, setting) != setting) run_.reset();
  if (std::exchange(skips_to_change_, skips) != skips) run_.reset();
}

Motion LivePlayer::update(Session& session, const Playback& playback) {
  follow(session);
  if (has_scene_ && (!run_ || playback.restarts)) run_ = session.work.job().simulation().live_run(start_);
  if (!run_ || !start_.setting) return Motion::waiting;
  const auto deadline = std::chrono::steady_clock::now() + kStepBudget;
  const auto has_time = [&] { return std::chrono::steady_clock::now() < deadline; };
  while (is_skipping() && has_time()) run_->step();
  const double pace = run_->pace();
  for (int due = is_held ? 0 : steps_due(playback, pace); due > 0 && !run_->is_finished(); --due) {
    run_->step();
    // A sudden slowing means that something worth watching has begun.
    if (!has_time() || (playback.speed == Speed::normal && run_->pace() < pace / 4)) break;
  }
  is_gliding_ = playback.seconds > 0 && !run_->is_finished();
  return run_->is_finished() ? Motion::ended : Motion::moving;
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
