// Moves the squares of a live run's floor towards their places in its embedding, with all that is on them.
#pragma once

#include "experiment/live_run.hpp"

namespace wayfield::app {

class Unfolding {
 public:
  // `share` runs from 0, the floor as it is, to 1, its embedding. The floor outlives this.
  Unfolding(const Floor& floor, double share);

  // The first `ground_layers` are the map and the walls, and the rest are marks. The result is in squares.
  Panel applied_to(const Panel& world, size_t ground_layers) const;
  // Returns the square that has moved nearest to a point of that result.
  Square square_at(Point point) const;

 private:
  // Where a point of the world goes, if it moves and turns with the square under `anchor`.
  Point moved(Point point, Point anchor) const;
  Layer moved(Layer layer) const;

  const Floor& floor_;
  StateGraph graph_;
  double share_;
  std::vector<Point> places_;
};

}  // namespace wayfield::app
