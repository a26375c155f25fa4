// Six grid-cell populations, each reduced to the position of its bump, and the place cells that sum them
// (Sheynikhovich et al., equations A6, A7 and A9). attractor_sheet.hpp has the network itself.
#pragma once

#include <array>
#include <cstdint>

#include "numeric/point.hpp"
#include "numeric/selection.hpp"

namespace wayfield {

inline constexpr int kGridModules = 6;
inline constexpr int kSheetSide = 25;
inline constexpr int kSheetCells = kSheetSide * kSheetSide;
inline constexpr double kStrongRate = 0.7;  // θ_act

// A phase is a place on a sheet, in periods along the two edges of a 60° rhombus.
using GridPhases = std::array<Point, kGridModules>;

// The modules' spacings, in metres. The paper tuned them to Hafting et al. 2005, who measured 39 to 73 cm.
struct GridSpacings {
  double finest = 0.39;
  double increment = 0.068;  // from one module to the next

  double of(int module) const { return finest + increment * module; }
  Point phase_step(int module, Point displacement) const;
  // The inverse of phase_step.
  Point displacement(int module, Point phase) const;
  // Where dead reckoning without noise leaves the bumps, after this displacement from phase 0.
  GridPhases phases_after(Point displacement) const;
};

// Wraps each coordinate into −½ … ½.
Point wrapped_phase(Point phase);
// Returns the phase difference by the shortest way round the sheet.
Point shortest_phase(Point difference);
double squared_phase_distance(Point difference);
Point phase_of_cell(int cell);
// The bump that the attractor settles to, this far from its centre.
double bump_rate(Point difference);
// Whether the cell at a bump's expected centre still fires at half its peak, when the bump is this far off.
inline bool is_in_place(Point difference) { return bump_rate(difference) > bump_rate({}) / 2; }

// A circular mean along both edges.
struct PhaseMean {
  Point first;
  Point second;

  static PhaseMean at(Point phase);
  void add(const PhaseMean& other, double weight) {
    first = first + weight * other.first;
    second = second + weight * other.second;
  }
  Point phase() const;
};

// PhaseMean::at for each cell of a sheet.
const std::vector<PhaseMean>& cell_phase_means();

struct PlaceRate {
  int cell = 0;
  double rate = 0;
};

// A cell's weights are the bumps at its recruitment, so it keeps only their phases. Rates are given as
// shares of the peak.
class GridPlaceCells {
 public:
  // Equation A9 peaks at 0.4, below θ_act, so unscaled every step recruits a cell. A scaled cell peaks at 1.
  explicit GridPlaceCells(bool is_scaled = true);

  double peak() const { return peak_; }
  int size() const { return static_cast<int>(cells_.size()); }
  // Adds a place cell, unless more than 15 are strongly active already. Returns true if one was added.
  bool recruit(const GridPhases& phases);
  std::vector<PlaceRate> active(const GridPhases& phases) const;
  double rate(int cell, const GridPhases& phases) const;

 private:
  using Code = std::array<uint16_t, size_t{2} * kGridModules>;

  using Block = std::array<std::array<uint16_t, kSelectedAtOnce>, std::tuple_size_v<Code>>;

  static Code code_of(const GridPhases& phases);
  static double rate_between(const float* overlaps, const Code& a, const Code& b);

  double peak_;
  std::vector<Code> cells_;
  std::vector<Block> blocks_;  // the same codes, side by side for vectors
};

// The paper's c_xy: the cosine between two population vectors, each in order of cell. 0 if either is silent.
double population_match(const std::vector<PlaceRate>& a, const std::vector<PlaceRate>& b);

}  // namespace wayfield
