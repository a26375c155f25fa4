#pragma once

#include <memory>

#include "app/model/session.hpp"
#include "app/ui/ui.hpp"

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

// The part of the screen under the controls. There is one for each kind of experiment.
class View {
 public:
  virtual ~View() = default;

  // Before each frame. A worker's reply brings a frame, so a view that waits for one needs none.
  virtual Motion update(Session& /*session*/, const Playback& /*playback*/) { return Motion::ended; }
  virtual bool is_live() const { return false; }
  // Returns the height used.
  virtual double draw(Ui& ui, Session& session, Point corner, double width) = 0;
};

std::unique_ptr<View> make_view(const Job& job);

}  // namespace wayfield::app
