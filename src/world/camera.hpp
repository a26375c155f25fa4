// A panoramic ray caster. The projection is cylindrical, so rows are evenly spaced in tan(elevation).
#pragma once

#include <numbers>

#include "numeric/float_matrix.hpp"
#include "world/textured_room.hpp"

namespace wayfield {

// Grey levels. Row 0 is the lowest and column 0 the rightmost.
class Image {
 public:
  static constexpr int kColumns = 494;
  static constexpr int kRows = 74;
  static constexpr int kStride = padded_length(kColumns + 1);
  static constexpr double kPixelAngle = 2 * std::numbers::pi / 575;
  static constexpr int kFilterPitch = 5;  // pixels

  // Columns one filter apart are stored side by side, so that filtering runs along memory.
  static constexpr int slot(int column) {
    return column % kFilterPitch * (kColumns / kFilterPitch + 1) + column / kFilterPitch;
  }

  float at(int row, int column) const { return pixels[row][slot(column)]; }

  FloatMatrix pixels{kRows + 2, kColumns + 1};  // the last two rows take what lies above the view
};

// Two rays a column; each pixel is the exact mean over its height. Black where the lights are off.
void render(const Room& room, const Pose& pose, Image& image);

}  // namespace wayfield
