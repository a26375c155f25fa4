// The one lab, for any experiment that can be watched: its world, its insides and its curves, in three cards.
#pragma once

#include "app/views/cell_gallery.hpp"
#include "app/views/view.hpp"
#include "app/views/world_card.hpp"

namespace wayfield::app {

class LabView final : public View {
 public:
  explicit LabView(const Experiment& experiment) : world_(make_editor(experiment)) {}

  Motion update(Session& session, const Playback& playback) override {
    return player_.update(session, playback);
  }
  const LivePlayer* player() const override { return &player_; }
  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  // A gallery fills the area, or `gallery_height` if that is more. Returns the height needed.
  double draw_details(Ui& ui, Session& session, Rect area, double gallery_height);
  void draw_plot(Ui& ui, Session& session, Rect area) const;

  // They go under the cards, which are `height` tall. Returns the height of both.
  double draw_other_figures(Ui& ui, Session& session, Point corner, double width, double height) const;

  LivePlayer player_;
  WorldCard world_;
  CellGallery gallery_;
};

}  // namespace wayfield::app
