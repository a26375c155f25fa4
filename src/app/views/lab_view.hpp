// Arranges the pictures of a staging. One or two chosen pictures are fitted to the window, over a bar with
// the few controls that their text speaks of. The whole lab is three cards: the world, its insides and its
// curves.
#pragma once

#include "app/views/pictures.hpp"
#include "app/views/transport.hpp"
#include "app/views/view.hpp"

namespace wayfield::app {

class LabView final : public View {
 public:
  LabView(const Session& session, Staging staging, Transport& transport);

  Motion update(Session& session, const Playback& playback) override {
    return pictures_.update(session, playback);
  }
  const LivePlayer* player() const override {
    return pictures_.worlds.empty() ? nullptr : &pictures_.worlds.front().player;
  }
  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  // Each returns the height used.
  double draw_cards(Ui& ui, Session& session, Point corner, double width);
  double draw_row(Ui& ui, Session& session, Point corner, double width);
  double draw_bar(Ui& ui, Session& session, Point corner, double width);

  Pictures pictures_;
  Transport& transport_;
  size_t tab_ = 0;         // the picture shown, where there is room for only one
  double bar_height_ = 0;  // in the last frame
  bool has_room_ = false;  // the first picture can be drawn in perspective, and so gets more of the width
  bool has_drawn_ = false;
};

}  // namespace wayfield::app
