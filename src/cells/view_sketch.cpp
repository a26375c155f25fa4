#include "cells/view_sketch.hpp"

#include <numbers>

#include "numeric/principal_axes.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

constexpr unsigned kAxisBits = 12;
// A fine sketch is then five times the view's size, and the greatest squared distance still fits 32 bits.
constexpr double kAxisLength = 5 / std::numbers::sqrt2 * (1U << kAxisBits);

// A lane of four columns holds two groups. Each is given a lane of its own, with two channels in it.
template <size_t kBytes>
inline void project_columns(const uint8_t* levels, const SketchAxes& axes, int16_t* values) {
  using Lanes = Simd<uint32_t, kBytes>;
  using Words = Simd<uint16_t, kBytes>;
  constexpr size_t kAxesAtOnce = 4;
  Lanes groups[std::tuple_size_v<SketchAxes>][2];
  for (size_t pair = 0; pair < axes.size(); ++pair) {
    const Words one = vector_at<uint16_t, kBytes>(levels + 2 * pair * Panorama::kRow);
    const Words other = vector_at<uint16_t, kBytes>(levels + (2 * pair + 1) * Panorama::kRow);
    const auto low = reinterpret_cast<Lanes>((one & 255) + (one >> 8));
    const auto high = reinterpret_cast<Lanes>((other & 255) + (other >> 8));
    groups[pair][0] = (low & 0xFFFFU) | high << 16U;
    groups[pair][1] = low >> 16U | (high & 0xFFFF0000U);
  }
  for (size_t first = 0; first < FineSketch::kAxes; first += kAxesAtOnce) {
    Lanes sums[kAxesAtOnce][2] = {};
    for (size_t pair = 0; pair < axes.size(); ++pair) {
      for (size_t axis = 0; axis < kAxesAtOnce; ++axis) {
        for (int i = 0; i < 2; ++i)
          add_pair_products(sums[axis][i], groups[pair][i], axes[pair][first + axis]);
      }
    }
    for (size_t axis = 0; axis < kAxesAtOnce; ++axis) {
      store(values + (first + axis) * FineSketch::kGroups,
            (sums[axis][0] >> kAxisBits & 0xFFFFU) | sums[axis][1] >> kAxisBits << 16U);
    }
  }
}

// Clears the groups that the view does not wholly see, and sums the squares of the rest.
template <class AnySketch>
inline void close_sketch(const Panorama& view, AnySketch& sketch) {
  constexpr int kWidth = AnySketch::kColumnsPooled;
  std::array<int16_t, AnySketch::kGroups> masks;
  for (size_t group = 0; group < masks.size(); ++group)
    masks[group] = view.sees(static_cast<int>(group) * kWidth, kWidth) ? -1 : 0;
  std::array<uint32_t, AnySketch::kGroups> energies{};
  for (size_t row = 0; row < sketch.values.size(); row += masks.size()) {
    for (size_t group = 0; group < masks.size(); ++group) {
      const auto value = static_cast<int16_t>(sketch.values[row + group] & masks[group]);
      sketch.values[row + group] = value;
      energies[group] += value * value;
    }
  }
  sketch.energies = shared_energies(energies.data(), kWidth);
}

}  // namespace

SketchAxes fit_sketch_axes(std::span<const Panorama> views) {
  constexpr int kSamplesAView = 16;
  FloatMatrix differences(Snapshot::kChannels, kSamplesAView * static_cast<int>(views.size()));
  for (int sample = kSamplesAView; sample < differences.columns(); ++sample) {
    const Panorama& one = views[sample / kSamplesAView];
    const Panorama& other = views[sample / kSamplesAView - 1];
    const int column = 7 * sample % kRingColumns;
    for (int channel = 0; one.sees(column, 2) && other.sees(column, 2) && channel < Snapshot::kChannels;
         ++channel) {
      const size_t i = channel * Panorama::kRow + column;
      differences[channel][sample] =
          static_cast<float>(one.levels[i] + one.levels[i + 1] - other.levels[i] - other.levels[i + 1]);
    }
  }
  const std::vector<std::vector<double>> found = principal_axes(differences, FineSketch::kAxes);
  SketchAxes axes{};
  for (size_t axis = 0; axis < found.size(); ++axis) {
    for (size_t channel = 0; channel < Snapshot::kChannels; ++channel) {
      const auto weight = static_cast<uint16_t>(std::lround(kAxisLength * found[axis][channel]));
      axes[channel / 2][axis] |= uint32_t{weight} << (channel % 2 * 16);
    }
  }
  return axes;
}

Sketches::Sketches(const Panorama& view, const SketchAxes& axes) {
  on_vector_path([&](auto bytes) {
    for (size_t column = 0; column < Panorama::kRow; column += bytes)
      project_columns<bytes>(&view.levels[column], axes, &fine.values[column / 2]);
    for (size_t i = 0; i < coarse.values.size(); ++i)
      coarse.values[i] = static_cast<int16_t>((fine.values[2 * i] + fine.values[2 * i + 1]) >> 1);
    close_sketch(view, fine);
    close_sketch(view, coarse);
  });
}

}  // namespace wayfield
