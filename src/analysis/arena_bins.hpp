// Lays bins over an arena, so that whatever works on a maze's squares works on it too.
#pragma once

#include "analysis/rate_maps.hpp"
#include "world/arena.hpp"

namespace wayfield {

inline constexpr int kUsualBins = 32;  // along the longer side

struct ArenaBins {
  // A bin is open if any of it is floor, and a wall parts two whose places cannot see each other.
  Bins bins;
  std::vector<Point> places;   // of each open bin: its centre, or else a place of it that is on the floor
  std::vector<double> shares;  // of each open bin, how much is floor
};

ArenaBins bins_over(const Arena& arena, double side);

// A smooth random walk that the walls reflect.
Track forage(const Arena& arena, Point start, double speed, double seconds, double samples_per_second,
             Random& random);

}  // namespace wayfield
