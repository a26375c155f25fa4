// The controls that play a live view: Play and Pause, Step, the speed, the timeline and the choice of run.
#pragma once

#include "app/model/live_player.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

void draw_undo(Ui& ui, Session& session, Flow& flow);

class Transport {
 public:
  explicit Transport(bool starts_playing) : is_playing_(starts_playing) {}

  // What has been asked for since the last call.
  Playback take_playback(const Ui& ui, const Session& session);
  // Asks for another frame if the view needs one.
  void follow(Ui& ui, Motion motion);

  void draw_play(Ui& ui, Rect area);
  // Restart, Play, Step and the speed.
  void draw_buttons(Ui& ui, Session& session, Rect area);
  // The timeline, if the run has an end, and "Another one", if there are more runs.
  void draw_timeline(Ui& ui, Session& session, const LivePlayer& player, Rect area, bool shows_label);

 private:
  Playback requested_;
  std::optional<double> held_at_;  // on the timeline
  bool is_playing_;
  bool can_play_ = true;
};

}  // namespace wayfield::app
