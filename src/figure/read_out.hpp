// Finds the values under a pixel of a panel, for a tooltip.
#pragma once

#include "figure/axis.hpp"

namespace wayfield {

struct ReadOutLine {
  std::string text;
  Ink ink = Ink::text;
  std::optional<Point> marker;  // the pixel that the line is about
};

std::vector<ReadOutLine> read_out(const Panel& panel, const Projection& projection, Point pixel);

}  // namespace wayfield
