#include "numeric/whole_products.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

constexpr size_t kRowsAtOnce = 4;

using FourSums = Simd<uint32_t, 16>;

// The sums of neighbouring lanes: those of `a`, then those of `b`.
inline FourSums pair_sums(FourSums a, FourSums b) {
  return __builtin_shufflevector(a, b, 0, 2, 4, 6) + __builtin_shufflevector(a, b, 1, 3, 5, 7);
}

// `add(rows, sums)` gives each of four rows its sum, spread over a vector's lanes.
template <size_t kBytes, class Number, class Add>
inline void sum_in_fours(const Number* rows, size_t length, std::span<const int> chosen, uint32_t* products,
                         Add add) {
  for (size_t first = 0; first < chosen.size(); first += kRowsAtOnce) {
    std::array<const Number*, kRowsAtOnce> four;
    for (size_t r = 0; r < kRowsAtOnce; ++r)
      four[r] = rows + chosen[std::min(first + r, chosen.size() - 1)] * length;
    Simd<uint32_t, kBytes> sums[kRowsAtOnce] = {};
    add(four, sums);
    const FourSums totals = pair_sums(pair_sums(folded<kBytes>(sums[0]), folded<kBytes>(sums[1])),
                                      pair_sums(folded<kBytes>(sums[2]), folded<kBytes>(sums[3])));
    if (first + kRowsAtOnce <= chosen.size()) {
      store(products + first, totals);
    } else {
      std::memcpy(products + first, &totals, (chosen.size() - first) * sizeof(uint32_t));
    }
  }
}

template <size_t kBytes>
inline void multiply_words(std::span<const int16_t> vector, const int16_t* rows, std::span<const int> chosen,
                           uint32_t* products) {
  using Lanes = Simd<uint32_t, kBytes>;
  sum_in_fours<kBytes>(rows, vector.size(), chosen, products, [&](const auto& four, Lanes* sums) {
    for (size_t i = 0; i < vector.size(); i += kBytes / sizeof(int16_t)) {
      const Lanes own = vector_at<uint32_t, kBytes>(&vector[i]);
      for (size_t r = 0; r < kRowsAtOnce; ++r)
        add_pair_products(sums[r], own, Lanes(vector_at<uint32_t, kBytes>(four[r] + i)));
    }
  });
}

// Two bytes are read as one word, w = low + 256 · high. Then a · low + b · high = a · w + (b − 256 a) · high.
template <size_t kBytes>
inline void multiply_bytes(std::span<const uint8_t> vector, const uint8_t* rows, std::span<const int> chosen,
                           uint32_t* products) {
  using Lanes = Simd<uint32_t, kBytes>;
  using Words = Simd<uint16_t, kBytes>;
  std::vector<uint32_t> starts(vector.size() / kBytes);  // of the vectors that are not all zero
  size_t count = 0;
  for (uint32_t i = 0; i < vector.size(); i += kBytes) {
    starts[count] = i;
    count += has_any_bit<kBytes>(Lanes(vector_at<uint32_t, kBytes>(&vector[i]))) ? 1 : 0;
  }
  starts.resize(count);
  sum_in_fours<kBytes>(rows, vector.size(), chosen, products, [&](const auto& four, Lanes* sums) {
    for (const uint32_t i : starts) {
      const Words own = vector_at<uint16_t, kBytes>(&vector[i]);
      const auto by_word = reinterpret_cast<Lanes>(own & 255);
      const auto by_high = reinterpret_cast<Lanes>((own >> 8) - (own << 8));
      for (size_t r = 0; r < kRowsAtOnce; ++r) {
        const Words words = vector_at<uint16_t, kBytes>(four[r] + i);
        add_pair_products(sums[r], by_word, reinterpret_cast<Lanes>(words));
        add_pair_products(sums[r], by_high, reinterpret_cast<Lanes>(words >> 8));
      }
    }
  });
}

}  // namespace

void whole_products(std::span<const int16_t> vector, const int16_t* rows, std::span<const int> chosen,
                    uint32_t* products) {
  on_vector_path([=](auto bytes) { multiply_words<bytes>(vector, rows, chosen, products); });
}

void whole_products(std::span<const uint8_t> vector, const uint8_t* rows, std::span<const int> chosen,
                    uint32_t* products) {
  on_vector_path([=](auto bytes) { multiply_bytes<bytes>(vector, rows, chosen, products); });
}

}  // namespace wayfield
