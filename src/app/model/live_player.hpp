// Plays one live run of the open experiment, at a pace that people can follow.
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
  std::optional<double> seeks;  // a place on the timeline, from 0 to 1
};

// A run that is hurrying to some moment needs frames even while it is paused.
enum class Motion { hurrying, moving, waiting, ended };

// Something that the reader did to the animal: a tool that is held at a place, or else an action.
struct Disturbance {
  int control = 0;  // the index of the tool or the action
  std::optional<Point> place;
  bool is_released = false;
};

class LivePlayer {
 public:
  struct Options {
    int slot = 0;           // differs between players that share a screen
    std::string condition;  // if empty, the view chooses it
    bool shows_highlight = false;
  };

  LivePlayer() = default;
  explicit LivePlayer(Options options) : options_(std::move(options)) {}

  // Follows the session's job, which must have a lab, and advances by the playback.
  Motion update(Session& session, const Playback& playback);

  const Lab& lab() const { return lab_; }
  int condition() const { return start_.condition; }
  // Returns null until a worker has made the scene, and while the run skips ahead to its change or highlight.
  LiveRun* run() const { return is_skipping() ? nullptr : run_.get(); }
  bool is_after_change() const { return skips_to_change_ || (run_ && run_->is_after_change()); }
  // How much of the last step to show, from 0 to 1.
  double stride() const { return is_gliding_ ? owed_steps_ : 1; }
  // The place on the timeline, or the one that is being sought. Empty for a run with no end.
  std::optional<double> progress() const;

  // Which run this is: "A typical agent: the median of 9", or "Agent 4 of 200".
  std::string run_label() const;
  std::string typical_rule() const;
  int runs() const { return runs_; }
  // Shows the next run by number, and after the last the typical one.
  void show_another(Session& session) const;
  // Stops the typical run from replacing this run. Call it once the reader has handled the animal.
  void keep_this_run(Session& session) const;

  // The disturbance becomes part of the timeline, in place of any later ones, until the run is restarted.
  void disturb(const Disturbance& disturbance);
  // Where on the timeline the reader disturbed the run.
  std::vector<double> disturbed_places() const;

  bool is_held = false;  // no steps are taken while the reader holds the animal

 private:
  struct PastDisturbance {
    Disturbance what;
    int64_t step = 0;
    double progress = 0;
  };

  bool is_typical() const { return !is_picked_ && !is_standing_in_ && lab_.typical.among > 2; }
  bool is_skipping() const;
  void follow(Session& session);
  void rewind(const Simulation& simulation);
  void step();
  void repeat_disturbances();
  bool is_behind() const;
  void seek(const Simulation& simulation, double place);
  int steps_due(const Playback& playback, double normal_pace);

  Options options_;
  int job_number_ = 0;
  Lab lab_;
  int runs_ = 1;
  LiveStart start_;
  bool is_picked_ = false;  // the reader chose the run, not the TypicalRule
  bool is_standing_in_ = false;
  bool has_scene_ = false;
  std::unique_ptr<LiveRun> run_;
  int64_t steps_ = 0;  // since the run was prepared
  std::vector<PastDisturbance> disturbances_;
  size_t disturbances_done_ = 0;
  std::optional<double> sought_;
  double owed_steps_ = 0;
  double seconds_ended_ = 0;
  bool skips_to_change_ = false;
  int first_phase_ = 0;
  bool was_sought_ = false;  // the timeline was moved, so the run may precede its highlight
  bool is_gliding_ = false;
};

}  // namespace wayfield::app
