// The 9,216 complex Gabor filters of Sheynikhovich et al. (equations A1 and A2).
#pragma once

#include <algorithm>

#include "world/camera.hpp"

namespace wayfield {

// The filters' amplitudes. A channel is one orientation at one height.
struct Snapshot {
  static constexpr int kColumns = 96;
  static constexpr int kRows = 12;
  static constexpr int kOrientations = 8;  // of the wave; 0 answers to vertical edges
  static constexpr int kChannels = kRows * kOrientations;
  static constexpr int kSize = kChannels * kColumns;
  static constexpr double kColumnAngle = Image::kFilterPitch * Image::kPixelAngle;

  const float* channel(int index) const { return amplitudes.data() + static_cast<size_t>(index) * kColumns; }
  float at(int row, int orientation, int column) const {
    return channel(row * kOrientations + orientation)[column];
  }
  // True if the filters see nothing, as in the dark.
  bool is_blank() const;

  FloatVector amplitudes = FloatVector(kSize);
};

// σ_g = 1.8°, in pixels. The wavelength is twice that.
inline constexpr double kGaborWidth = 1.8 * 575 / 360;

// Each kernel's response to the local mean is taken off, so that only contrast counts.
void apply_gabor_filters(const Image& image, Snapshot& snapshot);

struct Eye {
  const Snapshot& look(const Room& room, const Pose& pose) {
    render(room, pose, image);
    if (room.is_lit) {
      apply_gabor_filters(image, snapshot);
    } else {
      std::fill(snapshot.amplitudes.begin(), snapshot.amplitudes.end(), 0.0F);
    }
    return snapshot;
  }

  Image image;
  Snapshot snapshot;
};

}  // namespace wayfield
