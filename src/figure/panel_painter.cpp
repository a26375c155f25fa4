#include "figure/panel_painter.hpp"

#include <algorithm>
#include <numbers>

#include "figure/boxes.hpp"
#include "numeric/portable_math.hpp"

namespace wayfield {
namespace {

void paint_star(Canvas& canvas, Point centre, double radius, Colour colour) {
  constexpr int kCorners = 10;
  constexpr double kInnerRadius = 0.382;  // of a regular pentagram
  const auto corner = [&](int index) {
    const double angle = 2 * std::numbers::pi * index / kCorners;
    return centre +
           radius * (index % 2 == 0 ? 1 : kInnerRadius) * Point{portable::sin(angle), -portable::cos(angle)};
  };
  for (int tip = 0; tip < kCorners; tip += 2)
    canvas.fill(std::array{corner(tip), corner(tip + 4), corner(tip + 7)}, colour);
}

class LayerPainter {
 public:
  LayerPainter(Canvas& canvas, const Panel& panel, const Projection& projection)
      : canvas_(canvas), panel_(panel), projection_(projection) {}

  void operator()(const Heat& heat) const {
    std::vector<Colour> pixels;
    pixels.reserve(heat.values.size());
    const int rows = heat.rows();
    for (int row = 0; row < rows; ++row) {
      const int first = (panel_.is_map ? row : rows - 1 - row) * heat.columns;
      for (int column = 0; column < heat.columns; ++column)
        pixels.push_back(scaled(heat.values[first + column]));
    }
    const Point a = at(heat.origin);
    const Point b = at(heat.origin + Point{heat.columns * heat.cell_size.x, rows * heat.cell_size.y});
    canvas_.image({a.x, std::min(a.y, b.y), b.x - a.x, std::abs(b.y - a.y)}, heat.columns, pixels);
  }

  void operator()(const Curve& curve) const {
    if (!curve.low.empty()) {
      std::vector<Point> upper;
      std::vector<Point> lower;
      for (size_t i = 0; i < curve.points.size(); ++i) {
        upper.push_back(at({curve.points[i].x, curve.high[i]}));
        lower.push_back(at({curve.points[i].x, curve.low[i]}));
      }
      canvas_.fill_between(upper, lower, colour_of(curve.style).faded(0.2));
    }
    const std::vector<Point> pixels = all_at(curve.points);
    paint_stroke(canvas_, pixels, curve.style);
    if (!curve.has_dots && pixels.size() > 1) return;
    for (const Point pixel : pixels) canvas_.disc(pixel, curve.style.width + 1, colour_of(curve.style));
  }

  void operator()(const Lines& lines) const {
    // On a small map, full-width walls would hide the squares between them.
    Style style = lines.style;
    if (panel_.is_map) style.width *= std::clamp(projection_.area().width / 360, 0.4, 1.2);
    for (const Segment& segment : lines.segments) {
      const Point from = at(segment.from);
      const Point to = at(segment.to);
      if (from == to) continue;
      const Point along = (1 / length(to - from)) * (to - from);
      if (lines.are_arrows) {
        const double head = std::min(3.5 * style.width + 1, 0.7 * length(to - from));
        const Point neck = to - head * along;
        const Point side = 0.45 * head * Point{-along.y, along.x};
        canvas_.line(from, neck, colour_of(style), style.width);
        canvas_.fill(std::array{to, neck + side, neck - side}, colour_of(style));
      } else {
        const Point cap = (panel_.is_map ? style.width / 2 : 0) * along;  // squares off the corners
        paint_stroke(canvas_, std::array{from - cap, to + cap}, style);
      }
    }
  }

  void operator()(const Dots& dots) const {
    double radius = dots.radius * (panel_.is_map ? projection_.pixels_per_unit() : 1);
    if (dots.shape == Shape::star) radius = std::max(radius, 4.0);
    for (size_t i = 0; i < dots.intervals.size(); ++i)
      paint_interval(dots.points[i], dots.intervals[i], dots.style);
    for (size_t i = 0; i < dots.points.size(); ++i) {
      paint_shape(canvas_, dots.shape, at(drawn_place(panel_, dots.points[i])), std::max(radius, 0.7),
                  dots.values.empty() ? colour_of(dots.style) : scaled(dots.values[i]));
    }
  }

  void operator()(const Bars& bars) const {
    for (const Bar& bar : bars.bars) {
      // An empty bar's smoothed edge would show as a line on its stack.
      if (bar.height != 0 || bar.base == 0)
        canvas_.fill(all_at(rectangle({bar.x - bar.width / 2, bar.base},
                                      {bar.x + bar.width / 2, bar.base + bar.height})),
                     colour_of(bars.style));
      if (bar.interval) paint_interval({bar.x, bar.height}, *bar.interval, {.width = 1.5});
    }
  }

  void operator()(const Patches& patches) const {
    for (size_t i = 0; i < patches.polygons.size(); ++i) {
      canvas_.fill(all_at(patches.polygons[i]),
                   patches.values.empty() ? colour_of(patches.style) : scaled(patches.values[i]));
    }
  }

  void operator()(const Box& box) const {
    const Colour colour = colour_of(box.style);
    const auto level = [&](int index, double offset) {
      return at(drawn_place(panel_, {box.x, box.percentiles[index]})) + Point{offset, 0};
    };
    const double half = std::min(box.width / 2 * projection_.pixels_per_unit(), 22.0);
    canvas_.line(level(0, 0), level(1, 0), colour, 1.5);
    canvas_.line(level(3, 0), level(4, 0), colour, 1.5);
    canvas_.fill(rectangle(level(3, -half), level(1, half)), colour.faded(0.35));
    canvas_.line(level(2, -half), level(2, half), colour, 2.5);
    (*this)(scattered_dots(box));
  }

  void operator()(const Labels& labels) const {
    for (const auto& [point, text] : labels)
      canvas_.text(at(point), text, {Face::body, Ink::text, Align::centre});
  }

 private:
  Point at(Point point) const { return projection_.to_pixels(point); }

  std::vector<Point> all_at(std::span<const Point> points) const {
    std::vector<Point> pixels(points.size());
    std::transform(points.begin(), points.end(), pixels.begin(), [this](Point point) { return at(point); });
    return pixels;
  }

  void paint_interval(Point place, Interval interval, const Style& style) const {
    const bool is_level = !panel_.y.categories.empty();
    const Axis& axis = is_level ? panel_.x : panel_.y;
    const auto end = [&](double value) {
      value = std::clamp(value, axis.low, axis.high);
      return at(is_level ? Point{value, place.y} : Point{place.x, value});
    };
    if (interval.low < interval.high)
      paint_stroke(canvas_, std::array{end(interval.low), end(interval.high)}, style);
  }

  Colour colour_of(const Style& style) const { return canvas_.theme[style.ink].faded(style.opacity); }

  Colour scaled(double value) const {
    if (std::isnan(value) || !panel_.scale) return canvas_.theme[Ink::solid];
    const ColourScale& scale = *panel_.scale;
    return canvas_.theme.mapped(scale.map, (value - scale.low) / (scale.high - scale.low));
  }

  Canvas& canvas_;
  const Panel& panel_;
  const Projection& projection_;
};

void paint_axes(Canvas& canvas, const Panel& panel, const Projection& projection, Rect bounds) {
  const Rect& area = projection.area();
  for (const Tick& tick : ticks_of(panel.y, static_cast<int>(area.height / 34))) {
    const double y = std::round(projection.to_pixels({panel.x.low, tick.value}).y) + 0.5;
    canvas.line({area.x, y}, {area.right(), y}, canvas.theme[Ink::rule].faded(0.7), 1);
    canvas.text({area.x - 7, y}, tick.label, {.align = Align::right});
  }
  const double base = std::round(area.bottom()) + 0.5;
  canvas.line({area.x, base}, {area.right(), base}, canvas.theme[Ink::muted], 1);
  // Names that would touch go on two lines in turn.
  const double pitch = area.width / (panel.x.high - panel.x.low);
  const auto is_too_wide = [&](const std::string& name) {
    return canvas.text_width(name, Face::small) > pitch - 4;
  };
  const bool is_staggered =
      panel.x.label.empty() && std::any_of(panel.x.categories.begin(), panel.x.categories.end(), is_too_wide);
  bool is_lower = true;
  std::vector<Tick> ticks = ticks_of(panel.x, static_cast<int>(area.width / 50));
  if (ticks.size() < 2) ticks = ticks_of(panel.x, 4);  // one number alone gives no scale
  for (const Tick& tick : ticks) {
    is_lower = !is_lower;
    const double x = std::round(projection.to_pixels({tick.value, panel.y.low}).x) + 0.5;
    canvas.line({x, base}, {x, base + 4}, canvas.theme[Ink::muted], 1);
    canvas.text({x, base + (is_staggered && is_lower ? 28 : 13)}, tick.label, {.align = Align::centre});
  }
  canvas.text({bounds.x, area.y - kLineHeight + 1}, panel.y.label, {});
  canvas.text({area.centre().x, base + 31}, panel.x.label, {.align = Align::centre});
}

}  // namespace

Projection paint_panel(Canvas& canvas, const Panel& panel, Rect bounds) {
  const Projection projection(panel, bounds);
  const Rect& area = projection.area();
  const Align align = panel.is_map ? Align::centre : Align::left;
  const double text_x = panel.is_map ? area.centre().x : bounds.x;
  canvas.text({text_x, bounds.y + kLineHeight / 2}, panel.title, {Face::body, Ink::text, align});
  canvas.text({text_x, bounds.bottom() - kLineHeight / 2}, panel.note, {.align = align});
  if (!panel.is_map) paint_axes(canvas, panel, projection, bounds);
  canvas.push_clip(area.inset(-5));
  const LayerPainter painter(canvas, panel, projection);
  for (const Layer& layer : panel.layers) std::visit(painter, layer);
  canvas.pop_clip();
  return projection;
}

void paint_stroke(Canvas& canvas, std::span<const Point> pixels, const Style& style) {
  const Colour colour = canvas.theme[style.ink].faded(style.opacity);
  if (pixels.size() < 2) return;
  if (style.dashes == 0) return canvas.stroke(pixels, colour, style.width);
  constexpr std::array kDashLengths{6.0, 2.0, 12.0};
  constexpr double kPlotGap = 3.5;
  const double dash_length = kDashLengths[(style.dashes - 1) % kDashLengths.size()];
  std::vector<Point> dash{pixels[0]};
  bool is_drawing = true;
  double left = dash_length;
  for (size_t i = 1; i < pixels.size(); ++i) {
    Point from = pixels[i - 1];
    while (length(pixels[i] - from) > left) {
      from = blend(from, pixels[i], left / length(pixels[i] - from));
      dash.push_back(from);
      if (is_drawing) canvas.stroke(dash, colour, style.width);
      dash = {from};
      is_drawing = !is_drawing;
      left = is_drawing ? dash_length : kPlotGap;
    }
    left -= length(pixels[i] - from);
    dash.push_back(pixels[i]);
  }
  if (is_drawing) canvas.stroke(dash, colour, style.width);
}

void paint_shape(Canvas& canvas, Shape shape, Point centre, double radius, Colour colour) {
  switch (shape) {
    case Shape::disc:
      return canvas.disc(centre, radius, colour);
    case Shape::ring:
      return canvas.ring(centre, radius, colour, 1.5);
    case Shape::square:
      return canvas.fill(rectangle(centre - Point{radius, radius}, centre + Point{radius, radius}), colour);
    case Shape::star:
      paint_star(canvas, centre, radius + 2.5, Theme{}[Ink::text]);  // a dark rim shows on any map
      return paint_star(canvas, centre, radius, colour);
  }
}

}  // namespace wayfield
