// Where an animal was, and when.
#pragma once

#include <limits>

#include "numeric/random.hpp"
#include "world/grid_maze.hpp"

namespace wayfield {

inline constexpr double kNoHeading = std::numeric_limits<double>::quiet_NaN();

struct Track {
  std::vector<double> times;  // seconds, rising
  std::vector<Point> places;
  std::vector<double> lost_times;  // of frames that have no usable place, rising

  std::vector<double> headings;  // of the head at each sample, in radians from x towards y; or none at all

  size_t bytes() const {
    return times.size() * sizeof(Point) +
           (times.size() + lost_times.size() + headings.size()) * sizeof(double);
  }
  // The samples that are marked become lost frames.
  Track without(const std::vector<bool>& is_lost) const;
  // The speed at each sample, over the 0.2 s on either side of it.
  std::vector<double> speeds() const;
  // Returns the length of the path, which goes straight across any gaps.
  double length() const;
  // The usual time from one frame to the next, lost ones included.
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

// In squares. After a shorter step the forager pauses for a sample to turn, and within a longer one it turns
// as it goes.
inline constexpr double kLongestForagingStep = 0.25;

inline constexpr double kWanderPerRootSecond = 1.0;  // radians

// A smooth random walk that turns away at walls. Places and `speed` are in squares.
Track forage(const GridMaze& maze, double speed, double seconds, double samples_per_second, Random& random);

}  // namespace wayfield
