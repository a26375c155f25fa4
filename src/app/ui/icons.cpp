#include "app/ui/icons.hpp"

#include "figure/figure.hpp"

namespace wayfield::app {

void paint_icon(Canvas& canvas, Icon icon, Point centre, Colour colour) {
  const double mirror = icon == Icon::redo || icon == Icon::right ? -1 : 1;
  const auto placed = [&](std::vector<Point> points) {
    for (Point& point : points) point = centre + Point{mirror * point.x, point.y};
    return points;
  };
  const auto fill = [&](const std::vector<Point>& points) { canvas.fill(placed(points), colour); };
  const auto stroke = [&](const std::vector<Point>& points) { canvas.stroke(placed(points), colour, 1.6); };
  switch (icon) {
    case Icon::none:
      return;
    case Icon::play:
      return fill({{-4, -6.5}, {7, 0}, {-4, 6.5}});
    case Icon::pause:
      fill(rectangle({-5, -6}, {-1.5, 6}));
      return fill(rectangle({1.5, -6}, {5, 6}));
    case Icon::step:
      fill({{-5, -5.5}, {3, 0}, {-5, 5.5}});
      return fill(rectangle({3, -5.5}, {5, 5.5}));
    case Icon::restart:
      fill({{5, -5.5}, {-3, 0}, {5, 5.5}});
      return fill(rectangle({-5, -5.5}, {-3, 5.5}));
    case Icon::undo:
    case Icon::redo:
      fill({{-7.5, -2.5}, {-2.5, -6.5}, {-2.5, 1.5}});
      return stroke(
          {{-3, -2.5}, {2, -2.5}, {4, -2}, {5.5, -0.5}, {6, 1.5}, {5.5, 3.5}, {4, 5}, {2, 5.5}, {-2, 5.5}});
    case Icon::left:
    case Icon::right:
      return stroke({{2, -5}, {-3, 0}, {2, 5}});
    case Icon::down:
      return stroke({{-4, -2}, {0, 2}, {4, -2}});
  }
}

}  // namespace wayfield::app
