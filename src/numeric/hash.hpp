// Computes order-sensitive 64-bit fingerprints, which tell results apart but do not resist forgery.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>

namespace wayfield {

inline constexpr uint64_t kGoldenGamma = 0x9E3779B97F4A7C15U;

// The bijective mixer of SplitMix64 (Steele, Lea & Flood 2014).
constexpr uint64_t mix_bits(uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

class Hash {
 public:
  constexpr Hash& add(uint64_t word) {
    state_ = mix_bits((state_ ^ word) + kGoldenGamma);
    return *this;
  }

  Hash& add(std::span<const double> values) {
    add(values.size());
    for (const double value : values) {
      const double unsigned_zero = value + 0.0;  // −0 and 0 are one result
      uint64_t bits = 0;
      std::memcpy(&bits, &unsigned_zero, sizeof bits);
      add(bits);
    }
    return *this;
  }

  Hash& add_bytes(std::string_view bytes) {
    add(bytes.size());
    for (size_t i = 0; i < bytes.size(); i += sizeof(uint64_t)) {
      uint64_t word = 0;
      std::memcpy(&word, bytes.data() + i, std::min(sizeof word, bytes.size() - i));
      add(word);
    }
    return *this;
  }

  constexpr uint64_t value() const { return state_; }

  std::string hex() const {
    std::string text;
    for (int shift = 60; shift >= 0; shift -= 4) text += "0123456789abcdef"[(state_ >> shift) & 15U];
    return text;
  }

 private:
  uint64_t state_ = 0;
};

}  // namespace wayfield
