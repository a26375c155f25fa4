#include "world/track.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "numeric/angles.hpp"
#include "world/state_graph.hpp"

namespace wayfield {
namespace {

// Of the usual interval. A clock that ticks almost as slowly as the camera makes some intervals twice that.
constexpr double kGapFactor = 2.5;
constexpr double kSpeedSeconds = 0.2;

std::vector<double> frame_times(const Track& track) {
  std::vector<double> frames(track.times.size() + track.lost_times.size());
  std::merge(track.times.begin(), track.times.end(), track.lost_times.begin(), track.lost_times.end(),
             frames.begin());
  frames.erase(std::unique(frames.begin(), frames.end()), frames.end());
  return frames;
}

struct FrameClock {
  double usual = 0;
  double longest = 0;  // step that is no gap
};

// A computer that stamps frames as they arrive may get several at once. Its median step is then far too
// short, and runs of frames are judged instead.
FrameClock clock_of(const std::vector<double>& frames) {
  constexpr size_t kRun = 24;
  constexpr double kLongestWait = 0.5;  // seconds between bursts
  std::vector<double> steps;
  for (size_t i = 1; i < frames.size(); ++i) steps.push_back(frames[i] - frames[i - 1]);
  std::vector<double> means;
  std::vector<double> waits;
  for (size_t i = 0; i + kRun < frames.size(); i += kRun) {
    means.push_back((frames[i + kRun] - frames[i]) / kRun);
    waits.push_back(*std::max_element(steps.data() + i, steps.data() + i + kRun));
  }
  const auto median = [](std::vector<double>& values) {
    const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
  };
  const double step = median(steps);
  if (means.empty() || median(means) <= 2 * step || median(waits) > kLongestWait)
    return {step, kGapFactor * step};
  return {median(means), std::max(kGapFactor * median(means), 1.5 * median(waits))};
}

// Goes the whole distance, and turns at random just short of each wall on the way.
void bounce(const GridMaze& maze, Point& place, Point& heading, double distance, Random& random) {
  constexpr double kClearance = 0.05;  // squares
  while (true) {
    const double free = std::clamp(wall_range(maze, place, heading) - kClearance, 0.0, distance);
    place = place + free * heading;
    if ((distance -= free) <= 0) return;
    heading = direction_at(random.uniform(0, kTurn));
  }
}

}  // namespace

Track Track::without(const std::vector<bool>& is_lost) const {
  Track kept{.lost_times = lost_times};
  for (size_t i = 0; i < is_lost.size(); ++i) {
    (is_lost[i] ? kept.lost_times : kept.times).push_back(times[i]);
    if (!is_lost[i]) kept.places.push_back(places[i]);
    if (!is_lost[i] && !headings.empty()) kept.headings.push_back(headings[i]);
  }
  std::sort(kept.lost_times.begin(), kept.lost_times.end());
  return kept;
}

std::vector<double> Track::speeds() const {
  const double reach = std::max(kSpeedSeconds, 1.5 * interval()) * (1 + 1e-6);
  std::vector<double> all;
  for (size_t i = 0, first = 0, last = 0; i < times.size(); ++i) {
    while (times[i] - times[first] > reach) ++first;
    while (last + 1 < times.size() && times[last + 1] - times[i] <= reach) ++last;
    // A sample that stands alone between gaps has only its neighbours beyond them.
    const size_t from = first < last || first == 0 ? first : first - 1;
    const size_t to = first < last ? last : std::min(last + 1, times.size() - 1);
    all.push_back(wayfield::length(places[to] - places[from]) / (times[to] - times[from]));
  }
  return all;
}

double Track::length() const {
  double total = 0;
  for (size_t i = 1; i < places.size(); ++i) total += wayfield::length(places[i] - places[i - 1]);
  return total;
}

double Track::interval() const { return clock_of(frame_times(*this)).usual; }

std::vector<Track::Span> Track::spans() const {
  const std::vector<double> frames = frame_times(*this);
  const FrameClock clock = clock_of(frames);
  const double usual = clock.usual;
  const auto bridged = [&](double step) { return step <= clock.longest ? step : usual; };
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
    if (step > kLongestForagingStep) {
      bounce(maze, place, heading, step, random);
    } else if (wall_range(maze, place, heading) > 1.5 * step) {
      place = place + step * heading;
    } else {
      heading = direction_at(random.uniform(0, kTurn));
    }
  }
  return track;
}

}  // namespace wayfield
