// Plays the live run of the watched condition, at a pace that people can follow.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

enum class Speed { slow, normal, fast, fastest };

// What the transport controls ask of a live view in one frame.
struct Playback {
  double seconds = 0;  // of play; 0 while paused
  Speed speed = Speed::normal;
  bool steps_once = false;
  bool restarts = false;
};

enum class Motion { moving, waiting, ended };

class LivePlayer {
 public:
  // Follows the session's job, which must have a lab, and advances by the playback.
  Motion update(Session& session, const Playback& playback);

  const Lab& lab() const { return lab_; }
  int condition() const { return start_.condition; }
  // Returns null until a worker has made the scene, and while the run skips ahead to its change.
  LiveRun* run() const { return is_skipping() ? nullptr : run_.get(); }
  bool is_after_change() const { return skips_to_change_ || (run_ && run_->is_after_change()); }
  // How much of the last step to show, from 0 to 1.
  double stride() const { return is_gliding_ ? owed_steps_ : 1; }

  bool is_held = false;  // no steps are taken while the reader holds the animal

 private:
  bool is_skipping() const {
    return skips_to_change_ && run_ && !run_->is_after_change() && !run_->is_finished();
  }
  void follow(Session& session);
  int steps_due(const Playback& playback, double normal_pace);

  int job_number_ = 0;
  Lab lab_;
  LiveStart start_;
  bool has_scene_ = false;
  std::unique_ptr<LiveRun> run_;
  double owed_steps_ = 0;
  bool skips_to_change_ = false;
  bool is_gliding_ = false;
};

}  // namespace wayfield::app
