// Where an animal was, and when.
#pragma once

#include "numeric/random.hpp"
#include "world/grid_maze.hpp"

namespace wayfield {

struct Track {
  std::vector<double> times;  // seconds, rising
  std::vector<Point> places;

  size_t bytes() const { return times.size() * (sizeof(double) + sizeof(Point)); }
  // Returns the length of the path, which goes straight across any gaps.
  double length() const;
  // The median time from one sample to the next.
  double interval() const;
  // Counts the intervals that last over one and a half times the median.
  int gaps() const;
  // The time that each sample stands for. A gap counts as one usual interval.
  std::vector<double> dwell_times() const;
};

// Returns the distance, in squares, from a point along a unit vector to the first wall or blocked square.
double wall_range(const GridMaze& maze, Point from, Point direction);

// A smooth random walk that turns away at walls. Places and `speed` are in squares.
Track forage(const GridMaze& maze, double speed, double seconds, double samples_per_second, Random& random);

}  // namespace wayfield
