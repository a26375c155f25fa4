// Draws reproducible random numbers by SplitMix64, started from a hash of the seed, the run and the purpose.
#pragma once

#include <array>
#include <cmath>

#include "numeric/hash.hpp"
#include "numeric/portable_math.hpp"

namespace wayfield {

// What a stream is drawn for. The numbers are part of every stored result: add to them, never renumber.
enum class Purpose : uint64_t {
  starts = 1,
  actions = 2,
  layout = 3,
  embedding = 4,
  code = 5,
  neurons = 6,
  noise = 7,
  outcomes = 8
};

class Random {
 public:
  Random(uint64_t seed, uint64_t run, Purpose purpose)
      : state_(Hash().add(seed).add(run).add(static_cast<uint64_t>(purpose)).value()) {}

  uint64_t bits() { return mix_bits(state_ += kGoldenGamma); }

  // Uniform on [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
  float uniform_float() { return static_cast<float>(static_cast<int32_t>(bits() >> 40U)) * 0x1p-24F; }

  // Uniform on 0 … count − 1, with a bias below count / 2³².
  int below(int count) { return static_cast<int>(((bits() >> 32U) * static_cast<uint64_t>(count)) >> 32U); }

  double uniform(double low, double high) { return low + (high - low) * uniform(); }

  // Two independent standard normal numbers (Marsaglia's polar method).
  std::array<double, 2> normal_pair() {
    while (true) {
      const double u = uniform(-1, 1);
      const double v = uniform(-1, 1);
      const double square = u * u + v * v;
      if (square >= 1 || square == 0) continue;
      const double factor = std::sqrt(-2 * portable::log(square) / square);
      return {u * factor, v * factor};
    }
  }

  // Uniform on low … high, both included.
  int between(int low, int high) { return low + below(high - low + 1); }

 private:
  uint64_t state_;
};

}  // namespace wayfield
