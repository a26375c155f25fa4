// Models boundary-vector cells (Alabi et al., equation 2), each tuned to a wall's distance and direction.
#pragma once

#include "numeric/random.hpp"
#include "numeric/run_projection.hpp"
#include "world/arena.hpp"

namespace wayfield {

inline constexpr int kCompassPoints = 8;

// Unit vectors at multiples of 45°, which head-direction and boundary cells prefer.
const std::array<Point, kCompassPoints>& compass();

struct BoundaryDefinition {
  double width = 1;  // σ_r in metres, from 0.3 up
  bool integrates =
      false;  // over 120 rays, as the paper prints it; otherwise one ray a direction, as its code has it
  double angular_width = 0.17453292519943295;  // σ_θ in radians, when integrating
  double range_noise = 0;                      // the rangefinder's standard deviation in metres
};

class BoundaryCells {
 public:
  static constexpr double kRangeLimit = 10;  // metres

  explicit BoundaryCells(const BoundaryDefinition& definition);

  // Preferred distances are spaced half a width apart, from 0 to under 12 m.
  int distances() const { return distances_; }
  double spacing() const { return definition_.width / 2; }
  int size() const { return kCompassPoints * distances_; }
  const std::vector<Point>& rays() const { return rays_; }

  // Measures the ranges to the walls. If `noise` is null, they are the true ranges.
  std::vector<double> scan(const Arena& arena, Point position, Random* noise) const;
  // Writes the cells' rates, grouped by preferred direction.
  void respond(std::span<const double> ranges, float* rates) const;
  // Returns a projection that loses little of any response, because neighbouring distances overlap widely.
  RunProjection projection() const;

 private:
  BoundaryDefinition definition_;
  int distances_;
  std::vector<Point> rays_;
  std::vector<std::array<double, kCompassPoints>> ray_weights_;
};

}  // namespace wayfield
