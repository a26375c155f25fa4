// Fits one firing field over a background rate, by Poisson likelihood, with straight or geodesic distances.
#pragma once

#include <map>

#include "analysis/rate_maps.hpp"

namespace wayfield {

struct BinnedSpikes {
  BinnedSpikes(BinValues occupancy, BinValues spikes);

  // The Poisson log-likelihood, without the term that does not depend on the rates.
  double log_likelihood(const BinValues& rates) const;

  BinValues seconds;
  BinValues counts;
  std::vector<int> fired;  // the bins with spikes
};

// The height at an offset (x, y) from the centre is exp(−(r² / 2)^power), with r = |u| + skew · u and u = ((x
// + shear · y) / width_x, y / width_y). For a geodesic field, the offset is first lengthened by the detour
// that the walls force.
struct FieldOutline {
  Point centre;  // in bins
  Point widths;
  double shear = 0;
  Point skew;        // towards the side on which the field falls most steeply
  double power = 1;  // 1 is a Gaussian, and more is flatter on top
  double leak = 0;   // of a geodesic field: the share of it that passes through walls
};

// rate = background + peak · height
struct FittedField {
  FieldOutline shape;
  double peak = 0;
  double background = 0;
  double score = -std::numeric_limits<double>::infinity();  // the log-likelihood
  BinValues rates;
};

class FieldFitter {
 public:
  FieldFitter(const GridMaze& maze, bool is_geodesic) : maze_(maze), is_geodesic_(is_geodesic) {}

  // A round Gaussian, over the centres where the cell fires most and a range of widths.
  FittedField fit_round(const BinnedSpikes& data);
  // An ellipse of any angle, skew and flatness, by a compass search from `start`. The leak is fitted too, if
  // it starts above 0.
  FittedField fit_ellipse(const BinnedSpikes& data, const FieldOutline& start);
  // The rates of a field's shape, peak and background under this fitter's kind of distance.
  BinValues rates_of(const FittedField& field);

 private:
  static constexpr int kWidths = 16;

  double width_at(int step) const;
  const std::vector<float>& round_heights(int centre, int step);
  const std::vector<double>& distances_from(Square source);
  std::vector<float> heights(const FieldOutline& shape);
  bool allows(const FieldOutline& shape) const;

  const GridMaze& maze_;
  bool is_geodesic_;
  std::map<int, std::array<std::vector<float>, kWidths>> round_heights_;
  std::map<int, std::vector<double>> distances_;
};

}  // namespace wayfield
