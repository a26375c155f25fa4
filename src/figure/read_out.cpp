#include "figure/read_out.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/boxes.hpp"

namespace wayfield {
namespace {

// Of a convex polygon: the point is on the same side of every edge.
bool is_inside(std::span<const Point> polygon, Point point) {
  size_t on_left = 0;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point edge = polygon[(i + 1) % polygon.size()] - polygon[i];
    on_left += dot({-edge.y, edge.x}, point - polygon[i]) > 0 ? 1 : 0;
  }
  return on_left == 0 || on_left == polygon.size();
}

std::string place_text(const Axis& axis, double position) {
  const std::optional<size_t> category = category_at(axis, position);
  return category ? axis.categories[*category] : rounded_text(position);
}

class Reader {
 public:
  Reader(const Panel& panel, const Projection& projection, Point pixel)
      : panel_(panel), projection_(projection), pixel_(pixel) {}

  void operator()(const Heat& heat) {
    const Point offset = projection_.from_pixels(pixel_) - heat.origin;
    const auto column = static_cast<int>(std::floor(offset.x / heat.cell_size.x));
    const auto row = static_cast<int>(std::floor(offset.y / heat.cell_size.y));
    if (column < 0 || column >= heat.columns || row < 0 || row >= heat.rows()) return;
    add_value(heat.values[row * heat.columns + column]);
  }

  void operator()(const Curve& curve) {
    if (panel_.is_map || curve.points.empty() || curve.style.label.empty()) return;
    const size_t i = nearest(curve.points, 0);
    const Point point = curve.points[i];
    if (lines.empty())
      lines.push_back({concat({panel_.x.label, ": ", place_text(panel_.x, point.x)}), Ink::muted});
    const std::string band =
        curve.low.empty()
            ? ""
            : concat({" (", rounded_text(curve.low[i]), " to ", rounded_text(curve.high[i]), ")"});
    lines.push_back({concat({curve.style.label, ": ", rounded_text(point.y), band}), curve.style.ink,
                     projection_.to_pixels(point)});
  }

  void operator()(const Dots& dots) {
    if (dots.points.empty()) return;
    const size_t i = nearest(dots.points, 1);
    const Point at = projection_.to_pixels(drawn_place(panel_, dots.points[i]));
    if (length(at - pixel_) > 8) return;
    if (!dots.values.empty()) return add_value(dots.values[i]);
    if (panel_.is_map) return;
    lines.push_back(
        {concat({dots.style.label, dots.style.label.empty() ? "" : ": ",
                 place_text(panel_.x, dots.points[i].x), ", ", place_text(panel_.y, dots.points[i].y)}),
         dots.style.ink, at});
  }

  void operator()(const Box& box) {
    if (std::abs(projection_.from_pixels(pixel_).x - box.x) > 0.6 * box.width) return;
    lines.push_back({concat({"Median ", rounded_text(box.percentiles[2]), "; middle half ",
                             rounded_text(box.percentiles[1]), " to ", rounded_text(box.percentiles[3])})});
    const Dots dots = scattered_dots(box);
    if (dots.points.empty()) return;
    const Point dot = dots.points[nearest(dots.points, 1)];
    const Point at = projection_.to_pixels(drawn_place(panel_, dot));
    if (length(at - pixel_) <= 8) lines.push_back({"This dot: " + rounded_text(dot.y), box.style.ink, at});
  }

  void operator()(const Bars& /*bars*/) {}

  void operator()(const Lines& /*lines*/) {}
  void operator()(const Labels& /*labels*/) {}

  void operator()(const Patches& patches) {
    const Point point = projection_.from_pixels(pixel_);
    for (size_t i = 0; i < patches.values.size(); ++i) {
      if (is_inside(patches.polygons[i], point)) add_value(patches.values[i]);
    }
  }

  std::vector<ReadOutLine> lines;

 private:
  void add_value(double value) {
    if (std::isnan(value) || !panel_.scale) return;
    const bool is_huge = std::abs(value) >= 1000;
    lines.push_back({concat({panel_.scale->label, ": ", fixed_text(value, is_huge ? 0 : 3)})});
  }

  size_t nearest(std::span<const Point> points, double weight_of_y) const {
    const auto distance = [&](Point point) {
      const Point offset = projection_.to_pixels(drawn_place(panel_, point)) - pixel_;
      return offset.x * offset.x + weight_of_y * offset.y * offset.y;
    };
    return std::min_element(points.begin(), points.end(),
                            [&](Point a, Point b) { return distance(a) < distance(b); }) -
           points.begin();
  }

  const Panel& panel_;
  const Projection& projection_;
  Point pixel_;
};

}  // namespace

std::vector<ReadOutLine> read_out(const Panel& panel, const Projection& projection, Point pixel) {
  if (!projection.area().contains(pixel)) return {};
  Reader reader(panel, projection, pixel);
  for (const Layer& layer : panel.layers) std::visit(reader, layer);
  return reader.lines;
}

}  // namespace wayfield
