#include "world/strips.hpp"

#include "numeric/float4.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {

void Strips::start(float floor_shade) {
  size_ = Image::kStride;
  for (int slot = 0; slot < Image::kStride; ++slot) slots_[slot] = slot;
  for (int slot = 0; slot < Image::kStride; ++slot) pixels_[slot] += floor_shade / kRaysPerColumn;
  shades_.fill(floor_shade);
  last_rows_.fill(0);
}

void Strips::look_at(const EachColumn<double>& scales) {
  scales_ = scales;
  hidden_below_ = last_rows_;
}

// What lies above the view, or is no number, goes to the image's spare rows. Adding 2⁵² leaves a whole number
// in the low bits.
inline void Strips::cross(const double* __restrict heights, Crossings& __restrict found) {
  const int size = size_ / kAtOnce * kAtOnce;
  const double lowest_row = lowest_row_;
  const double top_row = top_row_;
#if defined(__wasm_simd128__)
  // The loop below, by hand, because Emscripten's compiler takes its lanes apart.
  using Doubles = Simd<double, 16>;
  const double eye = hoisted(kEyeHeight);
  const auto stride = hoisted<double>(Image::kStride);
  const double rounder = hoisted(0x1p52);
  for (int i = 0; i < size; i += 4) {
    std::array<v128_t, 2> parts;
    std::array<v128_t, 2> pixels;
    for (int half = 0; half < 2; ++half) {
      const auto two = [&](const double* values) { return vector_at<double, 16>(values + i + 2 * half); };
      const Doubles reached = (two(heights) - eye) * two(scales_.data()) - lowest_row;
      const Doubles row = __builtin_wasm_pmax_f64x2(reached, two(hidden_below_.data()));
      const Doubles whole = __builtin_wasm_floor_f64x2(row);
      store(&last_rows_[i + 2 * half], row);
      parts[half] = wasm_f32x4_demote_f64x2_zero(same_bits<v128_t>(row - whole));
      pixels[half] =
          same_bits<v128_t>(__builtin_wasm_pmin_f64x2(Doubles{} + top_row, whole) * stride + rounder);
    }
    store(&found.parts[i], wasm_i64x2_shuffle(parts[0], parts[1], 0, 2));
    store(&found.offsets[i],
          wasm_i32x4_shuffle(pixels[0], pixels[1], 0, 2, 4, 6) + wasm_v128_load(&slots_[i]));
  }
#else
  for (int i = 0; i < size; ++i) {
    const double reached = (heights[i] - kEyeHeight) * scales_[i] - lowest_row;
    const double hidden = hidden_below_[i];
    const double row = last_rows_[i] = reached < hidden ? hidden : reached;
    const double whole = std::floor(row);
    const double pixel = (whole < top_row ? whole : top_row) * Image::kStride + 0x1p52;
    found.parts[i] = static_cast<float>(row - whole);
    found.offsets[i] = static_cast<uint32_t>(same_bits<uint64_t>(pixel)) + slots_[i];
  }
#endif
}

void Strips::paint(const EachColumn<double>& heights, const EachColumn<float>& shades) {
  const int size = size_ / kAtOnce * kAtOnce;
  Crossings crossings;
  alignas(64) EachColumn<float> lower;
  alignas(64) EachColumn<float> upper;
  on_vector_path([&, size](auto) {
    cross(heights.data(), crossings);
    const float share = hoisted(1.0F / kRaysPerColumn);
    const float whole = hoisted(1.0F);
    for (int i = 0; i < size; ++i) {
      const float change = (shades[i] - shades_[i]) * share;
      shades_[i] = shades[i];
      lower[i] = change * (whole - crossings.parts[i]);
      upper[i] = change * crossings.parts[i];
    }
  });
  float* const image = pixels_;
  for (int i = 0; i < size; i += 4) {
    const uint32_t* offsets = &crossings.offsets[i];
    const std::array pixels{image + offsets[0], image + offsets[1], image + offsets[2], image + offsets[3]};
    for (int k = 0; k < 4; ++k) {
      pixels[k][0] += lower[i + k];
      pixels[k][Image::kStride] += upper[i + k];
    }
  }
}

}  // namespace wayfield
