// Four floats in one register: SSE2, NEON or WebAssembly SIMD, with the same bits on each.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace wayfield {

using Float4 = float __attribute__((vector_size(16)));
using Int4 = int32_t __attribute__((vector_size(16)));

template <class To, class From>
inline To same_bits(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

inline Float4 splat(float value) { return Float4{value, value, value, value}; }

inline Float4 load4(const float* values) {
  Float4 loaded;
  std::memcpy(&loaded, values, sizeof loaded);
  return loaded;
}

inline Float4 max4(Float4 a, Float4 b) {
#if defined(__SSE2__) && !defined(__wasm__)
  return __builtin_ia32_maxps(a, b);  // GCC does not find this instruction when one side is a constant
#else
  return a > b ? a : b;
#endif
}

inline std::array<Float4, 4> transposed(Float4 a, Float4 b, Float4 c, Float4 d) {
  const Float4 ab_low = __builtin_shufflevector(a, b, 0, 4, 1, 5);
  const Float4 ab_high = __builtin_shufflevector(a, b, 2, 6, 3, 7);
  const Float4 cd_low = __builtin_shufflevector(c, d, 0, 4, 1, 5);
  const Float4 cd_high = __builtin_shufflevector(c, d, 2, 6, 3, 7);
  return {__builtin_shufflevector(ab_low, cd_low, 0, 1, 4, 5),
          __builtin_shufflevector(ab_low, cd_low, 2, 3, 6, 7),
          __builtin_shufflevector(ab_high, cd_high, 0, 1, 4, 5),
          __builtin_shufflevector(ab_high, cd_high, 2, 3, 6, 7)};
}

inline float lane_sum(Float4 v) { return (v[0] + v[1]) + (v[2] + v[3]); }

// Lanes whose mask is −1 are kept; those whose mask is 0 become 0.
inline Float4 masked(Float4 v, Int4 mask) { return same_bits<Float4>(same_bits<Int4>(v) & mask); }

inline Float4 sqrt4(Float4 v) {
#if defined(__SSE2__) && !defined(__wasm__)
  return __builtin_ia32_sqrtps(v);
#elif defined(__wasm_simd128__)
  return __builtin_wasm_sqrt_f32x4(v);
#else
  return Float4{std::sqrt(v[0]), std::sqrt(v[1]), std::sqrt(v[2]), std::sqrt(v[3])};
#endif
}

// 2ˣ for −126 ≤ x ≤ 0, with a relative error below 4e-7.
inline Float4 exp2_negative(Float4 x) {
  constexpr float kRounder = 0x1.8p23F;  // adding it leaves the nearest whole number in the low bits
  const Float4 rounded = x + kRounder;
  const Float4 r = x - (rounded - kRounder);
  const Float4 r2 = r * r;
  // Taylor's coefficients (ln 2)ⁿ / n!, grouped by Estrin's scheme for a short dependency chain.
  const Float4 low = (1.0F + 0.69314718F * r) + r2 * (0.24022651F + 0.05550411F * r);
  const Float4 high = (0.00961813F + 0.00133336F * r) + r2 * 0.00015404F;
  const Int4 scale = (same_bits<Int4>(rounded) + (127 - same_bits<int32_t>(kRounder))) << 23;
  return (low + (r2 * r2) * high) * same_bits<Float4>(scale);
}

}  // namespace wayfield
