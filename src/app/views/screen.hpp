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

 private:
  void advance(Ui& ui, Session& session);
  double draw_controls(Ui& ui, Session& session, Point corner, double width);

  void draw_actions(Ui& ui, Session& session, Rect slot);

  const Experiment* experiment_ = nullptr;
  std::string step_;
  std::unique_ptr<View> view_;
  Staging staging_;
  Transport transport_;
  bool is_asking_ = false;  // while a question is open, there is nothing to view

  std::string copied_fragment_;
};

}  // namespace wayfield::app
