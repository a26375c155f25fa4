#include "numeric/portable_math.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <numbers>

#include "numeric/vector_path.hpp"

namespace wayfield::portable {
namespace {

// Each constant is split so that its high part times a small whole number is exact (Cody & Waite).
constexpr double kLn2High = 0x1.62e42feep-1;
constexpr double kLn2Low = 0x1.a39ef35793c76p-33;
constexpr double kHalfPiHigh = 0x1.921fb544p+0;
constexpr double kHalfPiLow = 0x1.0b4611a626331p-34;

using Coefficients = std::array<double, 19>;

constexpr Coefficients kInverseFactorials = [] {
  Coefficients inverse{};
  double factorial = 1;
  for (size_t n = 0; n < inverse.size(); ++n) {
    inverse[n] = 1 / factorial;
    factorial *= static_cast<double>(n + 1);
  }
  return inverse;
}();

// Σ xᵏ / (first + k·stride)! over the terms up to last!, by Horner's rule.
[[gnu::always_inline]] inline double taylor(double x, int first, int last, int stride,
                                            const Coefficients& terms = kInverseFactorials) {
  double sum = 0;
#pragma GCC unroll 16
  for (int n = last; n >= first; n -= stride) sum = sum * x + terms[n];
  return sum;
}

constexpr double kLeastExponent = -690;
constexpr double kGreatestExponent = 709;
constexpr double kSmallTanh = 0.004;  // below it, 1 − e would lose digits

// It has no branch and no conversion to an integer, so a loop over it is vectorised.
inline double exp_within_range(double x, const Coefficients& terms = kInverseFactorials) {
  const double twos = std::floor(x * std::numbers::log2e + 0.5);
  const double r = (x - twos * kLn2High) - twos * kLn2Low;
  const double biased = twos + (0x1p52 + 1023);  // the exponent is then its lowest bits
  uint64_t scale_bits = 0;
  std::memcpy(&scale_bits, &biased, sizeof biased);
  scale_bits <<= 52U;
  double scale = 0;
  std::memcpy(&scale, &scale_bits, sizeof scale);
  return taylor(r, 0, 13, 1, terms) * scale;
}

inline double small_tanh(double x) { return x * (1 - x * x * (1.0 / 3 - x * x * (2.0 / 15))); }

// sin(x + shift · π/2)
double shifted_sine(double x, int shift) {
  const double quarter_turns = std::floor(x * (2 / std::numbers::pi) + 0.5);
  const double r = (x - quarter_turns * kHalfPiHigh) - quarter_turns * kHalfPiLow;
  const auto quadrant = static_cast<uint64_t>(static_cast<int64_t>(quarter_turns) + shift);
  const double value = (quadrant & 1U) != 0 ? taylor(-r * r, 0, 18, 2) : r * taylor(-r * r, 1, 17, 2);
  return (quadrant & 2U) != 0 ? -value : value;
}

}  // namespace

double exp(double x) {
  if (x < kLeastExponent) return 0;
  if (x > kGreatestExponent) return std::numeric_limits<double>::infinity();
  return exp_within_range(x);
}

double log(double x) {
  int twos = 0;
  double mantissa = std::frexp(x, &twos);
  if (mantissa < std::numbers::sqrt2 / 2) {
    mantissa *= 2;
    --twos;
  }
  // log m = 2 artanh((m − 1) / (m + 1))
  const double s = (mantissa - 1) / (mantissa + 1);
  double sum = 0;
  for (int n = 23; n >= 1; n -= 2) sum = sum * (s * s) + 1.0 / n;
  return twos * kLn2High + (2 * s * sum + twos * kLn2Low);
}

double pow(double base, double exponent) { return exp(exponent * log(base)); }

double atan2(double y, double x) {
  if (x == 0 && y == 0) return 0;
  const bool is_steep = std::abs(y) > std::abs(x);
  double t = std::abs(is_steep ? x / y : y / x);
  for (int halving = 0; halving < 2; ++halving) t /= 1 + std::sqrt(1 + t * t);
  double sum = 0;
  for (int n = 23; n >= 1; n -= 2) sum = 1.0 / n - sum * (t * t);
  const double acute = is_steep ? std::numbers::pi / 2 - 4 * t * sum : 4 * t * sum;
  const double angle = x < 0 ? std::numbers::pi - acute : acute;
  return y < 0 ? -angle : angle;
}

double tanh(double x) {
  if (x < kSmallTanh) return small_tanh(x);
  const double e = exp(-2 * x);
  return (1 - e) / (1 + e);
}

void exp_each(std::span<double> numbers) {
  on_vector_path([=](auto) {
    const Coefficients terms = *hoisted(&kInverseFactorials);
    for (double& x : numbers) {
      const double found = exp_within_range(x, terms);
      x = x < kLeastExponent ? 0 : x > kGreatestExponent ? std::numeric_limits<double>::infinity() : found;
    }
  });
}

void tanh_each(std::span<double> numbers) {
  on_vector_path([=](auto) {
    const Coefficients terms = *hoisted(&kInverseFactorials);
    for (double& x : numbers) {
      const double e = exp_within_range(x > 300 ? -600 : -2 * x, terms);
      const double large = (1 - e) / (1 + e);
      x = x < kSmallTanh ? small_tanh(x) : large;
    }
  });
}

double sin(double x) { return shifted_sine(x, 0); }
double cos(double x) { return shifted_sine(x, 1); }

}  // namespace wayfield::portable
