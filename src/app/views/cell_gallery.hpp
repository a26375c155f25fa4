#pragma once

#include "app/views/live_agent.hpp"

namespace wayfield::app {

// Firing maps of the watched agent's cells: a sample, those that fire at one square, or one enlarged.
class CellGallery {
 public:
  void draw(Ui& ui, Session& session, const LiveAgent& agent, Rect area);

 private:
  void choose_cells(const std::shared_ptr<const Basis>& basis, int probed_state);
  Panel rate_panel(const GridMaze& maze, int cell) const;
  void draw_enlarged(Ui& ui, Session& session, const LiveAgent& agent, int cell, Rect area) const;
  void draw_grid(Ui& ui, Session& session, const LiveAgent& agent, std::optional<Square> probe, Rect area);

  std::shared_ptr<const Basis> basis_;
  int probed_state_ = -1;
  std::vector<float> peaks_;
  bool is_signed_ = false;
  std::vector<int> cells_;  // those on offer
  int page_ = 0;
};

}  // namespace wayfield::app
