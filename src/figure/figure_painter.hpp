// Paints a whole figure on a canvas: its title, legend, panels and caption, in as many columns as fit.
#pragma once

#include "figure/axis.hpp"

namespace wayfield {

// Paints a legend of the labelled layers and colour scales, starting at `corner`. Returns the height used.
double paint_legend(Canvas& canvas, std::span<const Panel> panels, Point corner, double width);

// Paints the text with word wrapping, and returns the height used.
double paint_paragraph(Canvas& canvas, std::string_view text, Point corner, double width, TextStyle style);

double paragraph_height(Canvas& canvas, std::string_view text, double width, Face face);

struct PaintedFigure {
  double height = 0;
  std::vector<Projection> projections;  // one a panel
};

// Given a height, the panels grow or shrink towards it, but always stay large enough to read.
PaintedFigure paint_figure(Canvas& canvas, const Figure& figure, Point corner, double width,
                           std::optional<double> height = {});

}  // namespace wayfield
