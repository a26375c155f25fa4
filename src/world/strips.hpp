// Paints the columns of an image from the bottom up, as the differences between each pixel and the one below.
#pragma once

#include "world/camera.hpp"

namespace wayfield {

template <class Value>
using EachColumn = std::array<Value, Image::kStride>;

template <class Value>
EachColumn<Value> in_every_column(Value value) {
  EachColumn<Value> values;
  values.fill(value);
  return values;
}

inline constexpr int kRaysPerColumn = 2;

// A batch of rays, at most one in each column. The nth edge of every ray is painted before any ray's next
// edge, which avoids unpredictable branches.
class Strips {
 public:
  static constexpr int kAtOnce = 16;

  // `lowest_row` is counted from the horizon.
  Strips(Image& image, double lowest_row) : pixels_(image.pixels[0]), lowest_row_(lowest_row) {}

  int size() const { return size_; }
  // Makes a strip for every slot.
  void start(float floor_shade);
  // Copies a strip from `other`. The caller must later paint the strip back to its present shade.
  void borrow(const Strips& other, int index) {
    slots_[size_] = other.slots_[index];
    shades_[size_] = other.shades_[index];
    scales_[size_] = other.scales_[index];
    hidden_below_[size_++] = other.hidden_below_[index];
  }
  // What is painted next lies behind all that was painted before. The scales are in rows for each metre.
  void look_at(const EachColumn<double>& scales);
  // Gives each strip its shade from its height upwards. The size must be a multiple of kAtOnce.
  void paint(const EachColumn<double>& heights, const EachColumn<float>& shades);

 private:
  // For each strip, the pixel that an edge crosses, and the share of that pixel below the edge.
  struct Crossings {
    alignas(64) EachColumn<uint32_t> offsets;
    EachColumn<float> parts;
  };

  void cross(const double* heights, Crossings& found);

  alignas(64) EachColumn<uint32_t> slots_;
  EachColumn<float> shades_;
  EachColumn<double> scales_;
  EachColumn<double> last_rows_;
  EachColumn<double> hidden_below_;
  float* pixels_;
  int size_ = 0;
  double lowest_row_;
  double top_row_ = Image::kRows;  // a constant here would keep GCC from vectorising
};

}  // namespace wayfield
