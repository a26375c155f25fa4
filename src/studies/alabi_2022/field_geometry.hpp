// Whether place fields are convex, and whether they repeat at places that look alike (Figures 2 and 9).
#pragma once

#include "learning/replay_robot.hpp"

namespace wayfield::alabi {

// Returns the share that a field holds of the lattice points in its convex hull. Points have whole
// coordinates.
double hull_share(const std::vector<Point>& field);

// Judges a field's repeat, which is its strongest point at least 2 m from its peak and out of sight of it.
class RepeatJudge {
 public:
  RepeatJudge(const Arena& arena, const ArenaLattice& lattice);

  // Whether the repeat is among the tenth of all such points whose ranges are most like those at the peak.
  // Nothing for a field with no repeat. `rates` are those at the lattice's free cells.
  std::optional<bool> repeats_alike(std::span<const double> rates) const;

 private:
  const Arena* arena_;
  std::vector<Point> places_;
  std::vector<Arena::EightRanges> ranges_;
};

struct FieldGeometry {
  double convexity = 0;    // the mean hull share
  double alike_share = 0;  // of the repeats; 0 if there is none
};

FieldGeometry field_geometry(const ReplayRobot& robot, const Arena& arena);

}  // namespace wayfield::alabi
