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
  // Its two parts. The first takes the right of the area, and returns what is left.
  static Rect draw_another(Ui& ui, Session& session, const LivePlayer& player, Rect area, bool shows_label);
  void draw_slider(Ui& ui, const LivePlayer& player, Rect area);

  // Whether the last frame left a run on its way to some moment.
  bool is_hurrying() const { return is_hurrying_; }

 private:
  Playback requested_;
  std::optional<double> held_at_;  // on the timeline
  bool is_playing_;
  bool can_play_ = true;
  bool is_hurrying_ = false;
};

}  // namespace wayfield::app
