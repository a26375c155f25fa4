#include "figure/arena_panel.hpp"

#include <algorithm>
#include <functional>

namespace wayfield {
namespace {

// What lies within an odd number of these rings, as trapezoids: one between each pair of sides, in each band
// between the corners' heights.
std::vector<std::vector<Point>> convex_pieces(const std::vector<std::vector<Point>>& rings) {
  std::vector<Segment> edges;
  std::vector<double> levels;
  for (const std::vector<Point>& corners : rings) {
    for (size_t i = 0; i < corners.size(); ++i) {
      edges.push_back({corners[i], corners[(i + 1) % corners.size()]});
      levels.push_back(corners[i].y);
    }
  }
  std::sort(levels.begin(), levels.end());
  std::vector<std::vector<Point>> pieces;
  for (size_t band = 1; band < levels.size(); ++band) {
    const double top = levels[band - 1];
    const double bottom = levels[band];
    std::vector<Segment> sides;
    for (size_t i = 0; i < edges.size() && top < bottom; ++i) {
      const Point a = edges[i].from;
      const Point b = edges[i].to;
      const auto at = [&](double y) { return blend(a, b, (y - a.y) / (b.y - a.y)); };
      if (std::min(a.y, b.y) <= top && std::max(a.y, b.y) >= bottom) sides.push_back({at(top), at(bottom)});
    }
    std::sort(sides.begin(), sides.end(),
              [](const Segment& a, const Segment& b) { return a.from.x + a.to.x < b.from.x + b.to.x; });
    for (size_t i = 1; i < sides.size(); i += 2)
      pieces.push_back({sides[i - 1].from, sides[i].from, sides[i].to, sides[i - 1].to});
  }
  return pieces;
}

}  // namespace

Panel arena_panel(const ArenaPlan& plan, std::vector<Layer> under) {
  Panel panel{.is_map = true, .layers = std::move(under)};
  Patches solids{{.ink = Ink::solid}};
  Lines walls{{.width = 2.2}};
  for (const ArenaShape& shape : plan) {
    const std::vector<Point> corners = shape.outline();
    const size_t sides = corners.size() > 2 ? corners.size() : corners.size() - 1;
    for (size_t i = 0; i < sides; ++i)
      walls.segments.push_back({corners[i], corners[(i + 1) % corners.size()]});
    if (shape.is_floor()) {
      const auto [least, most] = bounds_of(corners);
      panel.x = {"x", least.x, most.x};
      panel.y = {"y", least.y, most.y};
    } else if (shape.is_polygon()) {
      for (const std::vector<Point>& piece : convex_pieces({corners})) solids.polygons.push_back(piece);
    } else if (corners.size() > 2) {
      solids.polygons.push_back(corners);
    }
  }
  panel.layers.insert(panel.layers.end(), {solids, walls});
  return panel;
}

Panel arena_map(const ArenaPlan& plan, const ArenaLattice& lattice, std::span<const double> values,
                const ColourScale& scale) {
  Heat heat{lattice.columns,
            std::vector<double>(lattice.centres.size(), kNoValue),
            lattice.origin,
            {lattice.pitch, lattice.pitch}};
  for (size_t i = 0; i < lattice.free.size(); ++i) heat.values[lattice.free[i]] = values[i];
  Panel panel = arena_panel(plan, {heat});
  panel.scale = scale;
  return panel;
}

Panel trimmed_arena_panel(const ArenaPlan& plan, Heat heat) {
  const Point size{heat.columns * heat.cell_size.x, heat.rows() * heat.cell_size.y};
  const std::vector<Point> floor =
      std::find_if(plan.begin(), plan.end(), std::mem_fn(&ArenaShape::is_floor))->outline();
  const Point rim = 0.1 * heat.cell_size;
  Patches outside{{.ink = Ink::surface},
                  convex_pieces({floor, rectangle(heat.origin - rim, heat.origin + size + rim)})};
  // The pieces overlap a little, or their smoothed edges would show as seams.
  for (std::vector<Point>& piece : outside.polygons) {
    for (size_t i = 0; i < piece.size(); ++i) piece[i].y += i < 2 ? -rim.y : rim.y;
  }
  return arena_panel(plan, {std::move(heat), outside});
}

void add_goal_discs(Panel& panel, const std::vector<Point>& goals, double radius) {
  if (radius > 0)
    panel.layers.emplace_back(
        Dots{{.ink = Ink::goal, .unlisted_name = "Centre of the goal's disc"}, goals, Shape::ring, radius});
  panel.layers.emplace_back(
      Dots{{"Goal", Ink::goal}, goals, Shape::star, 0.024 * (panel.x.high - panel.x.low)});
}

}  // namespace wayfield
