#include "cells/grid_modules.hpp"

#include <algorithm>

#include "numeric/angles.hpp"
#include "numeric/float4.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

// Fitted to the attractor; a test holds them to it.
constexpr double kBumpPeak = 0.787;
constexpr double kBumpWidth = 0.1375;
constexpr double kPlaceThreshold = 0.6;  // θ_pc
constexpr int kFamiliarCount = 15;       // T
constexpr unsigned kOverlapBits = 7;
constexpr size_t kOverlapSide = size_t{1} << kOverlapBits;

double rhombus_square(Point d) { return d.x * d.x + d.y * d.y + d.x * d.y; }

// The figures' captions give 3° a module; the appendix's formula would give 2.5°.
Point module_axis(int module) {
  static const auto axes = [] {
    std::array<Point, kGridModules> made;
    for (int n = 0; n < kGridModules; ++n) made[n] = direction_at(3 * n * kDegree);
    return made;
  }();
  return axes[module];
}

// The dot product of two bumps by the difference of their phases, with peak 1.
const std::vector<float>& bump_overlaps() {
  static const std::vector<float> table = [] {
    const auto overlap = [](Point difference) {
      double total = 0;
      for (int p = -2; p <= 1; ++p) {
        for (int q = -2; q <= 1; ++q)
          total += portable::exp(-rhombus_square(difference + Point{1.0 * p, 1.0 * q}) /
                                 (4 * kBumpWidth * kBumpWidth));
      }
      return total;
    };
    const double peak = overlap({});
    std::vector<float> made;
    for (size_t p = 0; p < kOverlapSide; ++p) {
      for (size_t q = 0; q < kOverlapSide; ++q) {
        const Point middle{static_cast<double>(p) + 0.5, static_cast<double>(q) + 0.5};
        made.push_back(static_cast<float>(overlap((1.0 / kOverlapSide) * middle) / peak));
      }
    }
    return made;
  }();
  return table;
}

// How far apart two phases are on the hexagonal lattice, roughly, in 1,024ths of a period.
// The differences are in 65,536ths, as single numbers or as vectors of them.
template <class Signed, class Unsigned>
inline Signed rough_distance(Unsigned first, Unsigned second) {
  const auto larger = [](Signed a, Signed b) { return a < b ? b : a; };
  const auto size = [&](Unsigned turn) {
    const Signed whole = same_bits<Signed>(turn) >> 6;
    return larger(whole, -whole);
  };
  return larger(larger(size(first), size(second)), size(first + second));
}

// A cell whose rough distances add up to more than this cannot fire. Every overlap lies under one straight
// line in the rough distance, so their sum lies under that line in the sum.
int farthest_firing() {
  static const int farthest = [] {
    constexpr double kSlope = 0.0023;
    constexpr int kWithinABin = 18;  // the most that the rough distance can grow from a bin's corner
    double height = 0;
    for (size_t bin = 0; bin < bump_overlaps().size(); ++bin) {
      const auto corner = [](size_t index) { return static_cast<uint16_t>(index << (16 - kOverlapBits)); };
      const int distance = rough_distance<int16_t>(corner(bin / kOverlapSide), corner(bin % kOverlapSide));
      height = std::max(height, bump_overlaps()[bin] + kSlope * (distance + kWithinABin));
    }
    return static_cast<int>(kGridModules * (height - kPlaceThreshold) / kSlope) + 1;
  }();
  return farthest;
}

}  // namespace

Point GridSpacings::phase_step(int module, Point displacement) const {
  const Point step = (1 / of(module)) * rotated(displacement, module_axis(module));
  const double second = 2 * step.y / std::numbers::sqrt3;
  return {step.x - second / 2, second};
}

Point GridSpacings::displacement(int module, Point phase) const {
  const Point axis = module_axis(module);
  return of(module) * rotated({phase.x + phase.y / 2, phase.y * std::numbers::sqrt3 / 2}, {axis.x, -axis.y});
}

GridPhases GridSpacings::phases_after(Point displacement) const {
  GridPhases phases;
  for (int module = 0; module < kGridModules; ++module)
    phases[module] = wrapped_phase(phase_step(module, displacement));
  return phases;
}

Point wrapped_phase(Point phase) {
  return {phase.x - std::floor(phase.x + 0.5), phase.y - std::floor(phase.y + 0.5)};
}

Point shortest_phase(Point difference) {
  const Point wrapped = wrapped_phase(difference);
  Point best = wrapped;
  for (const Point other : {wrapped - Point{std::copysign(1.0, wrapped.x), 0},
                            wrapped - Point{0, std::copysign(1.0, wrapped.y)}}) {
    if (rhombus_square(other) < rhombus_square(best)) best = other;
  }
  return best;
}

double squared_phase_distance(Point difference) { return rhombus_square(shortest_phase(difference)); }

Point phase_of_cell(int cell) {
  const int row = cell / kSheetSide;
  return (1.0 / kSheetSide) * Point{static_cast<double>(cell % kSheetSide), static_cast<double>(row)};
}

double bump_rate(Point difference) {
  return kBumpPeak * portable::exp(-squared_phase_distance(difference) / (2 * kBumpWidth * kBumpWidth));
}

PhaseMean PhaseMean::at(Point phase) {
  return {direction_at(kTurn * phase.x), direction_at(kTurn * phase.y)};
}

Point PhaseMean::phase() const { return {angle_of(first) / kTurn, angle_of(second) / kTurn}; }

const std::vector<PhaseMean>& cell_phase_means() {
  static const std::vector<PhaseMean> means = [] {
    std::vector<PhaseMean> made(kSheetCells);
    for (int cell = 0; cell < kSheetCells; ++cell) made[cell] = PhaseMean::at(phase_of_cell(cell));
    return made;
  }();
  return means;
}

GridPlaceCells::Code GridPlaceCells::code_of(const GridPhases& phases) {
  Code code{};
  for (size_t module = 0; module < phases.size(); ++module) {
    code[2 * module] = static_cast<uint16_t>(static_cast<int>(std::floor(phases[module].x * 65536)));
    code[2 * module + 1] = static_cast<uint16_t>(static_cast<int>(std::floor(phases[module].y * 65536)));
  }
  return code;
}

[[gnu::always_inline]] inline double GridPlaceCells::rate_between(const float* overlaps, const Code& a,
                                                                  const Code& b) {
  const auto bin = [&](size_t i) {
    return static_cast<size_t>(static_cast<uint16_t>(a[i] - b[i])) >> (16 - kOverlapBits);
  };
  float input = 0;
  for (size_t i = 0; i < a.size(); i += 2) input += overlaps[bin(i) * kOverlapSide + bin(i + 1)];
  return (input * (1.0 / kGridModules) - kPlaceThreshold) * (1 / (1 - kPlaceThreshold));
}

GridPlaceCells::GridPlaceCells(bool is_scaled) : peak_(is_scaled ? 1 : 1 - kPlaceThreshold) {}

bool GridPlaceCells::recruit(const GridPhases& phases) {
  const std::vector<PlaceRate> rates = active(phases);
  const auto is_strong = [&](const PlaceRate& entry) { return peak_ * entry.rate > kStrongRate; };
  if (std::count_if(rates.begin(), rates.end(), is_strong) > kFamiliarCount) return false;
  const size_t place = cells_.size() % kSelectedAtOnce;
  if (place == 0) blocks_.emplace_back();
  const Code& code = cells_.emplace_back(code_of(phases));
  for (size_t i = 0; i < code.size(); ++i) blocks_.back()[i][place] = code[i];
  return true;
}

std::vector<PlaceRate> GridPlaceCells::active(const GridPhases& phases) const {
  const Code code = code_of(phases);
  std::vector<float> nearness(blocks_.size() * kSelectedAtOnce);
  on_vector_path([&](auto) {
    float* next = nearness.data();
    for (const Block& block : blocks_) {
      std::array<int16_t, kSelectedAtOnce> sums{};
#if defined(__wasm_simd128__)
      // By hand, because Emscripten's compiler takes the lanes of the loop below apart.
      for (size_t k = 0; k < sums.size(); k += 8) {
        const auto apart = [&](size_t i) { return code[i] - vector_at<uint16_t, 16>(&block[i][k]); };
        Simd<int16_t, 16> eight{};
        for (size_t i = 0; i < code.size(); i += 2)
          eight -= rough_distance<Simd<int16_t, 16>>(apart(i), apart(i + 1));
        store(&sums[k], eight);
      }
#else
      for (size_t i = 0; i < code.size(); i += 2) {
        for (size_t k = 0; k < sums.size(); ++k)
          sums[k] = static_cast<int16_t>(sums[k] - rough_distance<int16_t, uint16_t>(
                                                       code[i] - block[i][k], code[i + 1] - block[i + 1][k]));
      }
#endif
      next = std::copy(sums.begin(), sums.end(), next);
    }
  });
  const auto least = static_cast<float>(-farthest_firing() - 1);
  std::fill(nearness.begin() + size(), nearness.end(), least);
  std::vector<int> near(cells_.size() + kSpareIndices);
  near.resize(select_above(nearness, least, near.data()));
  const float* overlaps = bump_overlaps().data();
  std::vector<PlaceRate> rates(near.size());
  for (size_t i = 0; i < near.size(); ++i)
    rates[i] = {near[i], rate_between(overlaps, code, cells_[near[i]])};
  size_t firing = 0;
  for (const PlaceRate each : rates) {
    rates[firing] = each;
    firing += each.rate > 0 ? 1 : 0;
  }
  rates.resize(firing);
  return rates;
}

double GridPlaceCells::rate(int cell, const GridPhases& phases) const {
  return std::max(0.0, rate_between(bump_overlaps().data(), code_of(phases), cells_[cell]));
}

double population_match(const std::vector<PlaceRate>& a, const std::vector<PlaceRate>& b) {
  const auto energy = [](const std::vector<PlaceRate>& rates) {
    double total = 0;
    for (const PlaceRate& entry : rates) total += entry.rate * entry.rate;
    return total;
  };
  double product = 0;
  auto other = b.begin();
  for (const PlaceRate& entry : a) {
    while (other != b.end() && other->cell < entry.cell) ++other;
    if (other != b.end() && other->cell == entry.cell) product += entry.rate * other->rate;
  }
  return product > 0 ? product / std::sqrt(energy(a) * energy(b)) : 0;
}

}  // namespace wayfield
