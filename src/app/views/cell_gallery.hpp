// Firing maps of a live run's cells: a sample of them, those that fire at one square, or one enlarged.
#pragma once

#include "app/model/session.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

// The square whose cells the gallery shows, which the link keeps as "x,y". The floor may be null.
std::optional<Square> probed_square(const Session& session, const Floor* floor);

class CellGallery {
 public:
  // The run must have cells.
  void draw(Ui& ui, Session& session, const LiveRun& run, Rect area);

 private:
  std::vector<double> rates_over_peak(int cell) const;
  Panel rate_panel(int cell) const;
  void draw_enlarged(Ui& ui, Session& session, int cell, Rect area) const;
  void draw_grid(Ui& ui, Session& session, std::optional<Point> probe, Rect area);

  std::shared_ptr<const CellSet> set_;
  std::optional<Square> probe_;
  std::vector<int> cells_;  // those on offer at the probe
  int page_ = 0;
};

}  // namespace wayfield::app
