#include "figure/axis.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "numeric/portable_math.hpp"

namespace wayfield {
namespace {

constexpr double kMapMargin = 2;  // the outer wall is stroked across the map's edge
constexpr double kMaxMapHeight = 420;

// The greatest power of ten that is not above a positive value.
double decade_of(double value) {
  double decade = 1;
  while (decade > value * (1 + 1e-9)) decade /= 10;
  while (decade * 10 <= value * (1 + 1e-9)) decade *= 10;
  return decade;
}

double first_step_above(double value, std::initializer_list<double> steps) {
  const double decade = decade_of(value);
  for (const double step : steps) {
    if (step * decade >= value * (1 - 1e-9)) return step * decade;
  }
  return 10 * decade;
}

std::string tick_label(double value) {
  if (std::abs(value) >= 10000) return rounded_text(value / 1000) + "k";
  return value < 0 ? "−" + rounded_text(-value) : rounded_text(value);
}

double heading_height(const Panel& panel) { return panel.title.empty() ? 0 : kLineHeight + 2; }
double note_height(const Panel& panel) { return panel.note.empty() ? 0 : kLineHeight; }
double map_aspect(const Panel& panel) { return (panel.y.high - panel.y.low) / (panel.x.high - panel.x.low); }

}  // namespace

std::vector<Tick> ticks_of(const Axis& axis, int wanted) {
  std::vector<Tick> ticks;
  for (const std::string& name : axis.categories) ticks.push_back({static_cast<double>(ticks.size()), name});
  if (!ticks.empty()) return ticks;
  const auto add = [&](double value) {
    const double slack = 1e-9 * std::abs(value);
    if (value >= axis.low - slack && value <= axis.high + slack) ticks.push_back({value, tick_label(value)});
  };
  if (axis.is_logarithmic) {
    const bool is_short = axis.high <= axis.low * 300 && wanted >= 4;
    double decade = decade_of(axis.low);
    while (decade <= axis.high * (1 + 1e-9)) {
      add(decade);
      if (is_short) add(2 * decade);
      if (is_short) add(5 * decade);
      decade *= 10;
    }
    return ticks;
  }
  const double step = first_step_above((axis.high - axis.low) / std::max(wanted, 1), {1, 2, 5});
  const auto last = static_cast<int64_t>(std::ceil(axis.high / step));
  for (auto i = static_cast<int64_t>(std::floor(axis.low / step)); i <= last; ++i)
    add(static_cast<double>(i) * step);
  // On a narrow range, three digits do not tell the ticks apart.
  const auto is_repeated = [](const Tick& a, const Tick& b) { return a.label == b.label; };
  if (std::adjacent_find(ticks.begin(), ticks.end(), is_repeated) == ticks.end()) return ticks;
  const int decimals =
      std::max(0, static_cast<int>(std::ceil(-portable::log(step) / portable::log(10) - 1e-6)));
  for (Tick& tick : ticks)
    tick.label = (tick.value < 0 ? "−" : "") + fixed_text(std::abs(tick.value), decimals);
  return ticks;
}

double round_up(double value) { return value > 0 ? first_step_above(value, {1, 1.5, 2, 3, 4, 5, 6, 8}) : 1; }

Point drawn_place(const Panel& panel, Point point) {
  const auto held = [](const Axis& axis, double value) {
    return axis.holds_outliers ? std::clamp(value, axis.low, axis.high) : value;
  };
  return {held(panel.x, point.x), held(panel.y, point.y)};
}

std::optional<size_t> category_at(const Axis& axis, double position) {
  if (position <= -0.5 || position >= static_cast<double>(axis.categories.size()) - 0.5) return {};
  return static_cast<size_t>(std::floor(position + 0.5));
}

double Projection::Range::fraction(double value) const {
  if (!is_logarithmic) return (value - low) / (high - low);
  return portable::log(std::max(value / low, 1e-3)) / portable::log(high / low);
}

double Projection::Range::value(double fraction) const {
  return is_logarithmic ? low * portable::pow(high / low, fraction) : low + fraction * (high - low);
}

ColourScale scale_spanning(std::string label, std::span<const double> values, bool is_signed) {
  constexpr double kLeastReach = 1e-4;
  double least = 0;
  double most = 0;
  for (const double value : values) {
    least = std::isfinite(value) ? std::min(least, value) : least;
    most = std::isfinite(value) ? std::max(most, value) : most;
  }
  double reach = std::max(most, -least) < kLeastReach ? 1 : std::max(most, -least);
  double unit = kLeastReach / 10;
  while (reach > 30 * unit) unit *= 10;
  reach = unit * std::ceil(reach / unit - 1e-9);
  if (is_signed || -least > std::max(most, kLeastReach))
    return {std::move(label), ColourMap::diverging, -reach, reach};
  return {std::move(label), ColourMap::value, 0, reach};
}

ColourScale scale_of_any_sign(std::string label, std::span<const double> values) {
  const ColourScale scale = scale_spanning(label, values);
  const bool is_signed =
      std::any_of(values.begin(), values.end(), [&](double value) { return value < -0.05 * scale.high; });
  return is_signed ? scale_spanning(std::move(label), values, true) : scale;
}

Projection::Projection(const Panel& panel, Rect bounds)
    : x_{panel.x.low, panel.x.high, panel.x.is_logarithmic},
      y_{panel.y.low, panel.y.high, panel.y.is_logarithmic},
      y_is_down_(panel.is_map) {
  bounds.y += heading_height(panel);
  bounds.height -= heading_height(panel) + note_height(panel);
  if (panel.is_map) {
    bounds = bounds.inset(kMapMargin);
    const double width = std::min(bounds.width, bounds.height / map_aspect(panel));
    const double height = width * map_aspect(panel);
    area_ = {bounds.centre().x - width / 2, bounds.centre().y - height / 2, width, height};
  } else {
    double left = 36;
    for (const std::string& name : panel.y.categories)
      left = std::max(left, 10 + 6.5 * static_cast<double>(name.size()));
    constexpr double kRight = 10;
    constexpr double kTop = kLineHeight + 8;
    area_ = {bounds.x + left, bounds.y + kTop, bounds.width - left - kRight,
             bounds.height - kTop - 2 * kLineHeight};
  }
}

Point Projection::to_pixels(Point point) const {
  const double up = y_.fraction(point.y);
  return {area_.x + x_.fraction(point.x) * area_.width, area_.y + (y_is_down_ ? up : 1 - up) * area_.height};
}

Point Projection::from_pixels(Point pixel) const {
  const double down = (pixel.y - area_.y) / area_.height;
  return {x_.value((pixel.x - area_.x) / area_.width), y_.value(y_is_down_ ? down : 1 - down)};
}

double least_plot_height(const Panel& panel) {
  constexpr double kForAnyPlot = 200;
  constexpr double kForEachName = 16;
  constexpr double kForTitleAndAxis = 70;
  return std::max(kForAnyPlot,
                  kForTitleAndAxis + kForEachName * static_cast<double>(panel.y.categories.size()));
}

double natural_height(const Panel& panel, double width) {
  const double drawing =
      panel.is_map ? std::min((width - 2 * kMapMargin) * std::min(map_aspect(panel), 1.0), kMaxMapHeight) +
                         2 * kMapMargin
                   : std::max(std::clamp(0.85 * width, 250.0, 360.0), least_plot_height(panel));
  return heading_height(panel) + drawing + note_height(panel);
}

}  // namespace wayfield
