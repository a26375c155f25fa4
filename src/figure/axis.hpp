// Chooses the ticks of axes, and converts between a panel's coordinates and the pixels of its drawing area.
#pragma once

#include "figure/canvas.hpp"
#include "figure/figure.hpp"

namespace wayfield {

struct Tick {
  double value = 0;
  std::string label;
};

// Returns about `wanted` ticks, at round values within the axis.
std::vector<Tick> ticks_of(const Axis& axis, int wanted);

// The least round number that is not below a positive `value`, for an axis's end.
double round_up(double value);

// Where a dot or a box is drawn: at its own place, or at the end of an axis that holds outliers.
Point drawn_place(const Panel& panel, Point point);

// The place along a named axis that a mark belongs to. Marks may stand a little aside, to make room.
std::optional<size_t> category_at(const Axis& axis, double position);

// A scale from 0 to a round number just over the greatest value. If it is signed, or the values reach farther
// below 0 than above, it runs both ways instead.
ColourScale scale_spanning(std::string label, std::span<const double> values, bool is_signed = false);

// Runs both ways as soon as any value is clearly below 0.
ColourScale scale_of_any_sign(std::string label, std::span<const double> values);

class Projection {
 public:
  // Lays the panel out within `bounds`, leaving room for its title, axes and note.
  Projection(const Panel& panel, Rect bounds);

  const Rect& area() const { return area_; }
  Point to_pixels(Point point) const;
  Point from_pixels(Point pixel) const;
  double pixels_per_unit() const { return area_.width / (x_.high - x_.low); }

 private:
  struct Range {
    double low;
    double high;
    bool is_logarithmic;

    double fraction(double value) const;
    double value(double fraction) const;
  };

  Range x_;
  Range y_;
  bool y_is_down_;
  Rect area_;
};

inline constexpr double kLineHeight = 20;

// The height below which a plot's lettering would overlap.
double least_plot_height(const Panel& panel);

// The height that suits a panel of this width.
double natural_height(const Panel& panel, double width);

}  // namespace wayfield
