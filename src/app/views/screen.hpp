// Draws everything on the canvas: the controls, and then the experiment's view.
#pragma once

#include "app/views/transport.hpp"
#include "app/views/view.hpp"

namespace wayfield::app {

class Screen {
 public:
  explicit Screen(bool starts_playing) : transport_(starts_playing) {}

  // Returns the height used.
  double draw(Ui& ui, Session& session, Point corner, double width);
  // Carries a hurrying run on without drawing, for a host whose frames are few. True if there is more to do.
  bool hurry(Session& session);

 private:
  void advance(Ui& ui, Session& session);
  double draw_controls(Ui& ui, Session& session, Point corner, double width);

  void draw_actions(Ui& ui, Session& session, Rect slot);

  const Experiment* experiment_ = nullptr;
  std::string step_;
  int job_number_ = 0;  // that the view was last brought up to
  std::unique_ptr<View> view_;
  Staging staging_;
  Transport transport_;
  bool is_asking_ = false;  // while a question is open, there is nothing to view

  std::string copied_fragment_;
};

}  // namespace wayfield::app
