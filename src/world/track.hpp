// Where an animal was, and when.
#pragma once

#include "numeric/random.hpp"
#include "world/grid_maze.hpp"

namespace wayfield {

struct Track {
  std::vector<double> times;  // seconds, rising
  std::vector<Point> places;
  std::vector<double> lost_times;  // of frames that have no usable place, rising

  size_t bytes() const {
    return times.size() * sizeof(Point) + (times.size() + lost_times.size()) * sizeof(double);
  }
  // Returns the length of the path, which goes straight across any gaps.
  double length() const;
  // The median time from one frame to the next, lost ones included.
  double interval() const;

  // The time that a sample stands for, which ends `after` seconds after it. Occupancy and spikes are both
  // credited over just that time.
  struct Span {
    double seconds = 0;
    double after = 0;
    bool ends_at_gap = false;
  };
  // Each reaches halfway to the frames on either side, or half a usual interval into a gap.
  std::vector<Span> spans() const;
  // Counts the stretches between samples in which frames are lost or missing.
  int gaps() const;
  std::vector<double> dwell_times() const;
};

// Returns the distance, in squares, from a point along a unit vector to the first wall or blocked square.
double wall_range(const GridMaze& maze, Point from, Point direction);

// A smooth random walk that turns away at walls. Places and `speed` are in squares.
Track forage(const GridMaze& maze, double speed, double seconds, double samples_per_second, Random& random);

}  // namespace wayfield
