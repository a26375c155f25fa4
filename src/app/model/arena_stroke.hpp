// Turns one press, drag and release of a drawing tool into an edit of an arena. Points are in metres.
#pragma once

#include "world/arena.hpp"

namespace wayfield::app {

enum class ArenaTool { move, wall, box, circle, goal, erase, stretch };

class ArenaStroke {
 public:
  // `reach` is how near a press must be to take hold of something. `move` takes a corner, else the middle of
  // a polygon's side, which becomes a corner, else a circle's rim, else a whole shape. `stretch` takes the
  // nearest side of the floor's bounds, and everything keeps its share of the way across.
  ArenaStroke(ArenaPlan plan, ArenaTool tool, Point press, double reach);

  void drag_to(Point point);
  // The plan may hold a degenerate shape, which an Arena refuses.
  const ArenaPlan& plan() const { return plan_; }

 private:
  enum class Hold { nothing, corner, rim, shape };

  void take_hold(double reach);
  void stretch_to(Point point);
  double snapped(double metres) const;
  Point snapped(Point point) const { return {snapped(point.x), snapped(point.y)}; }

  ArenaPlan original_;
  ArenaPlan plan_;
  ArenaTool tool_;
  Point press_;
  double grid_;  // points snap to it
  Hold hold_ = Hold::nothing;
  size_t shape_ = 0;
  size_t corner_ = 0;
  bool inserts_corner_ = false;
};

}  // namespace wayfield::app
