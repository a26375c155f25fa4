#include <cstring>

#include "baselines.hpp"

namespace wayfield {
namespace {

#if defined(__AVX512F__)
using Widest = float __attribute__((vector_size(64)));
#elif defined(__AVX2__)
using Widest = float __attribute__((vector_size(32)));
#else
using Widest = float __attribute__((vector_size(16)));
#endif
constexpr size_t kWidestFloats = sizeof(Widest) / sizeof(float);

volatile float sink = 1;

}  // namespace

double do_arithmetic() {
  constexpr int kRounds = 100000;
  Widest chains[14];  // independent, and all in registers
  for (Widest& chain : chains) chain = Widest{} + sink;
  const Widest factor = Widest{} + 0.5F * sink;
  for (int round = 0; round < kRounds; ++round) {
    for (Widest& chain : chains) chain = chain * factor + factor;
  }
  Widest total{};
  for (const Widest& chain : chains) total += chain;
  sink = total[0] / 14;
  return 2.0 * kRounds * std::size(chains) * kWidestFloats;
}

double read_through(const FloatVector& floats) {
  Widest sums[8] = {};
  for (size_t i = 0; i < floats.size(); i += std::size(sums) * kWidestFloats) {
    for (size_t k = 0; k < std::size(sums); ++k) {
      Widest loaded;
      std::memcpy(&loaded, &floats[i + k * kWidestFloats], sizeof loaded);
      sums[k] += loaded;
    }
  }
  Widest total{};
  for (const Widest& part : sums) total += part;
  sink = 1 + total[0];
  return static_cast<double>(floats.size() * sizeof(float));
}

}  // namespace wayfield
