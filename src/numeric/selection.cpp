#include "numeric/selection.hpp"

#include <bit>

#include "numeric/float4.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

// One bit for each of sixteen values.
inline uint64_t sixteen_above(const float* values, float level) {
  [[maybe_unused]] const auto four = [=](int first) { return load4(values + first) > splat(level); };
#if defined(__x86_64__)
  const auto eight = [&](int first) {
    return _mm_packs_epi32(same_bits<__m128i>(four(first)), same_bits<__m128i>(four(first + 4)));
  };
  return _mm_movemask_epi8(_mm_packs_epi16(eight(0), eight(8)));
#elif defined(__wasm_simd128__)
  const auto eight = [&](int first) { return wasm_i16x8_narrow_i32x4(four(first), four(first + 4)); };
  return wasm_i8x16_bitmask(wasm_i8x16_narrow_i16x8(eight(0), eight(8)));
#else
  uint64_t bits = 0;
  for (unsigned i = 0; i < 16; ++i) bits |= static_cast<uint64_t>(values[i] > level) << i;
  return bits;
#endif
}

#if defined(__x86_64__)
[[WAYFIELD_AVX512]] size_t select_by_compressing(std::span<const float> values, float level, int* indices) {
  Simd<int, 64> places{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  size_t count = 0;
  for (size_t first = 0; first < values.size(); first += kSelectedAtOnce) {
    std::array<uint16_t, 4> masks;
    for (size_t part = 0; part < masks.size(); ++part)
      masks[part] =
          _mm512_cmp_ps_mask(_mm512_loadu_ps(&values[first + 16 * part]), _mm512_set1_ps(level), _CMP_GT_OQ);
    for (const uint16_t mask : masks) {
      _mm512_storeu_si512(indices + count,
                          _mm512_maskz_compress_epi32(mask, reinterpret_cast<__m512i>(places)));
      count += std::popcount(mask);
      places += 16;
    }
  }
  return count;
}
#endif

}  // namespace

size_t select_above(std::span<const float> values, float level, int* indices) {
#if defined(__x86_64__)
  if (active_vector_path == VectorPath::avx512) return select_by_compressing(values, level, indices);
#endif
  return on_vector_path([=](auto) {
    constexpr int kIndicesAtOnce = 4;  // some beyond the last, to save a branch for each
    constexpr uint64_t kLastBit = uint64_t{1} << 63U;
    size_t count = 0;
    for (int first = 0; first < std::ssize(values); first += kSelectedAtOnce) {
      uint64_t bits = 0;
      for (int part = 0; part < kSelectedAtOnce; part += 16)
        bits |= sixteen_above(&values[first + part], level) << part;
      int* next = indices + count;
      count += std::popcount(bits);
      do {
        for (int i = 0; i < kIndicesAtOnce; ++i, bits &= bits - 1)
          *next++ = first + __builtin_ctzll(bits | kLastBit);
      } while (bits != 0);
    }
    return count;
  });
}

}  // namespace wayfield
