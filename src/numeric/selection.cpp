#include "numeric/selection.hpp"

#include <algorithm>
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

struct PlacesOfBits {
  Int4 places[2];
  int count;
};

// For each byte, which of its bits are set.
const std::array<PlacesOfBits, 256>& places_of_bits() {
  static const auto table = []() __attribute__((cold)) {
    std::array<PlacesOfBits, 256> made{};
    for (unsigned i = 0; i < 8 * made.size(); ++i) {
      auto& [places, count] = made[i / 8];
      if ((i / 8 >> i % 8 & 1U) == 0) continue;
      places[count / 4][count % 4] = static_cast<int>(i % 8);
      ++count;
    }
    return made;
  }
  ();
  return table;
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

float greatest_of(std::span<const float> values) {
  std::array<Float4, 4> most;
  most.fill(splat(values.front()));
  for (size_t first = 0; first < values.size(); first += 4 * most.size()) {
    for (size_t i = 0; i < most.size(); ++i) most[i] = max4(load4(&values[first + 4 * i]), most[i]);
  }
  const Float4 four = max4(max4(most[0], most[1]), max4(most[2], most[3]));
  return std::max({four[0], four[1], four[2], four[3]});
}

size_t select_above(std::span<const float> values, float level, int* indices) {
#if defined(__x86_64__)
  if (active_vector_path == VectorPath::avx512) return select_by_compressing(values, level, indices);
#endif
  const PlacesOfBits* table = places_of_bits().data();
  return on_vector_path([=, eight = Int4{} + hoisted(8)](auto) {
    Int4 start{};
    int* next = indices;
    for (size_t first = 0; first < values.size(); first += 16) {
      const auto bits = static_cast<uint32_t>(sixteen_above(&values[first], level));
      for (const uint32_t byte : {bits & 255U, bits >> 8U}) {
        store(next, start + table[byte].places[0]);
        store(next + 4, start + table[byte].places[1]);
        next += table[byte].count;
        start += eight;
      }
    }
    return static_cast<size_t>(next - indices);
  });
}

}  // namespace wayfield
