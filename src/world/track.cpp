#include "world/track.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "numeric/angles.hpp"
#include "world/state_graph.hpp"

namespace wayfield {
namespace {

// Of the usual interval. A clock that ticks almost as slowly as the camera makes some intervals twice that.
constexpr double kGapFactor = 2.5;
constexpr double kWanderPerRootSecond = 1.0;  // radians

std::vector<double> frame_times(const Track& track) {
  std::vector<double> frames(track.times.size() + track.lost_times.size());
  std::merge(track.times.begin(), track.times.end(), track.lost_times.begin(), track.lost_times.end(),
             frames.begin());
  frames.erase(std::unique(frames.begin(), frames.end()), frames.end());
  return frames;
}

}  // namespace

double Track::length() const {
  double total = 0;
  for (size_t i = 1; i < places.size(); ++i) total += wayfield::length(places[i] - places[i - 1]);
  return total;
}

double Track::interval() const {
  std::vector<double> steps;
  const std::vector<double> frames = frame_times(*this);
  for (size_t i = 1; i < frames.size(); ++i) steps.push_back(frames[i] - frames[i - 1]);
  const auto middle = steps.begin() + (std::ssize(steps) - 1) / 2;
  std::nth_element(steps.begin(), middle, steps.end());
  return *middle;
}

std::vector<Track::Span> Track::spans() const {
  const double usual = interval();
  const std::vector<double> frames = frame_times(*this);
  const auto bridged = [&](double step) { return step <= kGapFactor * usual ? step : usual; };
  std::vector<Span> all;
  size_t frame = 0;
  for (size_t i = 0; i < times.size(); ++i) {
    while (frames[frame] < times[i]) ++frame;
    const double before = frame > 0 ? bridged(times[i] - frames[frame - 1]) : usual;
    const double after = frame + 1 < frames.size() ? bridged(frames[frame + 1] - times[i]) : usual;
    const bool is_even = std::abs(after - before) < 1e-6 * usual;  // apart from rounding
    all.push_back({is_even ? after : (before + after) / 2, after / 2,
                   i + 1 < times.size() && times[i + 1] - times[i] > after});
  }
  return all;
}

int Track::gaps() const {
  const std::vector<Span> all = spans();
  return static_cast<int>(
      std::count_if(all.begin(), all.end(), [](const Span& span) { return span.ends_at_gap; }));
}

std::vector<double> Track::dwell_times() const {
  std::vector<double> dwells;
  for (const Span& span : spans()) dwells.push_back(span.seconds);
  return dwells;
}

double wall_range(const GridMaze& maze, Point from, Point direction) {
  Square square{static_cast<int>(std::floor(from.x)), static_cast<int>(std::floor(from.y))};
  if (!maze.is_open(square)) return 0;
  const auto to_edge = [](int index, double position, double speed) {
    return speed == 0 ? 1e18 : (index + (speed > 0 ? 1 : 0) - position) / speed;
  };
  while (true) {
    const double across = to_edge(square.x, from.x, direction.x);
    const double down = to_edge(square.y, from.y, direction.y);
    const Direction side = across < down ? (direction.x > 0 ? Direction::east : Direction::west)
                                         : (direction.y > 0 ? Direction::south : Direction::north);
    if (!maze.can_move(square, side)) return std::min(across, down);
    square = step_from(square, side);
  }
}

Track forage(const GridMaze& maze, double speed, double seconds, double samples_per_second, Random& random) {
  const StateGraph graph(maze);
  if (graph.size() == 0) throw InputError("The maze has no floor to walk on.");
  // The walk starts in the maze's largest connected part.
  const std::vector<int> parts = graph.connected_parts();
  std::vector<int> sizes(parts.size());
  for (const int part : parts) ++sizes[part];
  Point place =
      centre_of(graph.square(static_cast<int>(std::max_element(sizes.begin(), sizes.end()) - sizes.begin())));
  Point heading = direction_at(random.uniform(0, kTurn));
  const double step = speed / samples_per_second;
  const double wander = kWanderPerRootSecond / std::sqrt(samples_per_second);
  Track track;
  for (int sample = 0; sample < seconds * samples_per_second; ++sample) {
    track.times.push_back(sample / samples_per_second);
    track.places.push_back(place);
    heading = turned(heading, wander * random.normal_pair()[0]);
    if (wall_range(maze, place, heading) > 1.5 * step) {
      place = place + step * heading;
    } else {
      heading = direction_at(random.uniform(0, kTurn));
    }
  }
  return track;
}

}  // namespace wayfield
