// The part of the screen under the controls: a lab, or a result's figures.
#pragma once

#include "app/model/live_player.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

class View {
 public:
  virtual ~View() = default;

  // Runs before each frame. A worker's reply brings a frame, so a view that waits need not ask for one.
  virtual Motion update(Session& /*session*/, const Playback& /*playback*/) { return Motion::ended; }
  // Returns null unless something is played.
  virtual const LivePlayer* player() const { return nullptr; }
  // Returns the height used.
  virtual double draw(Ui& ui, Session& session, Point corner, double width) = 0;
};

}  // namespace wayfield::app
