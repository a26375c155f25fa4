#pragma once

#include "app/views/cell_gallery.hpp"
#include "app/views/world_card.hpp"

namespace wayfield::app {

// The maze-learning experiment: the world, the cells and the curves.
class MazeLab final : public View {
 public:
  Motion update(Session& session, const Playback& playback) override;
  bool is_live() const override { return true; }
  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  void draw_curves(Ui& ui, Session& session, Rect area) const;

  LiveAgent agent_;
  WorldCard world_;
  CellGallery gallery_;
};

}  // namespace wayfield::app
