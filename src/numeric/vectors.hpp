// Vectors of a path's width, for the loops that a compiler does not vectorise well by itself.
#pragma once

#include <cstdint>
#include <cstring>

#include "numeric/vector_path.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

namespace wayfield {

template <class Number, size_t kBytes>
using Simd = typename VectorOf<Number, kBytes>::Type;

// The vector that starts at `first`, which need not be aligned.
template <class Number, size_t kBytes>
[[gnu::always_inline]] inline const typename VectorOf<Number, kBytes>::InMemory& vector_at(
    const void* first) {
  return *static_cast<const typename VectorOf<Number, kBytes>::InMemory*>(first);
}

template <class Wide>
[[gnu::always_inline]] inline void store(void* first, const Wide& vector) {
  std::memcpy(first, &vector, sizeof vector);
}

// Adds the lanes up into four.
template <size_t kBytes>
inline Simd<uint32_t, 16> folded(const Simd<uint32_t, kBytes>& sums) {
  if constexpr (kBytes == 64) {
    return folded<32>(__builtin_shufflevector(sums, sums, 0, 1, 2, 3, 4, 5, 6, 7) +
                      __builtin_shufflevector(sums, sums, 8, 9, 10, 11, 12, 13, 14, 15));
  } else if constexpr (kBytes == 32) {
    return __builtin_shufflevector(sums, sums, 0, 1, 2, 3) + __builtin_shufflevector(sums, sums, 4, 5, 6, 7);
  } else {
    return sums;
  }
}

template <size_t kBytes>
inline bool has_any_bit(const Simd<uint32_t, kBytes>& lanes) {
#if defined(__wasm_simd128__)
  return wasm_v128_any_true(reinterpret_cast<v128_t>(lanes));
#else
  const auto halves =
      reinterpret_cast<Simd<uint64_t, 16>>(folded<kBytes>(Simd<uint32_t, kBytes>(lanes != 0)));
  return (halves[0] | halves[1]) != 0;
#endif
}

// Each lane of `a` and `b` holds two signed 16-bit numbers. Adds both products to that lane of `sums`.
inline void add_pair_products(Simd<uint32_t, 16>& sums, const Simd<uint32_t, 16>& a,
                              const Simd<uint32_t, 16>& b) {
  using Lanes = Simd<uint32_t, 16>;
#if defined(__x86_64__)
  sums += reinterpret_cast<Lanes>(_mm_madd_epi16(reinterpret_cast<__m128i>(a), reinterpret_cast<__m128i>(b)));
#elif defined(__wasm_simd128__)
  sums +=
      reinterpret_cast<Lanes>(wasm_i32x4_dot_i16x8(reinterpret_cast<v128_t>(a), reinterpret_cast<v128_t>(b)));
#else
  const auto upper = [](Lanes pairs) { return reinterpret_cast<Simd<int32_t, 16>>(pairs) >> 16; };
  sums +=
      reinterpret_cast<Lanes>(upper(a) * upper(b)) + reinterpret_cast<Lanes>(upper(a << 16) * upper(b << 16));
#endif
}

// The same, with one pair for every lane.
inline void add_pair_products(Simd<uint32_t, 16>& sums, const Simd<uint32_t, 16>& a, uint32_t pair) {
  add_pair_products(sums, a, Simd<uint32_t, 16>{} + pair);
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] inline void add_pair_products(Simd<uint32_t, 32>& sums, const Simd<uint32_t, 32>& a,
                                                      const Simd<uint32_t, 32>& b) {
  sums += reinterpret_cast<Simd<uint32_t, 32>>(
      _mm256_madd_epi16(reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b)));
}

[[WAYFIELD_AVX512]] inline void add_pair_products(Simd<uint32_t, 64>& sums, const Simd<uint32_t, 64>& a,
                                                  const Simd<uint32_t, 64>& b) {
  sums += reinterpret_cast<Simd<uint32_t, 64>>(
      _mm512_madd_epi16(reinterpret_cast<__m512i>(a), reinterpret_cast<__m512i>(b)));
}

[[gnu::target("avx2")]] inline void add_pair_products(Simd<uint32_t, 32>& sums, const Simd<uint32_t, 32>& a,
                                                      uint32_t pair) {
  add_pair_products(sums, a, Simd<uint32_t, 32>{} + pair);
}

[[WAYFIELD_AVX512]] inline void add_pair_products(Simd<uint32_t, 64>& sums, const Simd<uint32_t, 64>& a,
                                                  uint32_t pair) {
  add_pair_products(sums, a, Simd<uint32_t, 64>{} + pair);
}
#endif

}  // namespace wayfield
