#include "app/model/unfolding.hpp"

#include <algorithm>

#include "app/model/maze_stroke.hpp"
#include "figure/maze_panel.hpp"
#include "numeric/angles.hpp"

namespace wayfield::app {

Unfolding::Unfolding(const Floor& floor, double share)
    : floor_(floor), graph_(floor.maze), share_(share), places_(graph_.centres()) {
  for (size_t state = 0; state < places_.size(); ++state)
    places_[state] = blend(places_[state], floor.embedded[state], share);
}

Point Unfolding::moved(Point point, Point anchor) const {
  const Square under = square_under(floor_.in_squares(anchor));
  const int state =
      floor_.maze.is_open(under) ? graph_.state_at(under) : graph_.nearest_state(floor_.in_squares(anchor));
  const Point centre = centre_of(graph_.square(state));
  // The square turns by the mean angle through which the moves to its neighbours have turned.
  Point turn;
  for (const int next : graph_.moves(state)) {
    const Point before = centre_of(graph_.square(next)) - centre;
    turn = turn + rotated(places_[next] - places_[state], {before.x, -before.y});
  }
  return places_[state] +
         rotated(floor_.in_squares(point) - centre, length(turn) > 0 ? unit_along(turn) : Point{1, 0});
}

Layer Unfolding::moved(Layer layer) const {
  if (auto* curve = std::get_if<Curve>(&layer)) {
    for (Point& point : curve->points) point = moved(point, point);
  } else if (auto* lines = std::get_if<Lines>(&layer)) {
    for (Segment& line : lines->segments) line = {moved(line.from, line.from), moved(line.to, line.from)};
  } else if (auto* dots = std::get_if<Dots>(&layer)) {
    for (Point& point : dots->points) point = moved(point, point);
    dots->radius *= (dots->shape == Shape::star ? 1 + share_ : 1) / floor_.side;
  } else if (auto* patches = std::get_if<Patches>(&layer)) {
    for (std::vector<Point>& corners : patches->polygons) {
      const Point anchor = corners.front();
      for (Point& corner : corners) corner = moved(corner, anchor);
    }
  }
  return layer;
}

Panel Unfolding::applied_to(const Panel& world, size_t ground_layers) const {
  Panel panel = embedding_panel(graph_, places_);
  panel.scale = world.scale;
  if (const auto* heat = std::get_if<Heat>(&world.layers.front())) {
    panel.layers.back() =
        Dots{{.ink = Ink::muted, .opacity = 0.6 * share_}, places_, Shape::square, 0.56 - 0.1 * share_};
    Dots squares{{}, places_, Shape::square, 0.5 - 0.1 * share_};
    for (int state = 0; state < graph_.size(); ++state)
      squares.values.push_back(heat->values[floor_.maze.index_of(graph_.square(state))]);
    panel.layers.emplace_back(squares);
  } else {
    panel.layers.back() = moved(world.layers.front());
  }
  if (share_ < 0.2)
    panel.layers.emplace_back(Lines{{.width = 2.5, .opacity = 1 - 5 * share_}, floor_.maze.wall_lines()});
  for (const Layer& mark : std::span(world.layers).subspan(ground_layers))
    panel.layers.push_back(moved(mark));
  return panel;
}

Square Unfolding::square_at(Point point) const {
  const auto is_nearer = [&](Point a, Point b) { return length(a - point) < length(b - point); };
  return graph_.square(
      static_cast<int>(std::min_element(places_.begin(), places_.end(), is_nearer) - places_.begin()));
}

}  // namespace wayfield::app
