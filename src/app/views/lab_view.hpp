// The one lab, for any experiment that can be watched: its world, its insides and its curves, in three cards.
#pragma once

#include "app/views/cell_gallery.hpp"
#include "app/views/view.hpp"
#include "app/views/world_card.hpp"

namespace wayfield::app {

class LabView final : public View {
 public:
  explicit LabView(const Experiment& experiment) : world_(experiment) {}

  Motion update(Session& session, const Playback& playback) override {
    return player_.update(session, playback);
  }
  bool is_live() const override { return true; }
  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  // A gallery fills the area, or `gallery_height` if that is more. Returns the height needed.
  double draw_details(Ui& ui, Session& session, Rect area, double gallery_height);
  void draw_plot(Ui& ui, Session& session, Rect area) const;

  LivePlayer player_;
  WorldCard world_;
  CellGallery gallery_;
};

}  // namespace wayfield::app
