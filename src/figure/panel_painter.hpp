// Paints one panel of a figure on a canvas, and the lines and markers that it is made of.
#pragma once

#include "figure/axis.hpp"

namespace wayfield {

Projection paint_panel(Canvas& canvas, const Panel& panel, Rect bounds);

// Paints a line through the pixels, with the style's dashes and colour.
void paint_stroke(Canvas& canvas, std::span<const Point> pixels, const Style& style);
void paint_shape(Canvas& canvas, Shape shape, Point centre, double radius, Colour colour);

}  // namespace wayfield
