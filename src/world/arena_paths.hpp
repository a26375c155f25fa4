// Finds the shortest paths of a disc through an arena, and lays a lattice over the arena's floor for maps.
#pragma once

#include <memory>
#include <optional>

#include "world/arena.hpp"

namespace wayfield {

// Shortest paths of a disc to one place, by Dijkstra's method on a visibility graph. A path rounds a corner
// by an octagon rather than an arc, which adds under 6% to that part of it.
class ArenaPaths {
 public:
  ArenaPaths(std::shared_ptr<const Arena> arena, Point target, double radius);

  // Returns nothing where the disc does not fit, or has no way to the target.
  std::optional<double> distance_from(Point point) const;
  // The next corner of the shortest path, or the target. Likewise.
  std::optional<Point> next_from(Point point) const;

 private:
  struct Waypoint {
    Point at;
    double distance = 0;
  };

  // The first waypoint of the shortest path, with the length of that path. Those nearer than `least` are
  // passed over.
  std::optional<Waypoint> best_way(Point point, double least) const;

  std::shared_ptr<const Arena> arena_;
  double radius_;
  std::vector<Waypoint> reached_;
};

// Square cells over an arena's floor, row by row, for maps.
struct ArenaLattice {
  ArenaLattice(const Arena& arena, int longer_side, double radius);

  Point origin;
  double pitch = 0;
  int columns = 0;
  std::vector<Point> centres;
  std::vector<int> free;  // the cells at whose centre the disc fits
};

}  // namespace wayfield
